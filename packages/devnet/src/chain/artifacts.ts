import { createRequire } from "node:module";
import { type SigningClient, VeilgateError, type VerifierGeneration } from "@veilgate/protocol";
import { type Abi, type Address, encodeFunctionData, getAddress, type Hex } from "viem";
import { deployContract, waitForTransactionReceipt } from "viem/actions";

export interface Artifact {
  abi: Abi;
  bytecode: Hex;
  /** Byte offsets of each library's address, by source file and library. */
  linkReferences?: Record<string, Record<string, { start: number }[]>>;
}

const require = createRequire(import.meta.url);

export function iden3Artifact(name: string, generation: VerifierGeneration = "current"): Artifact {
  return require(
    `${generation === "legacy" ? "iden3-legacy-contracts" : "@iden3/contracts"}/build/contracts/${name}.json`,
  );
}

function proxyArtifact(): Artifact {
  return require("@openzeppelin/contracts/build/contracts/ERC1967Proxy.json");
}

export function cartesiArtifact(name: string): Artifact & { deployedBytecode: Hex } {
  const { abi, bytecode, deployedBytecode } = require(`@cartesi/rollups/out/${name}.sol/${name}.json`);
  return { abi, bytecode: bytecode.object, deployedBytecode: deployedBytecode.object };
}

export function link(artifact: Artifact, libraries: Record<string, Address>): Artifact {
  let code = artifact.bytecode.slice(2);
  for (const [name, places] of Object.values(artifact.linkReferences ?? {}).flatMap(Object.entries)) {
    const address = libraries[name]?.slice(2);
    if (!address) throw new TypeError(`The library ${name} is not linked.`);
    for (const { start } of places) code = code.slice(0, start * 2) + address + code.slice(start * 2 + 40);
  }
  return { abi: artifact.abi, bytecode: `0x${code}` };
}

export async function deploy(
  client: SigningClient,
  artifact: Artifact,
  args: unknown[] = [],
): Promise<Address> {
  const { abi, bytecode } = artifact;
  // A set limit spares anvil a search for the least one, which runs each constructor many times.
  const hash = await deployContract(client, { abi, bytecode, args, chain: client.chain, gas: 15_000_000n });
  const { status, contractAddress } = await waitForTransactionReceipt(client, { hash });
  if (status !== "success" || !contractAddress) {
    throw new VeilgateError("STACK_FAILED", `The deployment ${hash} reverted on the local chain.`);
  }
  return getAddress(contractAddress);
}

export async function deployProxy(
  client: SigningClient,
  artifact: Artifact,
  args: unknown[],
): Promise<Address> {
  const initialize = encodeFunctionData({ abi: artifact.abi, functionName: "initialize", args });
  return deploy(client, proxyArtifact(), [await deploy(client, artifact), initialize]);
}
