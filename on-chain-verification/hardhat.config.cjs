const { readdirSync } = require("node:fs");
const { mkdir, writeFile } = require("node:fs/promises");
const path = require("node:path");
const {
  TASK_COMPILE,
  TASK_COMPILE_SOLIDITY_GET_COMPILER_INPUT,
  TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD,
} = require("hardhat/builtin-tasks/task-names");
const { subtask, task } = require("hardhat/config");

require("./hardhat-tasks.cjs");

const { version } = require("solc/package.json");

// The compiler comes from the lockfile, so a build downloads nothing.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD, async () => ({
  compilerPath: require.resolve("solc/soljson.js"),
  isSolcJs: true,
  version,
  longVersion: version,
}));

// The gate deploys its own parts. Asking for their bytecode too would have each of them compiled twice.
subtask(TASK_COMPILE_SOLIDITY_GET_COMPILER_INPUT, async (args, _, runSuper) => {
  const input = await runSuper(args);
  if (!input.settings.viaIR) return input;
  const outputSelection = {
    "*": { "*": ["abi"] },
    "contracts/Veilgate.sol": { Veilgate: ["evm.bytecode.object", "evm.deployedBytecode.object"] },
  };
  return { ...input, settings: { ...input.settings, outputSelection } };
});

const generatedFiles = {
  "gate.ts": { gate: "Veilgate" },
  "history.ts": { history: "History" },
  "inputs.ts": { compiledInputs: "IGateInputs" },
  "development.ts": {
    keyedVerifier: "KeyedGroth16Verifier",
    bareGate: "BareGate",
    freeErc20: "FreeERC20",
    wrappedEther: "DevelopmentWETH",
    freeErc721: "FreeERC721",
    freeErc1155: "FreeERC1155",
  },
};

// viem infers its types from an ABI only when that is a TypeScript constant.
task(TASK_COMPILE, async (args, { artifacts }, runSuper) => {
  await runSuper(args);
  const folder = path.join(__dirname, "src/generated");
  await mkdir(folder, { recursive: true });
  for (const [file, contracts] of Object.entries(generatedFiles)) {
    let text = "";
    for (const [name, contract] of Object.entries(contracts)) {
      const { abi, bytecode } = await artifacts.readArtifact(contract);
      text += `export const ${name}Abi = ${JSON.stringify(abi)} as const;\n`;
      if (bytecode !== "0x") text += `export const ${name}Bytecode: \`0x\${string}\` = "${bytecode}";\n`;
    }
    await writeFile(path.join(folder, file), text);
  }
  const { deployedBytecode } = await artifacts.readArtifact("Veilgate");
  const bytes = (deployedBytecode.length - "0x".length) / 2;
  await writeFile(path.join(folder, "sizes.ts"), `export const deployedGateBytes = ${bytes};\n`);
});

// Cartesi's own contracts need a later fork than Hardhat's default.
const evmVersion = "cancun";
// Only the IR pipeline, with one run, keeps the gate within its size.
const small = { version, settings: { evmVersion, viaIR: true, optimizer: { enabled: true, runs: 1 } } };
// These compile far sooner, and the gas benchmark's peer must be built as contracts usually are.
const usual = { version, settings: { evmVersion, optimizer: { enabled: true, runs: 200 } } };
const developmentFiles = readdirSync(path.join(__dirname, "contracts/development"));

module.exports = {
  solidity: {
    compilers: [small],
    overrides: Object.fromEntries(developmentFiles.map((file) => [`contracts/development/${file}`, usual])),
  },
};
