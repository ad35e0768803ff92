import type { FrozenQuery } from "../policy/frozen-query.js";
import type { Following } from "../policy/policy.js";
import type { AuthCircuitId } from "./circuits.js";

/**
 * An off-chain query, with the id that its proof must carry.
 *
 * @example
 * const describe = ({ id, subjectTitle }: RequestedQuery) => `${id}: ${subjectTitle}`;
 */
export interface RequestedQuery extends FrozenQuery {
  id: bigint;
  /** Set on the linked query, without conditions, that asks for its group's revocation nonce and expiry. */
  following?: Following;
  /** Takes the nullifier 0, which shows that the credential is on its holder's main DID. It stands for no person. */
  allowsZeroNullifier?: true;
}

/**
 * All that a verifier needs of one authorization request. It survives `structuredClone`.
 *
 * @example
 * const hasExpired = ({ expiresAt = Infinity }: CompiledRequest, now: number) => now > expiresAt;
 */
export interface CompiledRequest {
  /** The request's `from`, to which the response must be addressed. */
  verifierDid: string;
  /** `verifierDid` as circuits know it. It is set whenever a query asks for a nullifier. */
  verifierId?: bigint;
  /** The thread that the response must continue. */
  thid: string;
  /** What the response must repeat. No message is the empty one. */
  message: string;
  /**
   * For a message that answers no request, such as a credential fetch: its type. It is then checked for its sender,
   * audience and expiry, and `thid` and `message` are not compared.
   */
  messageType?: string;
  /** The only DID that may answer, if the request names one. */
  to?: string;
  /** The Unix second at which it was made. A proof dated earlier, by more than the clock margin, is refused. */
  createdAt?: number;
  /** The last Unix second at which the request can be answered. */
  expiresAt?: number;
  /** The circuits that may authenticate the sender. None, if the request accepts no ZK envelope. */
  authCircuits: AuthCircuitId[];
  /**
   * In the request's order, with distinct ids. A linked query's group holds a V3 query of the same
   * schema; if the linked query is required, so is one of those.
   */
  queries: RequestedQuery[];
}
