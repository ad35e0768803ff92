import type { Address } from "viem";

/** A live entry of the whitelist. Times are Unix seconds; big numbers are decimal strings. */
export interface Admission {
  policy: string;
  revision: number;
  /** The first second at which it no longer counts. */
  expiresAt: number;
  /** A `grant` is the owner's word, and has none of the fields below. */
  source: "proof" | "grant";
  provedAt?: number;
  userId?: string;
  nullifier?: string;
  /** The key that vouched for off-chain proofs. */
  signer?: Address;
  disclosed?: Record<string, string>;
}

export interface EndedAdmission {
  policy: string;
  reason: "expired" | "revoked";
  /** After a revocation, only a proof dated later than this admits. */
  provableAfter?: number;
}

/** The answer to the inspect query `whitelist/<address>`. */
export interface WhitelistStatus {
  address: Address;
  admissions: Admission[];
  ended: EndedAdmission[];
  banned: boolean;
  /** The block time of the last input. A backend has no other clock, so compare `expiresAt` with yours. */
  asOf: number;
}

export interface PolicySummary {
  name: string;
  revision: number;
  validFor: number;
  onePerPerson?: true;
  /** Set where the gate forwards its proofs to the backend. */
  route?: "machine";
}

/** The answer to the inspect query `policies`. */
export interface PolicyList {
  gate: Address;
  policies: PolicySummary[];
  /** Set if the backend has a verifier, and so can serve the machine route. */
  hasVerifier?: true;
  /** How many inputs of proofs an upgrade carried over to a backend with no verifier. Their people are unknown to it. */
  unverified?: number;
}
