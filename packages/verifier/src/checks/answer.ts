import type { CircuitId, RequestedQuery } from "@veilgate/protocol";
import type { Disclosed } from "./disclosure.js";

/** What a V2 or V3 proof shows of the credential as a whole. */
export interface Issuance {
  issuer: string;
  provedAt: number;
  unrevoked: boolean;
}

/** A proof that fits its own query, and has yet to fit its group. */
export interface Answer {
  query: RequestedQuery;
  circuitId: CircuitId;
  /** 0 for a proof that is linked to nothing. */
  linkId: bigint;
  disclosed: Disclosed | undefined;
  /** A linked proof has none of its own. */
  issuance?: Issuance;
  nullifier?: bigint | undefined;
}
