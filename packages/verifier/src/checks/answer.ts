import type { CircuitId, RequestedQuery } from "@veilgate/protocol";
import type { DisclosedCredential } from "../verdict.js";
import type { Disclosed } from "./disclosure.js";

/** What a V2 or V3 proof shows of the credential as a whole. */
export interface Issuance {
  issuer: string;
  provedAt: number;
  unrevoked: boolean;
}

/** A followed credential's revocation nonce and expiry. */
export type Standing = Omit<DisclosedCredential, "issuer">;

/** A proof that fits its own query, and has yet to fit its group. */
export interface Answer {
  query: RequestedQuery;
  circuitId: CircuitId;
  /** 0 for a proof that is linked to nothing. */
  linkId: bigint;
  disclosed: Disclosed | undefined;
  /** A linked proof has none of its own. */
  issuance?: Issuance;
  /** Only from the query that follows its group's credential. */
  standing?: Standing;
  nullifier?: bigint | undefined;
}
