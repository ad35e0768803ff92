import type { MachineVerifier } from "@veilgate/protocol";
import { GATE_VERSION } from "@veilgate/protocol/internal/rollup";
import type { Address, Hex } from "viem";
import { checkBans } from "../rules/access.js";
import { encodeSnapshot, loadSnapshot } from "./format.js";
import { HistoryRunner } from "./history-runner.js";
import { SNAPSHOT_FORMAT, type SnapshotHeader } from "./schema.js";

/** What a service knows of a visitor. A nullifier is in decimal, and counts only with its policy. */
export interface Visitor {
  address?: Address | null | undefined;
  policy?: string | null | undefined;
  nullifier?: string | null | undefined;
}

export interface PolicyRevisions {
  revision: number;
  /** Each ends what all revisions before its own gave. */
  evictions: { revision: number; endsAt: number }[];
}

/** A copy of the whitelist outside the machine, for a service that follows the gate's inputs to learn of bans. */
export class WhitelistMirror {
  /** Set if it was started from a snapshot. */
  readonly origin: { header: SnapshotHeader; hash: Hex } | undefined;
  readonly #runner: HistoryRunner;

  /** `verifier` is first used once `needsVerifier` holds. Throws `SNAPSHOT_INVALID`. */
  constructor(chainId: number, verifier: MachineVerifier, snapshot?: Uint8Array) {
    const loaded = snapshot && loadSnapshot(snapshot);
    this.origin = loaded && { header: loaded.header, hash: loaded.hash };
    this.#runner = new HistoryRunner(chainId, verifier, loaded?.ledger);
  }

  get needsVerifier(): boolean {
    return this.#runner.hasMachineRules;
  }

  /** False until the first input of version 2. Till then it knows of no ban, and can't be saved. */
  get isOfToday(): boolean {
    return this.#runner.hasLedger;
  }

  /** Ends the inputs of version 1. */
  enterToday(): void {
    this.#runner.toLedger();
  }

  /** Judges a counted input. One of version 1 that comes after a snapshot never reached the new backend either. */
  take(input: { version: 1 | 2; maxBytes: number; at: number; payload: Hex }): void {
    if (input.version === 1 && this.isOfToday) return;
    this.#runner.open(input.version, input.maxBytes)(input.payload, input.at);
  }

  /** Says whether the address itself is banned, or another address of the same person. */
  findBan({ address, policy, nullifier }: Visitor): "address" | "person" | undefined {
    if (!this.isOfToday) return undefined;
    const ledger = this.#runner.toLedger();
    if (address && checkBans(ledger, address)) return ledger.isBanned(address) ? "address" : "person";
    const number = policy && ledger.policies.named(policy)?.number;
    const row = number && nullifier ? ledger.people.find(number, BigInt(nullifier)) : 0;
    return row !== 0 && ledger.people.read(row).isBanned ? "person" : undefined;
  }

  /** Each policy's current revision and its evictions, by name. It is a copy, which later inputs don't change. */
  readRevisions(): Map<string, PolicyRevisions> {
    const policies = this.isOfToday ? this.#runner.toLedger().policies.all : [];
    return new Map(
      policies.map(({ summary: { name, revision }, evictions }) => [
        name,
        { revision, evictions: [...evictions] },
      ]),
    );
  }

  /** Gives bytes that the constructor takes. They list no periods, so they are no snapshot for an upgrade. */
  save(end: Omit<SnapshotHeader, "format" | "version" | "periods">): Uint8Array {
    const header = { format: SNAPSHOT_FORMAT, version: GATE_VERSION, ...end, periods: [] };
    return encodeSnapshot(header, undefined, this.#runner.toLedger());
  }
}
