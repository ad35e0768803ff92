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

/** All that the rules may ask of the state, so that its layout can change without them. */
export interface LedgerView {
  policy(name: string): PolicySummary | undefined;
  /** In the order in which they were first set. */
  policies(): PolicySummary[];
  standing(policy: string, user: Address): Standing;
  isBanned(user: Address): boolean;
}

interface Account {
  banned: boolean;
  lastRevokedAt?: number;
  standings: Map<string, Standing>;
}

/** The whitelist's state. It judges nothing. Records are frozen, since a dApp's handlers get to see them. */
export class Ledger implements LedgerView {
  readonly #policies = new Map<string, PolicySummary>();
  readonly #accounts = new Map<string, Account>();

  policy(name: string): PolicySummary | undefined {
    return this.#policies.get(name);
  }

  policies(): PolicySummary[] {
    return [...this.#policies.values()];
  }

  standing(policy: string, user: Address): Standing {
    const account = this.#find(user);
    const standing = account?.standings.get(policy);
    return { ...standing, lastRevokedAt: latest(standing?.lastRevokedAt, account?.lastRevokedAt) };
  }

  isBanned(user: Address): boolean {
    return this.#find(user)?.banned ?? false;
  }

  apply(change: Change): void {
    switch (change.kind) {
      case "policySet":
        this.#policies.set(change.policy.name, Object.freeze(change.policy));
        break;
      case "admitted":
        admit(this.#open(change.user), change.admission);
        break;
      case "revoked":
        revoke(this.#open(change.user), change.policy, change.at);
        break;
      case "revokedAll":
        revokeAll(this.#open(change.user), change.at);
        break;
      case "banned":
        revokeAll(this.#open(change.user), change.at);
        this.#open(change.user).banned = true;
        break;
      case "unbanned":
        this.#open(change.user).banned = false;
        break;
    }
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
