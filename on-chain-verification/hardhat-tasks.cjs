// Require this in hardhat.config, and `npx hardhat sync --network NAME` runs `veilgate sync` on that network.
const { spawnSync } = require("node:child_process");
const { existsSync } = require("node:fs");
const path = require("node:path");

/** In a checkout of Veilgate, or in a project that has installed it. */
const COMMANDS = ["bin/veilgate.js", "node_modules/@veilgate/cli/bin/veilgate.js"];

function findCommand(folder) {
  const found = COMMANDS.map((file) => path.join(folder, file)).find(existsSync);
  if (found || folder === path.dirname(folder)) return found;
  return findCommand(path.dirname(folder));
}

/** Hardhat's own in-process chain can't be reached from outside, so the default network means the local stack. */
function networkOptions({ name, config }) {
  if (name === "hardhat") return { args: [], env: {} };
  const [key] = Array.isArray(config.accounts) ? config.accounts : [];
  return {
    args: ["--network", name],
    env: { VEILGATE_RPC_URL: config.url, ...(key && { VEILGATE_OWNER_KEY: key }) },
  };
}

// Hardhat makes `task` a global while it reads its configuration, so this needs no copy of it.
globalThis
  .task("sync", "Makes the gate's policies match veilgate.yaml")
  .addOptionalVariadicPositionalParam("policies", "Only these policies", [])
  .addFlag("check", "Change nothing, and fail if the chain differs")
  .addFlag("roll", "Pin a new generation of requests, even if nothing has changed")
  .addFlag("evict", "End the admissions of earlier revisions")
  .addFlag("hashedIds", "Use request ids that nobody else can take")
  .addOptionalParam("schedule", "Approve a year of daily rolls, by this address")
  .setAction(async ({ policies, check, roll, evict, hashedIds, schedule }, { config, network }) => {
    const command = findCommand(config.paths.root);
    if (!command) throw new Error("Install @veilgate/cli in this project.");
    const flags = Object.entries({ check, roll, evict, "hashed-ids": hashedIds }).flatMap(([name, isOn]) =>
      isOn ? `--${name}` : [],
    );
    const { args, env } = networkOptions(network);
    const all = [
      command,
      "sync",
      ...args,
      ...flags,
      ...(schedule ? ["--schedule", schedule] : []),
      "--",
      ...policies,
    ];
    process.exitCode =
      spawnSync(process.execPath, all, { stdio: "inherit", env: { ...process.env, ...env } }).status ?? 1;
  });
