import { execFile } from "node:child_process";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "./projects.js";

/** Bundles a module's source with the sample backend's dependencies, and gives the bundle's path. */
export async function bundleBackend(source: string) {
  const file = path.join(await scratchFolder(), "bundle.mjs");
  await writeFile(`${file}.ts`, source);
  const modules = path.join(import.meta.dirname, "../../backend/node_modules");
  const flags = ["--bundle", "--platform=node", "--format=esm", `--outfile=${file}`];
  const env = { ...process.env, NODE_PATH: modules };
  await promisify(execFile)(path.join(modules, ".bin/esbuild"), [`${file}.ts`, ...flags], { env });
  return file;
}
