import { VeilgateError } from "../errors.js";
import { withFollowing } from "../policy/following.js";
import { freezeQuery } from "../policy/frozen-query.js";
import { narrowTo } from "../policy/options.js";
import type { CompiledPolicy, ProofRequest } from "../policy/policy.js";
import { queriesOn } from "../policy/queries.js";
import { type AuthCircuitId, authCircuitIds } from "./circuits.js";
import type { CompiledRequest, RequestedQuery } from "./compiled-request.js";
import { didToId } from "./did.js";
import { toProofRequest } from "./proof-request.js";
import { AUTHORIZATION_REQUEST, PLAIN_MESSAGE, ZK_MESSAGE } from "./wallet-request.js";

const MAX_SCOPE_ID = 2 ** 32 - 1;

/**
 * The iden3comm message that asks a wallet to prove something to a server.
 *
 * @example
 * const callbackOf = (request: AuthorizationRequest) => request.body.callbackUrl;
 */
export interface AuthorizationRequest {
  id: string;
  thid: string;
  typ: typeof PLAIN_MESSAGE;
  type: typeof AUTHORIZATION_REQUEST;
  from: string;
  to?: string;
  created_time: number;
  expires_time?: number;
  body: { callbackUrl: string; reason: string; message?: string; accept?: string[]; scope: ProofRequest[] };
}

/**
 * The options of `buildAuthorizationRequest`.
 *
 * @example
 * const forFiveMinutes = (options: BuildAuthorizationRequestOptions) => ({
 *   ...options,
 *   expiresAt: options.now + 300,
 * });
 */
export interface BuildAuthorizationRequestOptions {
  verifierDid: string;
  /** Unguessable, and new for each session. */
  thid: string;
  callbackUrl: string;
  /** Unix seconds. `$minAge` is judged on this day, and a proof must not be older. */
  now: number;
  /**
   * One for each off-chain query, and then one for each followed credential; random by default. A query's proof is
   * bound only to its holder and this id, so with fixed ids it can be used again in another session.
   */
  scopeIds?: number[] | undefined;
  /** The names that the holder chose. Of their `anyOf`s, the wallet is asked for these alone. */
  alternatives?: string[] | undefined;
  message?: string | undefined;
  to?: string | undefined;
  /** Unix seconds. */
  expiresAt?: number | undefined;
  /** By default the request names none, which every wallet understands, and any is accepted. */
  authCircuits?: [AuthCircuitId, ...AuthCircuitId[]] | undefined;
}

/**
 * Builds the message that asks for a policy's off-chain queries. Send `request` to the wallet, and keep `compiled`
 * for the verifier. Build a new one for each session.
 *
 * @example
 * import type { CompiledPolicy } from "@veilgate/protocol";
 * import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
 *
 * declare const policy: CompiledPolicy; // One of those that loadProject gave.
 * declare const verifierDid: string;
 *
 * const thid = crypto.randomUUID();
 * const { request, compiled } = buildAuthorizationRequest(policy, {
 *   verifierDid,
 *   thid,
 *   callbackUrl: `https://app.example/callback/${thid}`,
 *   now: Math.floor(Date.now() / 1000),
 * });
 */
export function buildAuthorizationRequest(
  policy: Pick<CompiledPolicy, "name" | "queries" | "followCredential">,
  options: BuildAuthorizationRequestOptions,
): { request: AuthorizationRequest; compiled: CompiledRequest } {
  return buildRequest(requestQueries(policy, options), options);
}

/**
 * Builds a request that asks for no credential. Its answer shows only which DID the wallet has for this verifier.
 *
 * @example
 * import { buildSignInRequest } from "@veilgate/protocol/authorization-request";
 *
 * declare const verifierDid: string, thid: string, callbackUrl: string;
 *
 * const { request, compiled } = buildSignInRequest({ verifierDid, thid, callbackUrl, now: Date.now() / 1000 });
 */
export function buildSignInRequest(
  options: BuildAuthorizationRequestOptions,
): ReturnType<typeof buildAuthorizationRequest> {
  const built = buildRequest([], options);
  built.request.body.reason = "Sign in";
  return built;
}

function buildRequest(
  queries: RequestedQuery[],
  options: BuildAuthorizationRequestOptions,
): ReturnType<typeof buildAuthorizationRequest> {
  const { verifierDid, thid, callbackUrl, now, message, to, expiresAt, authCircuits } = options;
  const asksNullifier = queries.some((query) => query.nullifierSessionId !== undefined);
  // The verifier keeps every query, so that a verdict has the same positions whatever was chosen.
  const asked = narrowTo(queries, options.alternatives);
  const accepted = authCircuitIds.filter((id) => authCircuits?.includes(id) ?? true);
  const profile = `iden3comm/v1;env=${ZK_MESSAGE};circuitId=${accepted.join(",")};alg=groth16`;
  return {
    request: {
      id: thid,
      thid,
      typ: PLAIN_MESSAGE,
      type: AUTHORIZATION_REQUEST,
      from: verifierDid,
      ...(to ? { to } : {}),
      created_time: Math.floor(now),
      ...(expiresAt === undefined ? {} : { expires_time: expiresAt }),
      body: {
        callbackUrl,
        reason: asked.map((query) => query.subjectTitle).join("; "),
        ...(message ? { message } : {}),
        ...(authCircuits ? { accept: [profile] } : {}),
        scope: asked.map(toProofRequest),
      },
    },
    compiled: {
      verifierDid,
      ...(asksNullifier ? { verifierId: didToId(verifierDid) } : {}),
      thid,
      message: message ?? "",
      ...(to ? { to } : {}),
      createdAt: Math.floor(now),
      ...(expiresAt === undefined ? {} : { expiresAt }),
      authCircuits: accepted,
      queries,
    },
  };
}

function requestQueries(
  policy: Pick<CompiledPolicy, "name" | "queries" | "followCredential">,
  { now, scopeIds }: BuildAuthorizationRequestOptions,
): RequestedQuery[] {
  const own = queriesOn("offChain", policy);
  const queries = policy.followCredential ? withFollowing(own, policy.followCredential) : own;
  // Anyone with a wallet can answer an empty request.
  if (queries.length === 0) {
    throw new VeilgateError("POLICY_INVALID", `The policy ${policy.name} has no off-chain query.`, {
      hint: "Prove it on chain, or give it a query whose circuit does not end in OnChain.",
    });
  }
  const ids = scopeIds ?? randomScopeIds(queries.length);
  const usable = new Set(ids.filter((id) => Number.isInteger(id) && id >= 1 && id <= MAX_SCOPE_ID));
  if (ids.length !== queries.length || usable.size !== ids.length) {
    throw new TypeError(`scopeIds must be ${queries.length} different numbers from 1 to ${MAX_SCOPE_ID}.`);
  }
  return queries.map((query, index) => ({ ...freezeQuery(query, now), id: BigInt(ids[index] ?? 0) }));
}

function randomScopeIds(count: number): number[] {
  const ids = new Set<number>();
  while (ids.size < count) {
    const [id] = crypto.getRandomValues(new Uint32Array(1));
    if (id) ids.add(id);
  }
  return [...ids];
}
