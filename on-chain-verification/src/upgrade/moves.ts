import { type Address, type Client, type ContractFunctionReturnType, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import { gateAbi } from "../generated/gate.js";
import { historyAbi } from "../generated/history.js";

/**
 * A gate's record of one upgrade. `IUpgrades.sol` describes its fields.
 *
 * @example
 * const snapshotHashOf = (move: Move) => move.snapshot.hash;
 */
export type Move = ContractFunctionReturnType<typeof historyAbi, "view", "getMoves">[number];
/**
 * What a gate records of the snapshot that a machine was built with.
 *
 * @example
 * const isOfFile = (record: SnapshotRecord, fileHash: string) => record.hash === fileHash;
 */
export type SnapshotRecord = Move["snapshot"];

/** What a gate's `History` contract holds. */
export interface Moves {
  /** Those that have ended, oldest first. */
  finished: readonly Move[];
  /** The one that is under way, with the counted inputs that it has so far and the first index it can carry. */
  pending: (Move & { inputCount: bigint; nextIndex: bigint }) | undefined;
  /** The gate that this one took over from. */
  predecessor: Move["from"] | undefined;
  /** While the dApp is frozen: how many inputs its application had by then. Otherwise 0. */
  frozenAt: bigint;
}

/** Reads a gate's moves, by default at the latest block. */
export async function readMoves(client: Client, gate: Address, blockNumber?: bigint): Promise<Moves> {
  const address = await readContract(client, {
    address: gate,
    abi: gateAbi,
    functionName: "history",
    blockNumber,
  });
  const history = { address, abi: historyAbi, blockNumber };
  const [finished, [move, progress], [former, application, cutOff], frozenAt] = await Promise.all([
    readContract(client, { ...history, functionName: "getMoves" }),
    readContract(client, { ...history, functionName: "getPending" }),
    readContract(client, { ...history, functionName: "predecessor" }),
    readContract(client, { ...history, functionName: "frozenAt" }),
  ]);
  return {
    finished,
    pending: move.to === zeroAddress ? undefined : { ...move, ...progress },
    predecessor: former === zeroAddress ? undefined : { gate: former, application, cutOff },
    frozenAt,
  };
}

/** The former applications that a gate still tells of bans. */
export async function readListeners(client: Client, gate: Address): Promise<readonly Address[]> {
  const address = await readContract(client, { address: gate, abi: gateAbi, functionName: "history" });
  return readContract(client, { address, abi: historyAbi, functionName: "getListeners" });
}
