import { gateAbi } from "@veilgate/on-chain-verification";
import type { DeploymentFile } from "@veilgate/protocol/deployment-file";
import { answers } from "@veilgate/protocol/internal/gate";
import { type Address, getContractAddress, type PublicClient } from "viem";

/** The gate that an earlier run sent and did not live to record. Its address follows from the sender's nonce. */
export async function findSentGate(
  reader: PublicClient,
  file: DeploymentFile | undefined,
  blockNumber?: bigint,
): Promise<Address | undefined> {
  if (!file?.pendingGate) return undefined;
  const { deployer, nonce } = file.pendingGate;
  const address = getContractAddress({ from: deployer, nonce: BigInt(nonce) });
  const asking = reader.readContract({ address, abi: gateAbi, functionName: "passSigner", blockNumber });
  return (await answers(asking)) ? address : undefined;
}
