import { type GateHistory, periodsBefore, readGateHistory } from "@veilgate/on-chain-verification/internal";
import { type PolicyList, VeilgateError } from "@veilgate/protocol";
import { requireBackendVersion } from "@veilgate/protocol/internal/gate";
import { createMachineVerifier } from "@veilgate/verifier/machine";
import { WhitelistReplay } from "@veilgate/whitelist/internal";
import { DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { type Address, maxUint64 } from "viem";
import { ask } from "../operate/backend.js";
import { readNow, type Target } from "../operate/target.js";
import { progress } from "../terminal.js";
import { toIso } from "./format-list.js";
import type { Inspector } from "./read-pages.js";

interface PastOptions {
  /** The present backend's limit on memory. By default its node is asked. */
  maxBytes?: number | undefined;
}

/** A gate's history, as far as the chain has it. */
export interface Past {
  /** The time of the gate's first input, or of the end of its migration from version 1. */
  earliest: number;
  /** A replay that has not moved yet, with the limits under which the application of that time judged each input. */
  replayUntil(time: number): WhitelistReplay;
}

export async function readPast(target: Target, options: PastOptions = {}): Promise<Past> {
  const [history, presentLimit, verifier] = await Promise.all([
    readGateHistory(target.reader, target),
    findLimit(target, options),
    // The verifier takes development keys only for inputs of the local chain.
    createMachineVerifier({ developmentKeys: target.variables.VEILGATE_DEVELOPMENT_KEYS }),
  ]);
  const migratedAt = history.version1.length > 0 ? history.movedAt[0] : undefined;
  return {
    earliest: migratedAt ?? history.counted[0]?.at ?? 0,
    replayUntil(time): WhitelistReplay {
      if (migratedAt !== undefined && time < migratedAt) throw beforeMigration(migratedAt);
      const periods = periodsBefore(history, {
        ...servingAt(history, time, presentLimit),
        nextIndex: maxUint64,
      });
      return new WhitelistReplay({ chainId: target.chainId, verifier, periods });
    },
  };
}

/** Stands in for the backend as it was at the end of one second. */
export async function lookBack(target: Target, time: number, options: PastOptions): Promise<Inspector> {
  const now = await readNow(target);
  if (time > now) {
    throw new VeilgateError(
      "SETTING_INVALID",
      `${toIso(time)} is still to come. The chain is at ${toIso(now)}.`,
      {
        field: "--at",
        hint: "For the present whitelist, leave out --at.",
      },
    );
  }
  const replay = (await readPast(target, options)).replayUntil(time);
  progress(`Working out the whitelist at ${toIso(time)}`);
  replay.moveTo(time);
  if (target.isPublic && !(await isFinal(target, time)))
    console.error("Warning: the blocks of that time may not be final yet, so this list can still change.");
  return { inspect: async <Answer>(query: string) => replay.inspect(query) as Answer };
}

/** Until a move has ended, the former application judges every input, under the limit that its snapshot records. */
function servingAt(
  { moves, movedAt, application }: GateHistory,
  time: number,
  presentLimit: number | string,
): { application: Address; maxBytes: number } {
  const next = moves[movedAt.findIndex((at) => at > time)];
  if (next) return { application: next.from.application, maxBytes: Number(next.snapshot.maxBytes) };
  if (typeof presentLimit === "number") return { application, maxBytes: presentLimit };
  throw new VeilgateError(
    "NODE_UNAVAILABLE",
    `The list depends on the backend's limit on memory, which only its node can tell. ${presentLimit}`,
    {
      hint: `Give that limit with --max-bytes. It is ${DEFAULT_MAX_BYTES} unless the backend sets maxBytes.`,
    },
  );
}

/** The present backend's limit, or a sentence that says why it is unknown. */
async function findLimit({ rollup }: Target, { maxBytes }: PastOptions): Promise<number | string> {
  if (maxBytes === 0) throw new VeilgateError("SETTING_INVALID", "--max-bytes must be 1 or more.");
  if (maxBytes !== undefined) return maxBytes;
  if (!rollup) return "This network has no rollupRpc and inspect in networks.json.";
  const list = await ask<PolicyList>(rollup, "policies");
  if (typeof list === "string") return list;
  requireBackendVersion(list);
  return list.maxBytes;
}

function isFinal({ reader }: Target, time: number): Promise<boolean> {
  return reader.getBlock({ blockTag: "finalized" }).then(
    ({ timestamp }) => timestamp > time,
    () => false,
  );
}

function beforeMigration(migratedAt: number): VeilgateError {
  return new VeilgateError(
    "SETTING_INVALID",
    `Until ${toIso(migratedAt)} this dApp ran on Veilgate 0.1.0, whose rules were different.`,
    { field: "--at", hint: "Give that time, or a later one." },
  );
}
