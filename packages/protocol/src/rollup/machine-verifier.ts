import type { Address, Hex } from "viem";
import type { ErrorJson } from "../errors.js";

/** A forwarded time of replacement, where the State contract doesn't know the state or root. */
export const UNKNOWN_TO_CHAIN = 2n ** 256n - 1n;

/** A proof as the gate forwards it. IGateInputs.sol describes each field. */
export interface ForwardedProof {
  requestId: bigint;
  layout: number;
  signals: readonly bigint[];
  points: readonly [bigint, bigint, bigint, bigint, bigint, bigint, bigint, bigint];
  metadata: Hex;
  gistRootReplacedAt: bigint;
  isIssuerStateKnown: boolean;
  nonRevocationStateReplacedAt: bigint;
}

export interface Submission {
  user: Address;
  proofs: readonly ForwardedProof[];
  /** The input's block time, in Unix seconds. */
  now: number;
  /** The input's chain, which Rollups v1.5 doesn't name. */
  chainId: number | undefined;
}

/** What a submission shows, if its proofs hold. */
export interface Claims {
  provedAt: bigint;
  userId: bigint;
  /** 0 for none. */
  nullifier: bigint;
  disclosed: { field: string; value: bigint }[];
  /** Does the pairings, which are nearly all of the work. Until it has returned nothing, believe no claim. */
  confirm(): ErrorJson | undefined;
}

/** Makes every check of one policy but the pairings. It never throws for what a submission holds. */
export type Examiner = (submission: Submission) => Claims | ErrorJson;

/** What `@veilgate/verifier/machine` gives, and the whitelist takes. */
export interface MachineVerifier {
  /** Rules that can't be read give an examiner that refuses all. */
  examinerOf(rules: string): Examiner;
}
