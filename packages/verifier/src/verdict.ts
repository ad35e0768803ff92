import type { ErrorCode, QueryScalar } from "@veilgate/protocol";

/**
 * A query's id, as the request writes it: a number, or a decimal string if it is above 2^53.
 *
 * @example
 * const isSame = (a: QueryId, b: QueryId) => BigInt(a) === BigInt(b);
 */
export type QueryId = number | string;

/**
 * Why a response is refused. It holds no token, disclosed value or text of the holder's.
 *
 * @example
 * const forLog = ({ code, queryId }: Refusal) => ({ code, queryId });
 */
export interface Refusal {
  code: ErrorCode;
  message: string;
  /** The query whose proof is at fault, if one is. */
  queryId?: QueryId;
}

/**
 * What a valid response proved for one query.
 *
 * @example
 * const disclosedName = (proof: VerifiedProof) => proof.disclosed?.name;
 */
export interface VerifiedProof {
  id: QueryId;
  status: "verified";
  /** The circuit that answered, which may be a smaller form of the one asked for. */
  circuitId: string;
  /** The issuer's DID. A linked query has that of the V3 query in its group. */
  issuer: string;
  /** The proof's own time, in Unix seconds. */
  provedAt: number;
  /** Decimal. Only where the query asks for one. */
  nullifier?: string;
  /** Decimal. Only where the query has a `groupId`. */
  linkId?: string;
  /** By field name. Strings are the holder's text: escape them before showing them. */
  disclosed?: Record<string, QueryScalar>;
}

/**
 * What a valid response disclosed of a credential that its policy follows.
 *
 * @example
 * const hasExpired = ({ expiresAt = Infinity }: DisclosedCredential, now: number) => now >= expiresAt;
 */
export interface DisclosedCredential {
  /** The issuer's DID. */
  issuer: string;
  /** The revocation nonce, in decimal. */
  nonce: string;
  /** Unix seconds. Only where the policy follows the expiry. */
  expiresAt?: number;
}

/**
 * An optional query that the wallet did not answer.
 *
 * @example
 * const proof: SkippedProof = { id: 2, status: "skipped" };
 */
export interface SkippedProof {
  id: QueryId;
  status: "skipped";
}

/**
 * A query of a refused response. Nothing in such a response counts, so all of its queries fail. The verdict's
 * `error` names the one at fault.
 *
 * @example
 * const proof: FailedProof = { id: 1, status: "failed" };
 */
export interface FailedProof {
  id: QueryId;
  status: "failed";
}

/**
 * One step of the verification, for a person to read.
 *
 * @example
 * const describe = ({ name, ok }: Check) => `${ok ? "passed" : "failed"}: ${name}`;
 */
export interface Check {
  name: string;
  queryId?: QueryId;
  ok: boolean;
}

/**
 * The verdict on a response that proves all that was required.
 *
 * @example
 * const signedInAs = (verdict: ValidVerdict) => (verdict.authenticated ? verdict.did : undefined);
 */
export interface ValidVerdict {
  ok: true;
  /** The holder. */
  did: string;
  /** False under `proofsOnly`: the proofs are about `did`, but anyone may have sent them. */
  authenticated: boolean;
  /** One for each query, in the request's order. */
  proofs: (VerifiedProof | SkippedProof)[];
  /** The names of the alternatives and optional queries that are proved, sorted. Absent if no query has a name. */
  proved?: string[];
  /** Only under `followCredential`. Keep it to yourself: with a nonce, its issuer can tell who the holder is. */
  followed?: DisclosedCredential[];
  error?: undefined;
  /** The checks that were made, if `explain` is set. */
  checks?: Check[];
}

/**
 * The verdict on a response that is refused.
 *
 * @example
 * const reasonOf = (verdict: RefusedVerdict) => verdict.error.message;
 */
export interface RefusedVerdict {
  ok: false;
  did: null;
  proofs: FailedProof[];
  /** `CHAIN_UNAVAILABLE` says nothing against the response: try again. */
  error: Refusal;
  /** The checks that were made, if `explain` is set. The last one failed. */
  checks?: Check[];
}

/**
 * Whether a response proves what was asked. It is plain data, which survives `structuredClone` and JSON.
 *
 * @example
 * const describe = (verdict: Verdict) => (verdict.ok ? `Proved by ${verdict.did}` : verdict.error.message);
 */
export type Verdict = ValidVerdict | RefusedVerdict;
