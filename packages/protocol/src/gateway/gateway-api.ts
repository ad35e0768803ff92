import type { Address, Hash, Hex } from "viem";
import type { SignedPass } from "../gate/pass.js";
import type { Route } from "../iden3/circuits.js";
import type { Following, QueryScalar, TitledProofRequest } from "../policy/policy.js";

/**
 * The body of `POST /v1/sessions`, with one of `policy`, `queries` and `identify`.
 *
 * @example
 * const request: SessionRequest = { policy: "sign-in" };
 */
export interface SessionRequest {
  policy?: string | undefined;
  /** With `policy`: the names that the visitor chose. Of their `anyOf`s, the wallet is asked for these alone. */
  alternatives?: string[] | undefined;
  queries?: unknown[] | undefined;
  /** Asks for no credential, only for the wallet's DID. That is the `to` of an on-chain request. */
  identify?: true | undefined;
  siwe?: { message: string; signature: Hex } | undefined;
  audience?: string | undefined;
  expiresIn?: number | undefined;
  to?: string | undefined;
  from?: string | undefined;
  reason?: string | undefined;
  message?: string | undefined;
}

/**
 * What a page shows of a policy before anything is asked.
 *
 * @example
 * const titlesOf = (policy: PolicyDescription) => policy.queries.map(({ subjectTitle }) => subjectTitle);
 */
export interface PolicyDescription {
  name: string;
  validFor: number;
  onePerPerson: boolean;
  /** Set if access ends with the credentials of the off-chain queries. */
  followCredential?: Following | undefined;
  /** In the policy's order, as a wallet would be asked today. */
  queries: (TitledProofRequest & { route: Route })[];
}

/**
 * The policy that asks the same as a list of queries, if there is one, and the position of each query in that
 * policy.
 *
 * @example
 * const match: PolicyMatch = { policy: "signer", positions: [1, 0, 2] };
 */
export interface PolicyMatch {
  policy: string | null;
  positions: number[];
}

/**
 * The links that lead a wallet to a request. `expiresAt` is in Unix seconds.
 *
 * @example
 * const textOfQrCode = (links: RequestLinks) => links.universalLink;
 */
export interface RequestLinks {
  deepLink: string;
  universalLink: string;
  requestUri: string;
  expiresAt: number;
}

/**
 * A session that the gateway has just opened. Show its link to the visitor, and keep its secret.
 *
 * @example
 * const keyOf = ({ id, secret }: NewSession) => ({ id, secret });
 */
export interface NewSession extends RequestLinks {
  id: string;
  /** Whoever has this secret can read the session's result. */
  secret: string;
}

/**
 * What became of one query in a session.
 *
 * @example
 * const disclosedName = (result: QueryResult) => result.disclosed?.name;
 */
export interface QueryResult {
  /** The id that the caller or the policy gave the query; failing that, its position from 1. */
  id: number | string;
  subjectTitle: string;
  circuitId: string;
  type: string;
  /** An `onChain` query is the gate's to check, and the session says nothing of it. */
  status: "pending" | "verified" | "skipped" | "onChain";
  /** The id of its proof in the wallet's response. */
  scopeId?: number | string;
  issuer?: string;
  provedAt?: number;
  nullifier?: string;
  linkId?: string;
  disclosed?: Record<string, QueryScalar>;
}

/**
 * What a verified session knows of the person. A webhook carries it too.
 *
 * @example
 * const isReal = (outcome: SessionOutcome) => !outcome.simulated;
 */
export interface SessionOutcome {
  did: string;
  verifiedAt: number;
  /** The address that signed in with Ethereum. */
  address?: Address;
  /** Under `onePerPerson`. */
  nullifier?: string;
  /** The names of the off-chain alternatives and optional queries that were proved. Absent if none has a name. */
  proved?: string[];
  /** Set if a development key checked a proof, which anyone could then have forged. */
  simulated?: true;
}

/**
 * A session as the gateway reports it, with its result once it is verified.
 *
 * @example
 * const isOver = ({ status }: SessionState) => status === "verified" || status === "expired";
 */
export interface SessionState extends Partial<SessionOutcome> {
  id: string;
  status: "pending" | "scanned" | "verified" | "expired";
  /** Null for queries that are no policy's. */
  policy: string | null;
  expiresAt: number;
  lastFailure: { code: string; message: string } | null;
  /** One for each query, in the policy's order. */
  proofs: QueryResult[];
  /** The JWT, for a policy that is wholly off chain. */
  token?: string;
  pass?: SignedPass;
  /** The wallet's own response. A policy that follows the credential gives none, since it holds the nonce. */
  jwz?: string;
}

/**
 * How far the relayer has got with a session's pass. The hash changes when the relayer raises its fee, so follow the
 * relay and not a hash.
 *
 * - `waiting`: the relayer has the pass, and no node is known to hold a transaction for it.
 * - `sent`: a node holds the transaction `txHash`.
 * - `mined`: the transaction `txHash` gave the pass to the gate.
 * - `failed`: the relayer has given up, and `failure` says why.
 *
 * @example
 * const isOver = ({ status }: RelayState) => status === "mined" || status === "failed";
 */
export type RelayState =
  | { status: "waiting" }
  | { status: "sent" | "mined"; txHash: Hash }
  | { status: "failed"; failure: { code: string; message: string } };

/**
 * What a token of the gateway says. Times are Unix seconds.
 *
 * @example
 * const greeting = ({ disclosed, did }: TokenClaims) => `Hello, ${disclosed.name ?? did}`;
 */
export interface TokenClaims {
  iss: string;
  aud: string;
  /** The nullifier under `onePerPerson`, and otherwise the DID. */
  sub: string;
  /** The session's id. */
  jti: string;
  iat: number;
  exp: number;
  did: string;
  policy: string;
  /** The gate's revision of the policy that earned it, or 0 if none is known to match. Its eviction ends the token. */
  revision?: number;
  /** By field. Where several queries disclose one name, each is `<its index>.<field>`. */
  disclosed: Record<string, QueryScalar>;
  /** For each query, in the policy's order. */
  proofs: ("verified" | "skipped")[];
  /** The names of the alternatives and optional queries that were proved. Absent if the policy names none. */
  proved?: string[];
  /** Set if the token ends early when its credential is revoked, which only the gateway can tell you. */
  followed?: true;
  address?: Address;
  nullifier?: string;
  simulated?: true;
}
