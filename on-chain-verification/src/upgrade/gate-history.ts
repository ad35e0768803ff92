import { countInputs, requireGateVersion, VeilgateError } from "@veilgate/protocol";
import { readGateVersion } from "@veilgate/protocol/internal/gate";
import { type Address, type Client, type Hex, isAddressEqual } from "viem";
import { getBlockNumber, readContract } from "viem/actions";
import { gateAbi } from "../generated/gate.js";
import { callsOf, isCounted } from "./input-kinds.js";
import { createInputLog, type InputLog } from "./input-log.js";
import { type Move, readMoves } from "./moves.js";
import { isVersion1Replay, readVersion1Applications } from "./version-1/gate.js";

export interface PastInput {
  /** Its block's time. */
  at: number;
  payload: Hex;
  application: Address;
  index: bigint;
}

/** All that has shaped a gate's whitelist, from its first predecessor on. */
export interface GateHistory {
  gate: Address;
  version: 1 | 2;
  /** The application that the gate serves, or served last. */
  application: Address;
  /** The block at which it was read. */
  blockNumber: bigint;
  /** The inputs of a gate of version 1, oldest first. */
  version1: PastInput[];
  /** The counted inputs of the later gates, oldest first. */
  counted: PastInput[];
  moves: Move[];
  /** The time at which each of `moves` ended, and its application took over. */
  movedAt: number[];
  /** The block of each input that `application` has had, from anyone. */
  inputBlocks: bigint[];
  /** A snapshot can't be of an earlier block: the last move or freeze ends there, or version 1's last input. */
  settledAt: bigint;
}

/** A stretch of history that one rule book judged, under one limit. */
export interface Period {
  version: 1 | 2;
  maxBytes: number;
  inputs: PastInput[];
}

export interface HistorySource {
  gate: Address;
  /** Neither the gate nor a former one has an event before this block. */
  fromBlock?: bigint | undefined;
  /** Callers that share one read no block twice. */
  inputLog?: InputLog | undefined;
}

interface Stretch {
  gate: Address;
  application: Address;
  version: 1 | 2;
  /** Unset for the application that the gate serves now. */
  cutOff?: bigint;
}

/** Reads a gate's history from the InputBox's logs. It needs no state of old blocks. */
export async function readGateHistory(
  client: Client,
  { gate, fromBlock = 0n, inputLog = createInputLog(client) }: HistorySource,
): Promise<GateHistory> {
  const blockNumber = await getBlockNumber(client, { cacheTime: 0 });
  const onGate = { address: gate, abi: gateAbi, blockNumber };
  const inputBox = await readContract(client, { ...onGate, functionName: "inputBox" });
  const { stretches, moves } = await traceGate(client, gate, blockNumber);
  const { application, version } = stretches.at(-1) as Stretch;
  const history: GateHistory = {
    ...{ gate, version, application, blockNumber, moves },
    ...{ version1: [], counted: [], movedAt: [], inputBlocks: [], settledAt: 0n },
  };
  const isReplay = callsOf("replay");
  const settles = [isReplay, callsOf("setFrozen")];
  for (const stretch of stretches) {
    const log = { inputBox, application: stretch.application, fromBlock, toBlock: blockNumber };
    const count = stretch.cutOff ?? (await countInputs(client, log, blockNumber));
    const arrival = moves.findIndex(({ to }) => to === stretch.application);
    const likelyFrom = moves[arrival]?.snapshot.blockNumber;
    const inputs = await inputLog({ ...log, gate: stretch.gate, count, likelyFrom });
    for (const [index, { block, ofGate: input }] of inputs.entries()) {
      if (stretch.application === application) history.inputBlocks.push(BigInt(block));
      if (!input) continue;
      const past = {
        at: input.time,
        payload: input.payload,
        application: stretch.application,
        index: BigInt(index),
      };
      if (stretch.version === 1 && !isVersion1Replay(input)) history.version1.push(past);
      if (stretch.version === 2 && isCounted(input)) history.counted.push(past);
      if (arrival >= 0 && isReplay(input)) history.movedAt[arrival] = input.time;
      if (stretch.version === 1 || settles.some((isKind) => isKind(input))) history.settledAt = BigInt(block);
    }
  }
  if (version === 1) return history;
  const count = Number(await readContract(client, { ...onGate, functionName: "inputCount" }));
  if (history.counted.length < count) {
    const message = `The gate has sent ${count} inputs, and the RPC's logs show ${history.counted.length}.`;
    throw new VeilgateError("CHAIN_UNAVAILABLE", message, {
      hint: "Use an RPC that keeps all logs, and try again.",
    });
  }
  // A gate that has handed over still sends bans to its last application, and counts none of them.
  history.counted.length = count;
  return history;
}

/** The applications that a gate and its predecessors have served, oldest first, and the moves between them. */
export async function traceGate(
  client: Client,
  gate: Address,
  blockNumber: bigint,
  last?: Move["from"],
): Promise<{ stretches: Stretch[]; moves: Move[] }> {
  if ((await readGateVersion(client, gate)) === 1) {
    const formers = await readVersion1Applications(client, gate, blockNumber);
    const end = last
      ? formers.findIndex(({ application }) => application === last.application)
      : formers.length;
    const served = [...formers.slice(0, end), ...(last ? [last] : [])];
    return { stretches: served.map((each) => ({ ...each, gate, version: 1 })), moves: [] };
  }
  await requireGateVersion(client, gate);
  const { finished, predecessor } = await readMoves(client, gate, blockNumber);
  const earlier = predecessor && (await traceGate(client, predecessor.gate, blockNumber, predecessor));
  const bound = { address: gate, abi: gateAbi, functionName: "application", blockNumber } as const;
  const served = [
    ...finished.map(({ from }) => from).filter((from) => isAddressEqual(from.gate, gate)),
    last ?? { gate, application: await readContract(client, bound) },
  ];
  return {
    stretches: [...(earlier?.stretches ?? []), ...served.map((each): Stretch => ({ ...each, version: 2 }))],
    moves: [...(earlier?.moves ?? []), ...finished],
  };
}

/** The history up to an input of one of its applications, which ran under `maxBytes`: what a snapshot is made of. */
export function periodsBefore(
  history: GateHistory,
  end: { application: Address; nextIndex: bigint; maxBytes: number },
): Period[] {
  const position = history.moves.findIndex(({ from }) => isAddressEqual(from.application, end.application));
  const earlier = position < 0 ? history.moves : history.moves.slice(0, position);
  const later = history.moves.slice(earlier.length).map(({ to }) => to);
  const isBefore = ({ application, index }: PastInput): boolean =>
    isAddressEqual(application, end.application) ? index < end.nextIndex : !later.includes(application);
  const counted = history.counted.filter(isBefore);
  const limits = [
    ...earlier.map(({ snapshot }) => ({
      maxBytes: Number(snapshot.maxBytes),
      count: Number(snapshot.inputCount),
    })),
    { maxBytes: end.maxBytes, count: counted.length },
  ];
  // The inputs that a move carried were judged again by the new machine, so its limit starts at its snapshot.
  return limits.map(({ maxBytes, count }, place): Period => {
    if (place === 0 && history.version1.length > 0)
      return { version: 1, maxBytes, inputs: history.version1.filter(isBefore) };
    return { version: 2, maxBytes, inputs: counted.slice(limits[place - 1]?.count ?? 0, count) };
  });
}
