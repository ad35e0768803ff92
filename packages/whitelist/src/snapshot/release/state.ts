import type { Address } from "viem";
import type { Term } from "../../ledger/entries.js";
import type { MachineRules } from "../../ledger/policies.js";

export interface ReleasePolicy {
  name: string;
  revision: number;
  validFor: number;
  onePerPerson: boolean;
  /** The latest eviction. Admissions under earlier revisions have ended. */
  eviction?: { revision: number; endsAt: number };
  people: Map<bigint, ReleasePerson>;
}

export interface ReleasePerson {
  policy: ReleasePolicy;
  nullifier: bigint;
  /** The time of the input that first admitted them, which version 1 did not keep. */
  since: number;
  /** The address of their latest proof, and when that proof runs out. */
  account: ReleaseAccount;
  expiresAt: number;
  /** How many of their ties are banned. */
  bans: number;
}

export interface ReleaseProof {
  provedAt: number;
  userId: bigint;
  nullifier: bigint;
  /** The zero address for none. */
  signer: Address;
  disclosed: readonly { field: string; value: bigint }[];
}

/** Version 1 kept one expiry, the later of the term's two. They are told apart for the evictions still to come. */
export interface ReleaseAdmission extends Term {
  /** Absent for a grant. */
  proof?: ReleaseProof | undefined;
  /** The latest grant, if this is one or has inherited its expiry from one. */
  grant?: Term | undefined;
}

export interface ReleaseStanding {
  /** The latest, which may have expired. */
  admission?: ReleaseAdmission | "revoked";
  lastProvedAt?: number;
  revokedAt?: number;
  /** The most values that it has held. Version 1 never freed their rows. */
  disclosureRows: number;
}

export interface ReleaseAccount {
  address: Address;
  isBanned: boolean;
  revokedAt?: number;
  standings: Map<ReleasePolicy, ReleaseStanding>;
  /** Oldest first. */
  ties: Map<ReleasePerson, { signer: Address; isBanned: boolean }>;
}

export interface ReleaseState {
  readonly policies: Map<string, ReleasePolicy>;
  /** In the order in which they were set. */
  readonly machineRules: Map<ReleasePolicy, MachineRules>;
  /** By checksummed address. */
  readonly accounts: Map<Address, ReleaseAccount>;
  readonly revokedSigners: Set<Address>;
}

export function expiryOf({ expiresAt, inherited }: Term): number {
  return Math.max(expiresAt, inherited);
}
