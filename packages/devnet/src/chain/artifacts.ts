import { createRequire } from "node:module";
import type { VerifierGeneration } from "@veilgate/protocol";
import type { Abi, Address, Hex } from "viem";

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

export function proxyArtifact(): Artifact {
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
