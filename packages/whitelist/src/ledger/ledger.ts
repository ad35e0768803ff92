import { type Address, zeroAddress } from "viem";
import type { Change } from "./changes.js";
import { Entries, type Entry, type ProofFacts } from "./entries.js";
import { Numbering } from "./numbering.js";
import { People, type Person } from "./people.js";
import { nameOptions, Policies, type Policy } from "./policies.js";
import { addressKey, createTables, fromWatermark, toWatermark } from "./tables.js";

/**
 * The whitelist's default limit on memory, 64 MiB. It leaves a machine of 256 MiB room for Node and for the dApp.
 *
 * @example
 * import { DEFAULT_MAX_BYTES, type SnapshotPeriod } from "@veilgate/whitelist/snapshot";
 *
 * const period: SnapshotPeriod = { version: 2, maxBytes: DEFAULT_MAX_BYTES, inputs: [] };
 */
export const DEFAULT_MAX_BYTES = 64 * 2 ** 20;

/** The whitelist's state. It judges nothing. Addresses may be in any letter case. */
export class Ledger {
  readonly tables = createTables();
  readonly policies = new Policies();
  readonly fieldNames = new Numbering();
  /** Checksummed, as the gate's inputs are decoded. */
  readonly signers = new Numbering<Address>();
  readonly revokedSigners = new Set<number>();
  readonly entries = new Entries(this.tables, this.fieldNames);
  readonly people = new People(this.tables);
  /** The latest watermark of any dropped revocation of a whole address. It is part of every policy's floor. */
  floor = 0;
  /** The bytes that bans, revocations and voided passes have taken since there was last room for an admission. */
  reserveUsed = 0;
  /** For each table whose rows can be dropped, the row that was looked at last. */
  readonly cursors = { entries: 0, accounts: 0, voids: 0 };
  maxBytes: number;

  constructor(maxBytes = DEFAULT_MAX_BYTES) {
    this.maxBytes = maxBytes;
  }

  /** Counted from the rows and not measured, so that every node finds the ledger full at the same input. */
  get bytes(): number {
    return Object.values(this.tables).reduce((sum, table) => sum + table.bytes, 0);
  }

  entry(policy: Policy, user: Address): Entry {
    return this.entries.read(this.tables.entries.find(addressKey(user, policy.number)));
  }

  hasEntry(policy: Policy, user: Address): boolean {
    return this.tables.entries.find(addressKey(user, policy.number)) !== 0;
  }

  facts(policy: Policy, user: Address): ProofFacts {
    return this.entries.readFacts(addressKey(user, policy.number));
  }

  isBanned(user: Address): boolean {
    const { accounts } = this.tables;
    return accounts.get(accounts.find(addressKey(user)), "isBanned") === 1;
  }

  /** The latest revocation of the whole address. */
  revokedAt(user: Address): number | undefined {
    const { accounts } = this.tables;
    return fromWatermark(accounts.get(accounts.find(addressKey(user)), "revokedAt"));
  }

  /** The time up to which a signer has voided its passes for an address. */
  voidedUntil(policy: Policy, user: Address, signer: Address): number | undefined {
    const { voids } = this.tables;
    const row = voids.find(addressKey(user, policy.number, this.signers.find(signer)));
    return fromWatermark(voids.get(row, "provedAt"));
  }

  isSignerRevoked(signer: Address): boolean {
    return this.revokedSigners.has(this.signers.find(signer));
  }

  /** Everyone who has proved for an address, but on the word of a signer that has been revoked. */
  peopleOf(user: Address): Person[] {
    return this.people
      .tiesOf(user)
      .filter(({ signer }) => !this.revokedSigners.has(signer))
      .map(({ person }) => this.people.read(person));
  }

  apply(change: Change): void {
    switch (change.kind) {
      case "policySet":
        this.policies.set(change.summary, change.optionNames);
        break;
      case "rulesSet":
        this.policies.setRules(change.policy, change.rules);
        nameOptions(change.policy, change.optionNames);
        break;
      case "evicted":
        change.policy.evictions.push({ revision: change.policy.summary.revision, endsAt: change.endsAt });
        break;
      case "signerRevoked":
        this.revokedSigners.add(this.signers.open(change.signer));
        break;
      case "granted":
        this.#update(change.policy, change.user, { grant: change.term, latest: "grant" });
        break;
      case "proved":
        this.#prove(change);
        break;
      case "passesVoided":
        this.#voidPasses(change);
        break;
      case "revoked":
        this.#revoke(change.policy, change.user, change.at);
        break;
      case "revokedAll":
        this.#revokeAll(change.user, change.at);
        break;
      case "banned":
        this.#revokeAll(change.user, change.at);
        this.#setBanned(change.user, true);
        break;
      case "unbanned":
        if (this.isBanned(change.user)) this.#setBanned(change.user, false);
        break;
    }
  }

  #update(policy: Policy, user: Address, fields: Entry, facts?: ProofFacts): void {
    this.entries.write(addressKey(user, policy.number), { ...this.entry(policy, user), ...fields }, facts);
  }

  #prove(change: Extract<Change, { kind: "proved" }>): void {
    const { policy, user, term, nullifier, expiresAt, at } = change;
    const signer = change.signer === zeroAddress ? 0 : this.signers.open(change.signer);
    const person =
      nullifier === 0n
        ? 0
        : this.people.note({ policy: policy.number, nullifier, user, expiresAt, signer, at });
    const lastProvedAt = Math.max(this.entry(policy, user).lastProvedAt ?? 0, term.provedAt);
    const proof = { ...term, signer };
    this.#update(policy, user, { proof, latest: "proof", lastProvedAt }, { ...change.facts, person });
  }

  #voidPasses({ policy, user, provedAt, ...change }: Extract<Change, { kind: "passesVoided" }>): void {
    const signer = this.signers.open(change.signer);
    const { voids } = this.tables;
    const row = voids.open(addressKey(user, policy.number, signer));
    voids.set(row, "provedAt", Math.max(voids.get(row, "provedAt"), toWatermark(provedAt)));

    const { proof } = this.entry(policy, user);
    if (proof?.signer !== signer) return;
    if (proof.provedAt <= provedAt) this.#update(policy, user, { proof: undefined });
    else if (proof.inheritedProvedAt !== 0 && proof.inheritedProvedAt <= provedAt) {
      this.#update(policy, user, { proof: { ...proof, inherited: 0, inheritedProvedAt: 0 } });
    }
  }

  #revoke(policy: Policy, user: Address, at: number): void {
    const revokedAt = Math.max(this.entry(policy, user).revokedAt ?? 0, at);
    this.#update(policy, user, { proof: undefined, grant: undefined, revokedAt });
  }

  #revokeAll(user: Address, at: number): void {
    for (const policy of this.policies.all) if (this.hasEntry(policy, user)) this.#revoke(policy, user, at);
    const { accounts } = this.tables;
    const row = accounts.open(addressKey(user));
    accounts.set(row, "revokedAt", Math.max(accounts.get(row, "revokedAt"), toWatermark(at)));
  }

  #setBanned(user: Address, banned: boolean): void {
    const { accounts } = this.tables;
    accounts.set(accounts.open(addressKey(user)), "isBanned", Number(banned));
    for (const tie of this.people.tiesOf(user)) {
      if (!banned || !this.revokedSigners.has(tie.signer)) this.people.setBanned(tie, banned);
    }
  }
}
