// Require this in hardhat.config, and `npx hardhat deploy`, `sync` and `doctor` run those commands of Veilgate's.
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

/** Each of Hardhat's parameters becomes the flag of the same name, and `policies` the arguments. */
function runCommand(name, { policies = [], ...parameters }, { config, network }) {
  const command = findCommand(config.paths.root);
  if (!command) throw new Error("Install @veilgate/cli in this project.");
  const flags = Object.entries(parameters).flatMap(([parameter, value]) => {
    const flag = `--${parameter.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (typeof value === "string") return `${flag}=${value}`;
    return value ? flag : [];
  });
  const { args, env } = networkOptions(network);
  const all = [command, name, ...args, ...flags, "--", ...policies];
  process.exitCode =
    spawnSync(process.execPath, all, { stdio: "inherit", env: { ...process.env, ...env } }).status ?? 1;
}

function defineTask(name, description, taskName = name) {
  // Hardhat makes `task` a global while it reads its configuration, so this needs no copy of it.
  return globalThis
    .task(taskName, description, async (parameters, hre) => runCommand(name, parameters, hre))
    .addFlag("json", "Print the result as JSON");
}

defineTask("sync", "Makes the gate's policies match veilgate.yaml")
  .addOptionalVariadicPositionalParam("policies", "Only these policies", [])
  .addFlag("check", "Change nothing, and fail if the chain differs")
  .addFlag("roll", "Pin a new generation of requests, even if nothing has changed")
  .addFlag("evict", "End the admissions of earlier revisions")
  .addOptionalParam("grace", "End earlier admissions only after this long, such as 14d")
  .addFlag("keepAdmissions", "Keep the admissions of a policy that is removed or has become stricter")
  .addFlag("yes", "On a public network, end such admissions without asking")
  .addFlag("hashedIds", "Use request ids that nobody else can take")
  .addFlag("newNullifiers", "Allow a change that gives everyone a new nullifier")
  .addOptionalParam("schedule", "Approve a year of rolls, by this address")
  .addOptionalParam("every", "The days between scheduled rolls")
  .addOptionalParam("unsigned", "Send nothing, and write a batch for Safe's Transaction Builder to this file")
  .addFlag("noSchedule", "End the schedule, or do without one for an on-chain $minAge");

defineTask("doctor", "Checks a deployment of Veilgate, and says how to mend it");

// Defining "deploy" would replace the task of hardhat-deploy, and break it.
const hasOwnDeploy = Object.keys(require.cache).some((file) => /[\\/]hardhat-deploy[\\/]/.test(file));
for (const taskName of ["veilgate:deploy", ...(hasOwnDeploy ? [] : ["deploy"])]) {
  defineTask("deploy", "Deploys the gate, and then the application, the binding and the policies", taskName)
    .addOptionalParam("templateHash", "The hash of the machine that was built with the gate's address")
    .addFlag(
      "upgrade",
      "Take a snapshot of the whitelist; with a template hash, move to the machine that holds it",
    )
    .addFlag("newGate", "Upgrade to a new gate too")
    .addFlag("freeze", "Close a gate of version 1 before its snapshot is taken")
    .addFlag("whitelistOnly", "Don't ask the backend, and leave the dApp's own state behind")
    .addOptionalParam("maxBytes", "The maxBytes of a backend that can't say it")
    .addFlag("prepare", "Deploy the new application, and don't move to it yet")
    .addFlag("cancelUpgrade", "Drop the snapshot, and let a frozen dApp go on")
    .addOptionalParam("moderator", "An account that may revoke, ban and pause")
    .addOptionalParam("roller", "The account that rolls an on-chain $minAge each day")
    .addFlag("deployMissing", "Deploy those of Cartesi's contracts that the network lacks")
    .addOptionalParam("passSigner", "The address of the gateway's pass key")
    .addOptionalParam("claimer", "The account from which the rollup node submits claims")
    .addOptionalParam(
      "unsigned",
      "Send nothing, and write a batch for Safe's Transaction Builder to this file",
    )
    .addOptionalParam("guard", "The policy that the page asks for")
    .addFlag("check", "Only show the plan, and fail unless it is empty");
}
