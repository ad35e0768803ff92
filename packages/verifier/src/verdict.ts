import type { ErrorCode, QueryScalar } from "@veilgate/protocol";

/** As the request writes it: a number, or a decimal string above 2^53. */
export type QueryId = number | string;

/** Why a response is refused. It holds no token, disclosed value or text of the holder's. */
export interface Refusal {
  code: ErrorCode;
  message: string;
  /** The query whose proof is at fault, if one is. */
  queryId?: QueryId;
}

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

/** An optional query that the wallet did not answer. */
export interface SkippedProof {
  id: QueryId;
  status: "skipped";
}

/** Nothing in a refused response counts, so each of its queries has failed. The refusal names the culprit. */
export interface FailedProof {
  id: QueryId;
  status: "failed";
}

/** One step of the verification, for a person to read. */
export interface Check {
  name: string;
  queryId?: QueryId;
  ok: boolean;
}

export interface ValidVerdict {
  ok: true;
  /** The holder. */
  did: string;
  /** False under `proofsOnly`: the proofs are about `did`, but anyone may have sent them. */
  authenticated: boolean;
  /** One for each query, in the request's order. */
  proofs: (VerifiedProof | SkippedProof)[];
  error?: undefined;
  /** Only under `explain`. */
  checks?: Check[];
}

export interface RefusedVerdict {
  ok: false;
  did: null;
  proofs: FailedProof[];
  /** `CHAIN_UNAVAILABLE` says nothing against the response: try again. */
  error: Refusal;
  /** Only under `explain`. The last one failed. */
  checks?: Check[];
}

/** Plain data, which survives `structuredClone` and JSON. */
export type Verdict = ValidVerdict | RefusedVerdict;
