const { mkdir, writeFile } = require("node:fs/promises");
const path = require("node:path");
const { TASK_COMPILE, TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD } = require("hardhat/builtin-tasks/task-names");
const { subtask, task } = require("hardhat/config");

const { version } = require("solc/package.json");

// The compiler comes from the lockfile, so a build downloads nothing.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD, async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version,
  longVersion: version,
}));

// viem infers its types from an ABI only when that is a TypeScript constant.
task(TASK_COMPILE, async (args, { artifacts }, runSuper) => {
  await runSuper(args);
  const gate = await artifacts.readArtifact("Veilgate");
  const folder = path.join(__dirname, "src/generated");
  await mkdir(folder, { recursive: true });
  await writeFile(
    path.join(folder, "gate.ts"),
    `export const gateAbi = ${JSON.stringify(gate.abi)} as const;\n` +
      `export const gateBytecode: \`0x\${string}\` = "${gate.bytecode}";\n`,
  );
});

module.exports = {
  solidity: { version, settings: { evmVersion: "paris", optimizer: { enabled: true, runs: 10_000 } } },
};
