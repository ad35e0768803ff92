import type { Admission, PolicySummary } from "@veilgate/protocol";
import type { Address } from "viem";
import type { Change } from "./changes.js";

/** Where an address stands under one policy. The two times outlive the admission. */
export interface Standing {
  /** The latest admission, which may have expired. Absent if there never was one. */
  readonly admission?: Admission | "revoked";
  readonly lastProvedAt?: number;
  /** The latest revocation that covers this policy, be it of the policy or of the whole address. */
  readonly lastRevokedAt?: number;
}

/** Whom a nullifier stands for under one policy. Their watermarks are those of their latest address. */
export interface Person {
  readonly address: Address;
  /** When their own latest proof runs out. Another's proof for that address does not keep them there. */
  readonly expiresAt: number;
  /** Whether any address of theirs is banned. */
  readonly banned: boolean;
}

/** All that the rules may ask of the state, so that its layout can change without them. */
export interface LedgerView {
  policy(name: string): PolicySummary | undefined;
  /** In the order in which they were first set. */
  policies(): PolicySummary[];
  standing(policy: string, user: Address): Standing;
  isBanned(user: Address): boolean;
  person(policy: string, nullifier: string): Person | undefined;
  /** Everyone who has proved for an address, but on the word of a signer that has been revoked. */
  nullifiersOf(user: Address): { policy: string; nullifier: string }[];
  isSignerRevoked(signer: Address): boolean;
}

interface PersonRecord extends Omit<Person, "banned"> {
  bannedAddresses: number;
}

interface Account {
  banned: boolean;
  lastRevokedAt?: number;
  standings: Map<string, Standing>;
  /** The latest proof of each person who has proved for it. These outlive admissions, so that a ban can follow them. */
  people?: Map<string, { policy: string; nullifier: string; signer: Address | undefined }>;
  /** Those whom its ban has reached. */
  bannedPeople?: PersonRecord[];
}

/** The whitelist's state. It judges nothing. Records are frozen, since a dApp's handlers get to see them. */
export class Ledger implements LedgerView {
  readonly #policies = new Map<string, PolicySummary>();
  readonly #accounts = new Map<string, Account>();
  readonly #people = new Map<string, PersonRecord>();
  readonly #revokedSigners = new Set<string>();

  policy(name: string): PolicySummary | undefined {
    return this.#policies.get(name);
  }

  policies(): PolicySummary[] {
    return [...this.#policies.values()];
  }

  standing(policy: string, user: Address): Standing {
    const account = this.#find(user);
    const standing = account?.standings.get(policy);
    const lastRevokedAt = latest(standing?.lastRevokedAt, account?.lastRevokedAt);
    // Judged when it is read, so that revoking a signer costs one input the same however many it admitted.
    const signer = typeof standing?.admission === "object" ? standing.admission.signer : undefined;
    // Its watermark goes too, or the on-chain half of a mixed policy could not be used with a new pass.
    if (signer && this.isSignerRevoked(signer)) return { admission: "revoked", lastRevokedAt };
    return { ...standing, lastRevokedAt };
  }

  isBanned(user: Address): boolean {
    return this.#find(user)?.banned ?? false;
  }

  person(policy: string, nullifier: string): Person | undefined {
    const record = this.#people.get(personKey(policy, nullifier));
    if (!record) return undefined;
    const { address, expiresAt, bannedAddresses } = record;
    return { address, expiresAt, banned: bannedAddresses > 0 };
  }

  nullifiersOf(user: Address): { policy: string; nullifier: string }[] {
    const people = this.#find(user)?.people?.values() ?? [];
    return [...people].filter(({ signer }) => !(signer && this.isSignerRevoked(signer)));
  }

  isSignerRevoked(signer: Address): boolean {
    return this.#revokedSigners.has(signer.toLowerCase());
  }

  apply(change: Change): void {
    switch (change.kind) {
      case "policySet":
        this.#policies.set(change.policy.name, Object.freeze(change.policy));
        break;
      case "admitted":
        admit(this.#open(change.user), change.admission);
        this.#notePerson(change.user, change.admission);
        break;
      case "revoked":
        revoke(this.#open(change.user), change.policy, change.at);
        break;
      case "revokedAll":
        revokeAll(this.#open(change.user), change.at);
        break;
      case "banned":
        revokeAll(this.#open(change.user), change.at);
        this.#setBanned(change.user, true);
        break;
      case "unbanned":
        this.#setBanned(change.user, false);
        break;
      case "signerRevoked":
        this.#revokedSigners.add(change.signer.toLowerCase());
        break;
    }
  }

  #notePerson(address: Address, { policy, nullifier, signer, expiresAt }: Admission): void {
    if (nullifier === undefined) return;
    const key = personKey(policy, nullifier);
    const record = this.#people.get(key) ?? { address, expiresAt, bannedAddresses: 0 };
    this.#people.set(key, Object.assign(record, { address, expiresAt }));
    const account = this.#open(address);
    account.people = (account.people ?? new Map()).set(key, { policy, nullifier, signer });
  }

  #setBanned(user: Address, banned: boolean): void {
    const account = this.#open(user);
    if (account.banned === banned) return;
    account.banned = banned;
    if (banned) {
      account.bannedPeople = this.nullifiersOf(user).flatMap(
        ({ policy, nullifier }) => this.#people.get(personKey(policy, nullifier)) ?? [],
      );
    }
    for (const record of account.bannedPeople ?? []) record.bannedAddresses += banned ? 1 : -1;
  }

  #find(user: Address): Account | undefined {
    return this.#accounts.get(user.toLowerCase());
  }

  #open(user: Address): Account {
    const account = this.#find(user) ?? { banned: false, standings: new Map() };
    this.#accounts.set(user.toLowerCase(), account);
    return account;
  }
}

function personKey(policy: string, nullifier: string): string {
  return `${nullifier}/${policy}`;
}

function admit({ standings }: Account, admission: Admission): void {
  const before = standings.get(admission.policy);
  Object.freeze(admission.disclosed);
  standings.set(admission.policy, {
    ...before,
    admission: Object.freeze(admission),
    lastProvedAt: latest(before?.lastProvedAt, admission.provedAt),
  });
}

function revoke({ standings }: Account, policy: string, at: number): void {
  const before = standings.get(policy);
  standings.set(policy, {
    ...before,
    admission: before?.admission && "revoked",
    lastRevokedAt: latest(before?.lastRevokedAt, at),
  });
}

function revokeAll(account: Account, at: number): void {
  for (const policy of account.standings.keys()) revoke(account, policy, at);
  account.lastRevokedAt = latest(account.lastRevokedAt, at);
}

function latest(first: number | undefined, second: number | undefined): number | undefined {
  return first === undefined || second === undefined ? (first ?? second) : Math.max(first, second);
}
