import type { CircuitId } from "./circuits.js";
import type { Operator } from "./operators.js";

export type QueryScalar = string | number | boolean;
export type QueryValue = QueryScalar | QueryScalar[];

/** A query as a wallet reads it. */
export interface WalletQuery {
  allowedIssuers: string[];
  context: string;
  type: string;
  credentialSubject?: Record<string, Record<string, QueryValue>>;
  skipClaimRevocationCheck?: boolean;
}

/** One entry of a request's `scope`. An id above 2^53 is a decimal string. */
export interface ProofRequest {
  id: number | string;
  circuitId: string;
  query: WalletQuery;
}

/** A proof request, with the words that a person is shown for it. */
export interface TitledProofRequest extends ProofRequest {
  subjectTitle: string;
}

/** A field of a credential, located as the circuits need it. */
export interface CompiledField {
  name: string;
  /** The XSD type's full IRI. */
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
      /** The operand as the wallet is sent it. A disclosure has none. */
      operand?: QueryValue;
      /** The operand as field elements. */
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
}

export interface CompiledPolicy {
  name: string;
  /** How long an admission lasts, in seconds from the proof's own time. */
  validFor: number;
  queries: CompiledQuery[];
}

export interface CompiledProject {
  name: string;
  policies: CompiledPolicy[];
}
