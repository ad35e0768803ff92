import type { Address, Hex } from "viem";
import type { PortalAddresses } from "./portals.js";

/**
 * The backend's record that an address may act under a policy. Times are Unix seconds, and big numbers are decimal
 * strings.
 *
 * @example
 * const isLive = (admission: Admission) => Date.now() / 1000 < admission.expiresAt;
 */
export interface Admission {
  policy: string;
  revision: number;
  /** The first second at which it no longer counts. */
  expiresAt: number;
  /** Set during a grace period: its revision has been evicted, so only a new proof or grant outlasts `expiresAt`. */
  outdated?: true;
  /** A `grant` is the owner's word, and has none of the fields below. */
  source: "proof" | "grant";
  provedAt?: number;
  /** Absent where the policy is wholly off chain, since no identity is published there. */
  userId?: string;
  nullifier?: string;
  /** Who is admitted, under `onePerPerson`. It is their nullifier, so renewals and new addresses keep it, and a new wallet doesn't. */
  person?: string;
  /** The block time at which `person` was first admitted under this policy, at any address. */
  since?: number;
  /** The key that vouched for off-chain proofs. */
  signer?: Address;
  /** The names of the optional queries and alternatives that were proved, sorted. Absent if its revision names none. */
  proved?: readonly string[];
  disclosed?: Record<string, string>;
}

/**
 * An admission that has expired or was revoked.
 *
 * @example
 * const ended: EndedAdmission = { policy: "adult", reason: "revoked", provableAfter: 1_800_000_310 };
 */
export interface EndedAdmission {
  policy: string;
  reason: "expired" | "revoked";
  /** After a revocation, only a proof dated later than this admits. */
  provableAfter?: number;
}

/**
 * All that the whitelist holds of one address. It is the answer to the inspect query `whitelist/<address>`.
 *
 * @example
 * const isAdult = ({ admissions }: WhitelistStatus) =>
 *   admissions.some(({ policy, expiresAt }) => policy === "adult" && Date.now() / 1000 < expiresAt);
 */
export interface WhitelistStatus {
  address: Address;
  admissions: Admission[];
  ended: EndedAdmission[];
  banned: boolean;
  /** The block time of the last input. A backend has no other clock, so compare `expiresAt` with yours. */
  asOf: number;
}

/**
 * A policy's current revision, as the backend knows it. `validFor` is in seconds.
 *
 * @example
 * const policy: PolicySummary = { name: "adult", revision: 1, validFor: 7_776_000 };
 */
export interface PolicySummary {
  name: string;
  revision: number;
  validFor: number;
  onePerPerson?: true;
  /** Set where the gate forwards its proofs to the backend. */
  route?: "machine";
}

/**
 * What the backend knows of itself. It is the answer to the inspect query `policies`.
 *
 * @example
 * const namesOf = (list: PolicyList) => list.policies.map(({ name }) => name);
 */
export interface PolicyList {
  /** `GATE_VERSION`, as the backend was built. */
  version: number;
  gate: Address;
  policies: PolicySummary[];
  /** The names that the backend's guards use and the gate has not set, if there are any. They admit nobody. */
  unknownPolicies?: string[];
  /** The whitelist's limit on memory. */
  maxBytes: number;
  /** The hash of the snapshot that the machine was built with, if any. */
  snapshot?: Hex;
  /** Set while the whitelist is not whole: an upgrade has inputs left to carry, or names another snapshot. */
  upgrade?: "running" | "mismatch";
  /** Set if the dApp has `save` and `restore`. */
  savesState?: true;
  /** While actions are frozen: the SHA-256 of the dApp's saved state, or zero if it saves none. */
  frozen?: Hex;
  /** The application that the gate has moved to. */
  supersededBy?: Address;
  /** Set if the backend has a verifier, and so can serve the machine route. */
  hasVerifier?: true;
  /** How many inputs of proofs an upgrade carried over to a backend with no verifier. Their people are unknown to it. */
  unverified?: number;
  /** The portals that the backend trusts beside those that Veilgate knows, if it was given any. */
  portals?: PortalAddresses;
}

/**
 * The answer to the inspect query `admitted/<policy>`.
 *
 * @example
 * const leftAfterEviction = ({ count, earlier }: AdmittedCount) => count - earlier;
 */
export interface AdmittedCount {
  policy: string;
  /** The admissions that were live at the last input. */
  count: number;
  /** How many of them came from an earlier revision, and so would end if the policy were evicted now. */
  earlier: number;
  /** Under `onePerPerson`: how many people hold them. Grants are not counted. */
  people?: number;
}

/**
 * The answer to the inspect query `saved-state/<page>`, which a frozen backend gives. Pages count from 0.
 *
 * @example
 * const isWhole = (page: SavedStatePage) => page.pageCount === 1;
 */
export interface SavedStatePage {
  /** The SHA-256 of all pages' bytes. */
  hash: Hex;
  pageCount: number;
  bytes: Hex;
}

/** The answer to the inspect query `whitelist-digest`. */
export interface WhitelistDigest {
  digest: Hex;
  /** The index that follows the gate's last input. */
  nextIndex: number;
  maxBytes: number;
}

/** An answer to the inspect query `whitelist-admissions` or `whitelist-bans`. Its addresses are in lower case. */
export interface WhitelistPage<Row> {
  rows: Row[];
  /** The `from` of the next page. The last page has none. */
  next?: number;
  /** The block time of the last input. */
  asOf: number;
}

export type ListedAdmission = { address: Address } & Admission;
