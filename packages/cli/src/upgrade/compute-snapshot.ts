import type { SnapshotRecord } from "@veilgate/on-chain-verification";
import { type GateHistory, periodsBefore } from "@veilgate/on-chain-verification/internal";
import { createMachineVerifier } from "@veilgate/verifier/machine";
import { createSnapshot, type Snapshot, type SnapshotContents } from "@veilgate/whitelist/snapshot";
import { type Address, zeroHash } from "viem";
import type { Connection } from "../operate/connection.js";

/** Where a snapshot ends, and what else shapes it. */
export interface SnapshotEnd {
  gate: Address;
  application: Address;
  block: bigint;
  nextIndex: bigint;
  maxBytes: number;
  state: Uint8Array | undefined;
}

/** Runs the rule book over a gate's history. The same history and end give the same bytes. */
export async function computeSnapshot(
  { chainId, variables }: Pick<Connection, "chainId" | "variables">,
  history: GateHistory,
  end: SnapshotEnd,
): Promise<Snapshot> {
  // The verifier takes development keys only for inputs of the local chain.
  const verifier = await createMachineVerifier({ developmentKeys: variables.VEILGATE_DEVELOPMENT_KEYS });
  return createSnapshot({ ...end, chainId, verifier, periods: periodsBefore(history, end) });
}

/** The end of the history at a block. */
export function endAt(history: GateHistory, block: bigint): Omit<SnapshotEnd, "maxBytes" | "state"> {
  const { gate, application, inputBlocks } = history;
  return {
    gate,
    application,
    block,
    nextIndex: BigInt(inputBlocks.findLastIndex((each) => each <= block) + 1),
  };
}

/** What the gate is to record of a snapshot. */
export function recordOf({ hash, header }: Pick<SnapshotContents, "hash" | "header">): SnapshotRecord {
  return {
    hash,
    stateHash: header.stateHash ?? zeroHash,
    blockNumber: BigInt(header.block),
    inputCount: BigInt(header.inputCount),
    nextIndex: BigInt(header.nextIndex),
    maxBytes: BigInt(header.periods.at(-1)?.maxBytes ?? 0),
  };
}

/** Why a snapshot can't start a move from the gate's present application, if it can't. */
export async function findFlaw(
  connection: Pick<Connection, "chainId" | "variables">,
  history: GateHistory,
  file: SnapshotContents,
  frozenAt: bigint,
): Promise<string | undefined> {
  const { hash, blockNumber, nextIndex, maxBytes } = recordOf(file);
  if (file.header.application.toLowerCase() !== history.application.toLowerCase())
    return `is of ${file.header.application}, and not of the gate's application`;
  if (file.state && (frozenAt === 0n || frozenAt > nextIndex))
    return "holds the dApp's state, and the dApp has not been frozen since it was taken";
  const end = { ...endAt(history, blockNumber), maxBytes: Number(maxBytes), state: file.state };
  return (await computeSnapshot(connection, history, end)).hash === hash
    ? undefined
    : "is not what the chain gives";
}
