import type { CircuitId, ProofType } from "../iden3/circuits.js";
import type { Operator } from "../iden3/operators.js";

/**
 * One value of a credential's field.
 *
 * @example
 * const birthday: QueryScalar = 19900101;
 */
export type QueryScalar = string | number | boolean;
/**
 * What a condition compares a field with: one value, or a list for an operator such as `$in`.
 *
 * @example
 * const countries: QueryValue = [250, 276];
 */
export type QueryValue = QueryScalar | QueryScalar[];

/**
 * A query as a wallet reads it.
 *
 * @example
 * const query: WalletQuery = {
 *   allowedIssuers: ["did:iden3:privado:main:…"],
 *   context: "https://veilgate.example/contexts/kyc-age-v1.jsonld",
 *   type: "KYCAgeCredential",
 *   credentialSubject: { birthday: { $lt: 20080101 } },
 * };
 */
export interface WalletQuery {
  allowedIssuers: string[];
  context: string;
  type: string;
  credentialSubject?: Record<string, Record<string, QueryValue>>;
  /** Asks for the credential's revocation nonce. Only a policy with `followCredential` does. */
  credentialStatus?: { revocationNonce: Record<string, never> };
  /** Asks for the credential's expiry, likewise. */
  expirationDate?: Record<string, never>;
  skipClaimRevocationCheck?: boolean;
  proofType?: ProofType;
  groupId?: number;
}

/**
 * A query as a wallet gets it, in a message's `scope`. An id above 2^53 is a decimal string.
 *
 * @example
 * import type { WalletQuery } from "@veilgate/protocol";
 *
 * declare const query: WalletQuery;
 * const request: ProofRequest = { id: 1, circuitId: "credentialAtomicQuerySigV2", query };
 */
export interface ProofRequest {
  id: number | string;
  circuitId: string;
  optional?: boolean;
  params?: { nullifierSessionId: string };
  query: WalletQuery;
}

/**
 * The name by which an admission and a token say that a query was proved, and the `anyOf` that the query is in.
 *
 * @example
 * const accredited: QueryOption = { name: "accredited", anyOf: 1 };
 */
export interface QueryOption {
  /** The queries of one entry share it, and it counts only if they are all proved. */
  name?: string;
  /** From 1. Of the alternatives that share it, at least one must be proved. Each has a name, and is `optional`. */
  anyOf?: number;
}

/**
 * A proof request, with the words that a person is shown for it.
 *
 * @example
 * import type { ProofRequest } from "@veilgate/protocol";
 *
 * const withTitle = (request: ProofRequest): TitledProofRequest => ({ ...request, subjectTitle: "18 or older" });
 */
export interface TitledProofRequest extends ProofRequest, QueryOption {
  subjectTitle: string;
}

/**
 * A field of a credential, with the place where the circuits find it.
 *
 * @example
 * const isInteger = (field: CompiledField) => field.datatype.endsWith("#integer");
 */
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

/**
 * A checked test of one field.
 *
 * @example
 * const minAgeOf = (condition: CompiledCondition) => (condition.operator === "$minAge" ? condition.years : 0);
 */
export type CompiledCondition =
  | {
      field: CompiledField;
      operator: Exclude<Operator, "$noop">;
      /** The operand as the wallet is sent it, with any padding or added bound. A disclosure has none. */
      operand?: QueryValue;
      /** The operand as field elements, without the zeros that fill a circuit. `$exists` has a plain 1 or 0. */
      values: bigint[];
    }
  | { field: CompiledField; operator: "$minAge"; years: number; months?: number; days?: number };

/**
 * One checked query of a policy. It holds no date: a `$minAge` becomes one only when a request is made.
 *
 * @example
 * const fieldsOf = (query: CompiledQuery) => query.conditions.map(({ field }) => field.name);
 */
export interface CompiledQuery extends QueryOption {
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

/**
 * What is asked of a followed credential: always its revocation nonce, and its expiry if `expiry` is set.
 *
 * @example
 * const ofTypeWithoutExpiry: Following = { expiry: false };
 */
export interface Following {
  expiry: boolean;
}

/**
 * One checked policy of a policy file.
 *
 * @example
 * const validForDays = (policy: CompiledPolicy) => policy.validFor / 86_400;
 */
export interface CompiledPolicy {
  name: string;
  /** How long an admission lasts, in seconds from the proof's own time. */
  validFor: number;
  queries: CompiledQuery[];
  /** Set if one person gets one address. Then exactly one query has a nullifier, and it is required. */
  onePerPerson?: true;
  /**
   * An object if access ends with the credentials of the off-chain queries, none of which is then on a V2 circuit.
   * It is `false` if the file says so, and missing if the file is silent.
   */
  followCredential?: Following | false;
  /** Set if the author means a wildcard issuer to hold in production too. */
  allowAnyIssuer?: true;
  /** The positions of the V2 queries whose file asks for `BJJSignature2021`. Their circuit alone does not tell. */
  asksSignature?: number[];
}

/**
 * A checked policy file, as `loadProject` gives it.
 *
 * @example
 * const findAdult = (project: CompiledProject) => project.policies.find(({ name }) => name === "adult");
 */
export interface CompiledProject {
  name: string;
  policies: CompiledPolicy[];
}
