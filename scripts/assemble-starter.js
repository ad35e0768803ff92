import { cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";

/** The machine's stage, with the comment above it, is the last of the checkout's Dockerfile. */
const MACHINE_STAGE = /(?:^#.*\n)*^FROM .* AS machine\n[\s\S]*/m;

/**
 * Writes the project that `veilgate init` copies: packages/cli/starter, and what it shares with the checkout.
 * @param {string} checkout
 * @param {string} folder
 * @returns {void}
 */
export function assembleStarter(checkout, folder) {
  /** @type {(file: string) => string} */
  const read = (file) => readFileSync(path.join(checkout, file), "utf8");
  /** @type {(file: string, text: string) => void} */
  const write = (file, text) => writeFileSync(path.join(folder, file), text);
  rmSync(folder, { recursive: true, force: true });
  cpSync(path.join(checkout, "packages/cli/starter"), folder, { recursive: true });

  const machine = MACHINE_STAGE.exec(read("Dockerfile"))?.[0];
  if (!machine) throw new Error('The Dockerfile has no stage "AS machine", which the starter shares.');
  write("Dockerfile", `${read("packages/cli/starter/Dockerfile")}\n${machine}`);
  write("cartesi.toml", read("cartesi.toml").replace("those in compose.yaml", "your rollups node's"));

  cpSync(path.join(checkout, "contexts"), path.join(folder, "contexts"), { recursive: true });
}
