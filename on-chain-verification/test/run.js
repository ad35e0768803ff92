// Runs the contracts' tests. Arguments go to `forge test`, as in `--match-test Reclaim -vvv`.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

/** The package's own launcher exits with 0 even when a test fails, so its binary is run directly. */
function findForge() {
  const platform = `${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  const launcher = require.resolve("@foundry-rs/forge/package.json");
  return createRequire(launcher).resolve(`@foundry-rs/forge-${platform}/bin/forge`);
}

function run(command, args) {
  const { status, error } = spawnSync(command, args, {
    cwd: new URL("..", import.meta.url),
    stdio: "inherit",
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

// A build that came from a cache has no artifacts. If they are there and current, this compiles nothing.
run(process.execPath, [require.resolve("hardhat/internal/cli/cli.js"), "compile", "--quiet"]);
run(findForge(), ["test", ...process.argv.slice(2)]);
