import { spawn, spawnSync } from "node:child_process";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const PNPM = "pnpm@10.34.9";
const SIGNALS = /** @type {const} */ (["SIGINT", "SIGTERM", "SIGHUP"]);

/**
 * The installed pnpm if it is the right major version, and otherwise one that npm brings.
 * @returns {string}
 */
export function pnpmCommand() {
  const { stdout } = spawnSync("pnpm --version", { shell: true, encoding: "utf8" });
  return stdout?.startsWith("10.") ? "pnpm" : `npm exec --yes --loglevel=error ${PNPM} --`;
}

/**
 * Runs a shell command in a folder of the checkout, with that folder's tools on the path. Its output is
 * shown only if it fails. If we are stopped, so is all that it started.
 * @param {string} command
 * @param {string} [folder]
 * @returns {Promise<void>}
 */
export function run(command, folder = ".") {
  const cwd = path.join(root, folder);
  const tools = [cwd, root].map((base) => path.join(base, "node_modules/.bin"));
  const env = {
    ...process.env,
    PATH: [...tools, process.env.PATH].join(path.delimiter),
    HARDHAT_DISABLE_TELEMETRY_PROMPT: "true",
    NEXT_TELEMETRY_DISABLED: "1",
    // Builds choose their own mode, and under "production" pnpm would leave out the compilers.
    NODE_ENV: undefined,
  };
  const grouped = process.platform !== "win32";
  const child = spawn(command, {
    cwd,
    env,
    shell: true,
    detached: grouped,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const stop = () => {
    if (child.pid) process.kill(grouped ? -child.pid : child.pid, "SIGKILL");
    process.exit(1);
  };
  for (const signal of SIGNALS) process.on(signal, stop);

  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      for (const signal of SIGNALS) process.off(signal, stop);
      if (code === 0) resolve();
      else reject(new Error(`"${command}" failed in ${cwd}:\n${output.trim()}`));
    });
  });
}
