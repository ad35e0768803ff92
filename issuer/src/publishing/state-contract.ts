import { VeilgateError } from "@veilgate/protocol";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { BaseError, parseAbi } from "viem";
import type { StateChain } from "./networks.js";

export const stateAbi = parseAbi([
  "function idExists(uint256 id) view returns (bool)",
  "function getStateInfoById(uint256 id) view returns (uint256 id, uint256 state, uint256 replacedBy, uint256 createdAt, uint256 replacedAt, uint256 createdAtBlock, uint256 replacedAtBlock)",
  "function transitState(uint256 id, uint256 oldState, uint256 newState, bool isOldStateGenesis, uint256[2] a, uint256[2][2] b, uint256[2] c)",
  "function transitStateGeneric(uint256 id, uint256 oldState, uint256 newState, bool isOldStateGenesis, uint256 methodId, bytes methodParams)",
]);

export interface StateOnChain {
  state: string;
  block_number: string;
  block_time: Date;
}

/** An identity's latest state, now or as of a block, unless it has never published. */
export async function readLatestState(
  { client, chainId, stateAddress }: StateChain,
  did: string,
  blockNumber?: bigint,
): Promise<StateOnChain | undefined> {
  const call = { address: stateAddress, abi: stateAbi, args: [didToId(did)], blockNumber } as const;
  // On another chain it would seem never to have published.
  const actual = await client.getChainId();
  if (actual !== chainId)
    throw new VeilgateError("PUBLISH_FAILED", `The RPC serves chain ${actual}, not ${chainId}.`);
  if (!(await client.readContract({ ...call, functionName: "idExists" }))) return undefined;
  const info = await client.readContract({ ...call, functionName: "getStateInfoById" }).catch((error) => {
    // This answer is from an earlier block than the last.
    if (error instanceof BaseError && error.message.includes("Identity does not exist")) return undefined;
    throw error;
  });
  if (!info) return undefined;
  const [, state, , createdAt, , block] = info;
  return {
    state: String(state),
    block_number: String(block),
    block_time: new Date(Number(createdAt) * 1000),
  };
}
