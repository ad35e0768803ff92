import { countInputs, VeilgateError } from "@veilgate/protocol";
import { readInputLog } from "@veilgate/protocol/internal/chain";
import { type Address, type Client, type Hex, isAddressEqual, zeroAddress } from "viem";
import { readContract } from "viem/actions";
import { gateAbi } from "../generated/gate.js";
import { traceGate } from "./gate-history.js";
import { isCounted } from "./input-kinds.js";
import type { Move } from "./moves.js";
import { isVersion1Replay } from "./version-1/gate.js";

/** How far a gate's history has been read. It is plain JSON. */
export interface HistoryPosition {
  /** Unset before the first application. */
  application?: Address | undefined;
  /** The first of its inputs that has not been read. */
  nextIndex: number;
  /** That input is in no earlier block. */
  block: number;
  /** The logs up to this block did not show it, though an RPC that lags can leave it out. */
  scannedTo?: number | undefined;
  /** The counted inputs of version 2 so far. */
  inputCount: number;
}

export interface StreamedInput {
  version: 1 | 2;
  /** The limit on memory that it was judged under. The chain has none for the inputs since the last snapshot. */
  maxBytes: number;
  at: number;
  payload: Hex;
}

export interface HistoryStream {
  gate: Address;
  /** Neither the gate nor a former one has an event before this block. */
  fromBlock: number;
  toBlock: bigint;
  /** It is moved past each input once `take` has resolved, so a read that fails can go on from there. */
  position: HistoryPosition;
  take(input: StreamedInput): Promise<void>;
  /** Called after each range of blocks. What it throws ends the read. */
  onProgress(): Promise<void>;
}

/**
 * Gives the inputs of `readGateHistory` from a position on, across upgrades and gates, and keeps none of them. The gate
 * must not have handed over, since the bans that it then sends are not counted.
 */
export async function streamGateHistory(client: Client, stream: HistoryStream): Promise<void> {
  const { gate, position, toBlock } = stream;
  const [inputBox, { stretches, moves }] = await Promise.all([
    readContract(client, { address: gate, abi: gateAbi, functionName: "inputBox" }),
    traceGate(client, gate, toBlock),
  ]);
  // Until then a gate may yet inherit, which would put other inputs before its own.
  if (stretches.at(-1)?.application === zeroAddress)
    throw new VeilgateError("GATE_MISMATCH", "The gate has no application yet.");
  const isCurrent = ({ application }: { application: Address }): boolean =>
    position.application !== undefined && isAddressEqual(application, position.application);

  for (const stretch of stretches.slice(Math.max(0, stretches.findIndex(isCurrent)))) {
    const { application, version } = stretch;
    if (!isCurrent(stretch)) {
      const likelyFrom = moves.find(({ to }) => to === application)?.snapshot.blockNumber;
      const scannedTo = likelyFrom === undefined ? undefined : Number(likelyFrom) - 1;
      Object.assign(position, { application, nextIndex: 0, block: stream.fromBlock, scannedTo });
    }
    const count = stretch.cutOff ?? (await countInputs(client, { inputBox, application }, toBlock));
    if (position.nextIndex >= count) continue;

    const found: {
      index: bigint;
      blockNumber: bigint;
      input: Pick<StreamedInput, "at" | "payload"> | false;
    }[] = [];
    const takeFound = async (): Promise<void> => {
      for (const { index, blockNumber, input } of found.splice(0)) {
        if (input) await stream.take({ ...input, version, maxBytes: limitOf(moves, version, position) });
        if (input && version === 2) position.inputCount++;
        Object.assign(position, {
          nextIndex: Number(index) + 1,
          block: Number(blockNumber),
          scannedTo: undefined,
        });
      }
    };
    const range = {
      first: BigInt(position.nextIndex),
      fromBlock: BigInt(position.block),
      likelyFrom: position.scannedTo === undefined ? undefined : BigInt(position.scannedTo + 1),
      async onProgress(block: bigint): Promise<void> {
        await takeFound();
        position.scannedTo = Number(block);
        await stream.onProgress();
      },
    };
    await readInputLog(client, { inputBox, application, count, toBlock, ...range }, (logged) => {
      const { index, blockNumber, sender, time, payload } = logged;
      const counts =
        isAddressEqual(sender, stretch.gate) &&
        (version === 1 ? !isVersion1Replay(logged) : isCounted(logged));
      found.push({ index, blockNumber, input: counts && { at: time, payload } });
    });
    await takeFound();
  }
  Object.assign(position, { block: Number(toBlock), scannedTo: undefined });
}

/** An input ran under the limit that the first snapshot to hold it records. */
function limitOf(moves: Move[], version: 1 | 2, { inputCount }: HistoryPosition): number {
  const move = moves.find(({ snapshot }) => version === 1 || snapshot.inputCount > inputCount);
  return Number(move?.snapshot.maxBytes ?? 0) || Number.POSITIVE_INFINITY;
}
