// The backends that the benchmark runs, each bundled as it would be for a machine.
import { execFile } from "node:child_process";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import { build } from "esbuild";
import { checkout } from "../common.js";
import type { Backend } from "./guest.js";
import { GATE, POLICY, SIGN_DOCUMENT } from "./steps.js";

const env = { VEILGATE_GATE_ADDRESS: GATE, VEILGATE_POLICY: POLICY };

export async function sampleBackend(): Promise<Backend> {
  const bundle = await readFile(path.join(checkout, "backend/dist/index.js"));
  return { files: { "index.mjs": bundle }, command: "exec node index.mjs", env };
}

export async function echoBackend(): Promise<Backend> {
  const { outputFiles } = await build({
    entryPoints: [path.join(import.meta.dirname, "echo.js")],
    bundle: true,
    platform: "node",
    format: "esm",
    target: "node20",
    write: false,
  });
  return { files: { "index.mjs": outputFiles[0]?.text ?? "" }, command: "exec node index.mjs", env };
}

/** The echo, behind the guard that `veilgate build` writes for a project with one guarded call. */
export async function guardedEcho(): Promise<Backend> {
  const cwd = await mkdtemp(path.join(tmpdir(), "veilgate-guarded-"));
  try {
    const policies = await readFile(path.join(checkout, "packages/cli/starter/veilgate.yaml"), "utf8");
    const rules = JSON.stringify({ calls: { [SIGN_DOCUMENT]: POLICY } });
    await writeFile(path.join(cwd, "veilgate.yaml"), `${policies}\nguard: ${rules}\n`);
    await writeFile(path.join(cwd, "package.json"), "{}");
    await promisify(execFile)(
      process.execPath,
      [path.join(checkout, "packages/cli/bin/veilgate.js"), "build"],
      { cwd },
    );
    const guard = await readFile(path.join(cwd, "backend/dist/veilgate-guard.mjs"));
    const { files } = await echoBackend();
    return { files: { ...files, "guard.mjs": guard }, command: "exec node guard.mjs -- node index.mjs", env };
  } finally {
    await rm(cwd, { recursive: true });
  }
}
