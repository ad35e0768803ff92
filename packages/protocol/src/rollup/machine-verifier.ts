import type { Address, Hex } from "viem";
import type { ErrorJson } from "../errors.js";

/** A forwarded time of replacement, where the State contract doesn't know the state or root. */
export const UNKNOWN_TO_CHAIN = 2n ** 256n - 1n;

/**
 * A proof as the gate forwards it on the machine route. `IGateInputs.sol` describes each field.
 *
 * @example
 * const requestIdsOf = (proofs: ForwardedProof[]) => proofs.map(({ requestId }) => requestId);
 */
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

/**
 * The proofs that one address sent in one input, on the machine route.
 *
 * @example
 * const describe = ({ user, proofs }: Submission) => `${proofs.length} proofs from ${user}`;
 */
export interface Submission {
  user: Address;
  proofs: readonly ForwardedProof[];
  /** The input's block time, in Unix seconds. */
  now: number;
  /** The input's chain, which Rollups v1.5 doesn't name. */
  chainId: number | undefined;
}

/**
 * What a submission on the machine route shows, if its proofs hold.
 *
 * @example
 * const provedUserId = (claims: Claims) => (claims.confirm() === undefined ? claims.userId : undefined);
 */
export interface Claims {
  provedAt: bigint;
  userId: bigint;
  /** 0 for none. */
  nullifier: bigint;
  /** A bit for each name of the rules that was proved, in the order of the sorted names. */
  options?: number;
  disclosed: { field: string; value: bigint }[];
  /** Does the pairings, which are nearly all of the work. Until it has returned nothing, believe no claim. */
  confirm(): ErrorJson | undefined;
}

/**
 * Checks a submission against one policy, all but the pairings. It gives the claims or a refusal, and never throws
 * for what a submission holds.
 *
 * @example
 * import type { Submission } from "@veilgate/protocol";
 *
 * const isRefused = (examine: Examiner, submission: Submission) => "code" in examine(submission);
 */
export type Examiner = (submission: Submission) => Claims | ErrorJson;

/**
 * Checks proofs inside the backend. `createMachineVerifier` makes one, and `createWhitelist` takes it.
 *
 * @example
 * import { createMachineVerifier } from "@veilgate/verifier/machine";
 *
 * const verifier: MachineVerifier = await createMachineVerifier();
 */
export interface MachineVerifier {
  /** Rules that can't be read give an examiner that refuses all. */
  examinerOf(rules: string): Examiner;
}
