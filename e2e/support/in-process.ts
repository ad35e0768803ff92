import { format } from "node:util";
import { vi } from "vitest";
// esbuild keeps the folder in which it was loaded, and can't start once a test has deleted that folder.
import "../../packages/cli/dist/bundler/bundle-options.js";
import { main } from "../../packages/cli/dist/index.js";

type Environment = Record<string, string | undefined>;

let isRunning = false;

/**
 * Runs a `veilgate` command in this process, which spares it seconds of loading. It borrows the working folder,
 * the environment and the console, so it must end by itself, and only one can run at a time.
 */
export async function runCommand(cwd: string, args: string[], env: Environment = {}) {
  if (isRunning) throw new Error("Another command is still running in this process.");
  const home = process.cwd();
  process.chdir(cwd);
  isRunning = true;
  const earlier = setEnvironment(env);
  const output = { stdout: "", stderr: "" };
  const spies = [...capture(output, "stdout", "log"), ...capture(output, "stderr", "error")];
  try {
    const code = await main(args);
    return { code, ...output };
  } finally {
    for (const spy of spies) spy.mockRestore();
    setEnvironment(earlier);
    process.chdir(home);
    isRunning = false;
  }
}

function capture(output: Record<string, string>, stream: "stdout" | "stderr", method: "log" | "error") {
  const write = (text: unknown) => {
    output[stream] += text;
    return true;
  };
  return [
    vi.spyOn(process[stream], "write").mockImplementation(write),
    vi.spyOn(console, method).mockImplementation((...values) => write(`${format(...values)}\n`)),
  ];
}

/** Gives the values that it replaced. */
function setEnvironment(env: Environment): Environment {
  const earlier = Object.fromEntries(Object.keys(env).map((name) => [name, process.env[name]]));
  for (const [name, value] of Object.entries(env)) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
  return earlier;
}
