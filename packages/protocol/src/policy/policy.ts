import type { CircuitId, ProofType } from "../iden3/circuits.js";
import type { Operator } from "../iden3/operators.js";

export type QueryScalar = string | number | boolean;
export type QueryValue = QueryScalar | QueryScalar[];

/** A query as a wallet reads it. */
export interface WalletQuery {
  allowedIssuers: string[];
  context: string;
  type: string;
  credentialSubject?: Record<string, Record<string, QueryValue>>;
  skipClaimRevocationCheck?: boolean;
  proofType?: ProofType;
  groupId?: number;
}

/** One entry of a request's `scope`. An id above 2^53 is a decimal string. */
export interface ProofRequest {
  id: number | string;
  circuitId: string;
  optional?: boolean;
  params?: { nullifierSessionId: string };
  query: WalletQuery;
}

/** A proof request, with the words that a person is shown for it. */
export interface TitledProofRequest extends ProofRequest {
  subjectTitle: string;
}

/** A field of a credential, located as the circuits need it. */
export interface CompiledField {
  /** Its path under `credentialSubject`, dotted if it is nested. */
  name: string;
  /** The XSD type's full IRI, from the pinned context. A disclosed value is hashed by this one. */
  datatype: string;
  /** Where a merklized credential keeps it; otherwise 0. */
  pathKey: bigint;
  /** Where a credential that is not merklized keeps it; otherwise 0. */
  slotIndex: number;
}

export type CompiledCondition =
  | {
      field: CompiledField;
      operator: Exclude<Operator, "$noop">;
      /** The operand as the wallet is sent it, with any padding or added bound. A disclosure has none. */
      operand?: QueryValue;
      /** The operand as field elements, without the zeros that fill a circuit. `$exists` has a plain 1 or 0. */
      values: bigint[];
    }
  | { field: CompiledField; operator: "$minAge"; years: number };

/** A checked query. It holds no date: `freezeQuery` turns `$minAge` into one. */
export interface CompiledQuery {
  /** The request id that the file asks for, if any. */
  id?: bigint;
  subjectTitle: string;
  circuitId: CircuitId;
  /** DIDs, or `["*"]` for anyone. */
  allowedIssuers: string[];
  context: string;
  type: string;
  schema: bigint;
  merklized: boolean;
  skipClaimRevocationCheck: boolean;
  /** Empty for a query that proves possession only. */
  conditions: CompiledCondition[];
  /** Set if the holder may leave this proof out. */
  optional?: true;
  /** Queries that share one are about one credential. Never 0, and never on a V2 circuit. */
  groupId?: number;
  /**
   * Set only where the query does not take its circuit's usual route. It is `machine` on every query of a policy
   * that the backend verifies, and `onChain` on a linked query whose group is proved on chain.
   */
  route?: "onChain" | "machine";
  /** Set where a V3 query asks for one. A V2 circuit implies its own, and a linked one proves none. */
  proofType?: ProofType;
  /** Set where a V3 query asks for a nullifier. Never 0. */
  nullifierSessionId?: bigint;
}

export interface CompiledPolicy {
  name: string;
  /** How long an admission lasts, in seconds from the proof's own time. */
  validFor: number;
  queries: CompiledQuery[];
  /** Set if one person gets one address. Then exactly one query has a nullifier, and it is required. */
  onePerPerson?: true;
  /** Set if the author means a wildcard issuer to hold in production too. */
  allowAnyIssuer?: true;
  /** The positions of the V2 queries whose file asks for `BJJSignature2021`. Their circuit alone does not tell. */
  asksSignature?: number[];
}

export interface CompiledProject {
  name: string;
  policies: CompiledPolicy[];
}
