import { createHash } from "node:crypto";
import { type MachineVerifier, VeilgateError } from "@veilgate/protocol";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import type { Address, Hex } from "viem";
import { parseAddress } from "../addresses.js";
import type { Ledger } from "../ledger/ledger.js";
import { lowerHex } from "../rollup-app.js";
import { digestOf, encodeSnapshot } from "./format.js";
import { HistoryRunner } from "./history-runner.js";
import { SNAPSHOT_FORMAT, type SnapshotHeader } from "./schema.js";

/**
 * A stretch of the gate's history, under one version of the rule book and one limit on memory.
 *
 * @example
 * const period: SnapshotPeriod = { version: 2, maxBytes: 64 * 2 ** 20, inputs: [] };
 */
export interface SnapshotPeriod {
  /** 1 for the inputs of a gate of version 1, which are judged by that version's rules. */
  version: 1 | 2;
  maxBytes: number;
  /** The gate's inputs with their block times, oldest first. Those that the gate doesn't count are skipped. */
  inputs: Iterable<{ at: number | bigint; payload: Hex }>;
}

/**
 * What `createSnapshot` makes a snapshot of: a gate's inputs to one application, up to one block.
 *
 * @example
 * const withState = (options: SnapshotOptions): SnapshotOptions => ({ ...options, state: Buffer.from("[]") });
 */
export interface SnapshotOptions {
  chainId: number;
  gate: Address;
  application: Address;
  block: number | bigint;
  /** The first of the application's inputs that the periods don't cover. */
  nextIndex: number | bigint;
  /** All of history, oldest first. */
  periods: readonly SnapshotPeriod[];
  /** What `createWhitelist` takes. It is needed if any input holds proofs for the machine route. */
  verifier?: MachineVerifier | undefined;
  /** What the dApp's `save` gave. */
  state?: Uint8Array | undefined;
}

/**
 * A snapshot's file, as `createSnapshot` gives it.
 *
 * @example
 * import { writeFile } from "node:fs/promises";
 *
 * const store = (snapshot: Snapshot) => writeFile("snapshots/sepolia.snapshot", snapshot.bytes);
 */
export interface Snapshot {
  bytes: Uint8Array;
  /** The SHA-256 of `bytes`. */
  hash: Hex;
  header: SnapshotHeader;
  /** Of the whitelist alone, as a backend that has had the same inputs answers the inspect query `whitelist-digest`. */
  digest: Hex;
  /** Whether the last period's limit refused anything. If not, a higher one would have given the same people. */
  wasFull: boolean;
}

/**
 * Runs the rule book over the gate's inputs from the beginning, and stores the whitelist that they give. The same
 * options give the same bytes, so anyone can check a snapshot against the chain.
 *
 * @example
 * import { readFile } from "node:fs/promises";
 * import { createSnapshot, readSnapshot, type SnapshotPeriod } from "@veilgate/whitelist/snapshot";
 *
 * declare const periods: SnapshotPeriod[]; // The gate's inputs, as you read them from the chain.
 *
 * const { header, hash, state } = readSnapshot(await readFile("snapshots/sepolia.snapshot"));
 * const again = createSnapshot({ ...header, periods, state });
 * console.log(again.hash === hash);
 */
export function createSnapshot(options: SnapshotOptions): Snapshot {
  const { state } = options;
  const origin = {
    chainId: toWhole(options.chainId, "chainId"),
    gate: toAddress(options.gate, "gate"),
    application: toAddress(options.application, "application"),
    block: toWhole(options.block, "block"),
    nextIndex: toWhole(options.nextIndex, "nextIndex"),
  };
  const { ledger, periods, wasFull } = runHistory(options);
  const header: SnapshotHeader = {
    format: SNAPSHOT_FORMAT,
    version: GATE_VERSION,
    ...origin,
    periods,
    inputCount: periods.reduce((sum, { version, inputCount }) => sum + (version === 2 ? inputCount : 0), 0),
    ...(state && { stateHash: sha256(state) }),
  };
  const bytes = encodeSnapshot(header, state, ledger);
  return { bytes, hash: sha256(bytes), header, digest: digestOf(ledger), wasFull };
}

function runHistory({ chainId, verifier, periods }: SnapshotOptions): {
  ledger: Ledger;
  periods: SnapshotHeader["periods"];
  wasFull: boolean;
} {
  const runner = new HistoryRunner(chainId, verifier);
  let wasFull = false;
  const counted = periods.map(({ version, inputs, ...period }) => {
    const maxBytes = toWhole(period.maxBytes, "maxBytes");
    const take = runner.open(version, maxBytes);
    let inputCount = 0;
    wasFull = false;
    for (const { at, payload } of inputs) {
      const refusals = take(lowerHex(payload), toWhole(at, "at"));
      if (refusals) inputCount++;
      if (refusals?.includes("WHITELIST_FULL")) wasFull = true;
      if (refusals?.includes("VERIFIER_MISSING")) throw verifierMissing();
    }
    return { version, maxBytes, inputCount };
  });
  return { ledger: runner.toLedger(), periods: counted, wasFull };
}

function verifierMissing(): VeilgateError {
  return new VeilgateError(
    "VERIFIER_MISSING",
    "The history has proofs of the machine route. Without a verifier, the snapshot would lose the people who sent them.",
    { hint: "Pass createSnapshot the verifier from @veilgate/verifier/machine." },
  );
}

function toWhole(value: number | bigint, field: string): number {
  const number = typeof value === "bigint" ? Number(value) : value;
  if (Number.isSafeInteger(number) && number >= 0) return number;
  throw invalid(field, "must be a whole number");
}

function toAddress(text: Address, field: string): Address {
  const address = parseAddress(text ?? "");
  if (address) return address;
  throw invalid(field, "must be 0x and 40 hex digits");
}

function invalid(field: string, problem: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `A snapshot's ${field} ${problem}.`, { field });
}

function sha256(bytes: Uint8Array): Hex {
  return `0x${createHash("sha256").update(bytes).digest("hex")}`;
}
