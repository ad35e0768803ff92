import type { Admission, PolicySummary } from "@veilgate/protocol";
import { type Address, getAddress } from "viem";
import type { Change } from "./changes.js";
import type { LedgerView, MachinePolicy, Person, Standing } from "./ledger-view.js";
import { Numbering } from "./numbering.js";
import { People, type Tie } from "./people.js";
import { countKey, RowTable } from "./row-table.js";

/** It leaves a machine of 256 MiB room for Node and for the dApp. */
const DEFAULT_MAX_BYTES = 64 * 2 ** 20;

const State = { none: 0, proof: 1, grant: 2, revoked: 3 } as const;

/** The whitelist's state. It judges nothing. A watermark is kept as its time plus 1, so that 0 is none. */
export class Ledger implements LedgerView {
  readonly #maxBytes: number;
  readonly #policies = new Map<string, PolicySummary>();
  readonly #inMachine = new Map<string, MachinePolicy>();
  #isPartial = false;
  /** For each policy, the first revision whose admissions count. */
  readonly #firstRevisions = new Map<string, number>();
  readonly #policyNames = new Numbering();
  readonly #fieldNames = new Numbering();
  readonly #signers = new Numbering<Address>();
  readonly #revokedSigners = new Set<number>();
  readonly #people = new People();
  /** By address. */
  readonly #accounts = new RowTable(20, { isBanned: "byte", revokedAt: "number", newestTie: "count" });
  /** By account and policy. */
  readonly #standings = new RowTable(4 + 4, {
    state: "byte",
    revision: "count",
    expiresAt: "number",
    provedAt: "number",
    lastProvedAt: "number",
    revokedAt: "number",
    userId: "word",
    person: "count",
    signer: "count",
    disclosures: "count",
  });
  /** By standing and position. */
  readonly #disclosures = new RowTable(4 + 4, { field: "count", value: "word" });

  constructor(maxBytes = DEFAULT_MAX_BYTES) {
    this.#maxBytes = maxBytes;
  }

  /** Counted from the rows and not measured, so that every node finds the ledger full at the same input. */
  get bytes(): number {
    return this.#accounts.bytes + this.#standings.bytes + this.#people.bytes + this.#disclosures.bytes;
  }

  policy(name: string): PolicySummary | undefined {
    return this.#policies.get(name);
  }

  policies(): PolicySummary[] {
    return [...this.#policies.values()];
  }

  askedBy(requestId: bigint): MachinePolicy | undefined {
    return [...this.#inMachine.values()].findLast(({ requestIds }) => requestIds.includes(requestId));
  }

  isPartial(): boolean {
    return this.#isPartial;
  }

  standing(policy: string, user: Address): Standing {
    const account = this.#findAccount(user);
    const row = this.#findStanding(account, policy);
    const rows = this.#standings;
    const lastRevokedAt = timeOf(
      Math.max(rows.get(row, "revokedAt"), this.#accounts.get(account, "revokedAt")),
    );
    const lastProvedAt = timeOf(rows.get(row, "lastProvedAt"));
    const state = rows.get(row, "state");
    if (state === State.none) return { lastRevokedAt };
    // These two are judged when they are read, so that ending many admissions costs an input no more than ending one.
    // A revoked signer's watermark goes too, or the on-chain half of a mixed policy could not be used with a new pass.
    if (state === State.proof && this.#revokedSigners.has(rows.get(row, "signer"))) {
      return { admission: "revoked", lastRevokedAt };
    }
    const hasEnded =
      state === State.revoked || rows.get(row, "revision") < (this.#firstRevisions.get(policy) ?? 0);
    return {
      admission: hasEnded ? "revoked" : this.#readAdmission(row, policy),
      lastProvedAt,
      lastRevokedAt,
    };
  }

  isBanned(user: Address): boolean {
    return this.#accounts.get(this.#findAccount(user), "isBanned") === 1;
  }

  person(policy: string, nullifier: string): Person | undefined {
    const row = this.#people.find(this.#policyNames.find(policy), nullifier);
    if (row === 0) return undefined;
    const { account, ...person } = this.#people.read(row);
    return { ...person, address: `0x${this.#accounts.keyOf(account)}` };
  }

  nullifiersOf(user: Address): { policy: string; nullifier: string }[] {
    return this.#tiesOf(this.#findAccount(user))
      .filter(({ signer }) => !this.#revokedSigners.has(signer))
      .map(({ person }) => this.#people.identify(person))
      .map(({ policy, nullifier }) => ({ policy: this.#policyNames.textOf(policy) ?? "", nullifier }));
  }

  isSignerRevoked(signer: Address): boolean {
    return this.#revokedSigners.has(this.#signers.find(getAddress(signer)));
  }

  hasRoomFor(change: Change): boolean {
    if (this.bytes < this.#maxBytes || !("user" in change)) return true;
    const account = this.#findAccount(change.user);
    if (change.kind === "revoked") return this.#findStanding(account, change.policy) !== 0;
    if (change.kind !== "admitted") return account !== 0;
    const { policy, nullifier, disclosed = {} } = change.admission;
    const row = this.#findStanding(account, policy);
    const last = Object.keys(disclosed).length - 1;
    const person = nullifier && this.#people.find(this.#policyNames.find(policy), nullifier);
    return (
      row !== 0 &&
      (last < 0 || this.#disclosures.find(countKey(row, last)) !== 0) &&
      (typeof person !== "number" || this.#people.isTied(account, person))
    );
  }

  apply(change: Change): void {
    switch (change.kind) {
      case "policySet":
        this.#policies.set(change.policy.name, Object.freeze(change.policy));
        this.#inMachine.delete(change.policy.name);
        break;
      case "rulesSet":
        this.#policies.set(change.policy.name, Object.freeze(change.policy));
        this.#inMachine.set(change.policy.name, change);
        break;
      case "replayed":
        this.#isPartial = !change.isLast;
        break;
      case "evicted":
        this.#firstRevisions.set(change.policy, change.revision);
        break;
      case "signerRevoked":
        this.#revokedSigners.add(this.#signers.open(getAddress(change.signer)));
        break;
      case "admitted":
        this.#admit(this.#openAccount(change.user), change.admission);
        break;
      case "revoked":
        this.#revoke(this.#openStanding(this.#openAccount(change.user), change.policy), change.at);
        break;
      case "revokedAll":
        this.#revokeAll(this.#openAccount(change.user), change.at);
        break;
      case "banned":
        this.#revokeAll(this.#openAccount(change.user), change.at);
        this.#setBanned(this.#openAccount(change.user), true);
        break;
      case "unbanned":
        this.#setBanned(this.#openAccount(change.user), false);
        break;
    }
  }

  #readAdmission(row: number, policy: string): Admission {
    const rows = this.#standings;
    const granted = { policy, revision: rows.get(row, "revision"), expiresAt: rows.get(row, "expiresAt") };
    if (rows.get(row, "state") === State.grant) return Object.freeze({ ...granted, source: "grant" });
    const person = rows.get(row, "person");
    const signer = this.#signers.textOf(rows.get(row, "signer"));
    const disclosed = Array.from({ length: rows.get(row, "disclosures") }, (_, position) => {
      const at = this.#disclosures.find(countKey(row, position));
      return [
        this.#fieldNames.textOf(this.#disclosures.get(at, "field")),
        this.#disclosures.getWord(at, "value"),
      ];
    });
    return Object.freeze({
      ...granted,
      source: "proof",
      provedAt: rows.get(row, "provedAt"),
      userId: rows.getWord(row, "userId"),
      ...(person !== 0 && { nullifier: this.#people.identify(person).nullifier }),
      ...(signer && { signer }),
      disclosed: Object.freeze(Object.fromEntries(disclosed)),
    });
  }

  #admit(account: number, admission: Admission): void {
    const { policy, expiresAt, provedAt, userId = "0", disclosed = {} } = admission;
    const rows = this.#standings;
    const row = this.#openStanding(account, policy);
    rows.set(row, "state", State[admission.source]);
    rows.set(row, "revision", admission.revision);
    rows.set(row, "expiresAt", expiresAt);
    if (provedAt === undefined) return;

    const signer = admission.signer ? this.#signers.open(getAddress(admission.signer)) : 0;
    rows.set(row, "provedAt", provedAt);
    rows.set(row, "lastProvedAt", Math.max(rows.get(row, "lastProvedAt"), provedAt + 1));
    rows.setWord(row, "userId", userId);
    rows.set(row, "signer", signer);
    rows.set(row, "person", this.#notePerson(account, admission, signer));
    rows.set(row, "disclosures", Object.keys(disclosed).length);
    for (const [position, [field, value]] of Object.entries(disclosed).entries()) {
      const at = this.#disclosures.open(countKey(row, position));
      this.#disclosures.set(at, "field", this.#fieldNames.open(field));
      this.#disclosures.setWord(at, "value", value);
    }
  }

  #notePerson(account: number, { policy, nullifier, expiresAt }: Admission, signer: number): number {
    if (nullifier === undefined) return 0;
    const proof = { account, expiresAt, signer, newestTie: this.#accounts.get(account, "newestTie") };
    const { person, newestTie } = this.#people.note(
      { policy: this.#policyNames.open(policy), nullifier },
      proof,
    );
    this.#accounts.set(account, "newestTie", newestTie);
    return person;
  }

  #revoke(row: number, at: number): void {
    const rows = this.#standings;
    if (rows.get(row, "state") !== State.none) rows.set(row, "state", State.revoked);
    rows.set(row, "revokedAt", Math.max(rows.get(row, "revokedAt"), at + 1));
  }

  #revokeAll(account: number, at: number): void {
    for (const policy of this.#policies.keys()) {
      const row = this.#findStanding(account, policy);
      if (row !== 0) this.#revoke(row, at);
    }
    this.#accounts.set(account, "revokedAt", Math.max(this.#accounts.get(account, "revokedAt"), at + 1));
  }

  #setBanned(account: number, banned: boolean): void {
    this.#accounts.set(account, "isBanned", Number(banned));
    for (const tie of this.#tiesOf(account)) {
      if (!banned || !this.#revokedSigners.has(tie.signer)) this.#people.setBanned(tie, banned);
    }
  }

  #tiesOf(account: number): Tie[] {
    return this.#people.tiesFrom(this.#accounts.get(account, "newestTie"));
  }

  #findAccount(user: Address): number {
    // A dApp may ask about any text.
    return /^0x[0-9a-f]{40}$/i.test(user) ? this.#accounts.find(user.slice(2)) : 0;
  }

  #openAccount(user: Address): number {
    return this.#accounts.open(user.slice(2));
  }

  #findStanding(account: number, policy: string): number {
    return this.#standings.find(countKey(account, this.#policyNames.find(policy)));
  }

  #openStanding(account: number, policy: string): number {
    return this.#standings.open(countKey(account, this.#policyNames.open(policy)));
  }
}

function timeOf(watermark: number): number | undefined {
  return watermark === 0 ? undefined : watermark - 1;
}
