// Runs the contracts' tests. Arguments go to `forge test`, as in `--match-test Reclaim -vvv`.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gateBytecode } from "../dist/generated/gate.js";

const require = createRequire(import.meta.url);
const folder = new URL("..", import.meta.url);

/** The package's own launcher exits with 0 even when a test fails, so its binary is run directly. */
function findForge() {
  const platform = `${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  const launcher = require.resolve("@foundry-rs/forge/package.json");
  return createRequire(launcher).resolve(`@foundry-rs/forge-${platform}/bin/forge`);
}

// A build that came from a cache has none of Hardhat's artifacts, and compiling the gate again takes a minute.
mkdirSync(new URL("cache/forge", folder), { recursive: true });
const artifact = { abi: [], bytecode: { object: gateBytecode } };
writeFileSync(new URL("cache/forge/Veilgate.json", folder), JSON.stringify(artifact));

const { status, error } = spawnSync(findForge(), ["test", ...process.argv.slice(2)], {
  cwd: folder,
  stdio: "inherit",
});
if (error) throw error;
process.exitCode = status ?? 1;
