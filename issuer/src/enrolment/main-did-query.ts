import type { RequestedQuery } from "@veilgate/protocol";
import type { ValidVerdict } from "@veilgate/verifier";
import { issuanceDateField } from "@veilgate/verifier/internal";
import type { EnrolmentTypeRow } from "../tables.js";

// An issuer can't tell a main DID from a profile by looking at it. But the V3 circuit gives the nullifier 0 exactly
// when a credential's subject is the main DID. No wallet can disclose that subject, so the credential's time of
// issuance says which credential the proof is about.

const CIRCUIT = "credentialAtomicQueryV3";
const [QUERY_ID, SESSION_ID] = [1, 1];

export interface MainDidAnswer {
  /** A DID of the identity that holds the credential. */
  sender: string;
  issuedAt: Date;
  isOnMainDid: boolean;
}

/** The query as a wallet is sent it. */
export function writeMainDidQuery({ did, context, type }: EnrolmentTypeRow): object {
  return {
    id: QUERY_ID,
    circuitId: CIRCUIT,
    params: { nullifierSessionId: String(SESSION_ID) },
    query: { allowedIssuers: [did], context, type, issuanceDate: {} },
  };
}

/** The same query, as the verifier takes it. */
export function compileMainDidQuery(
  { did, context, type, title }: EnrolmentTypeRow,
  schema: bigint,
): RequestedQuery {
  return {
    id: BigInt(QUERY_ID),
    subjectTitle: title,
    circuitId: CIRCUIT,
    allowedIssuers: [did],
    context,
    type,
    schema,
    merklized: true,
    skipClaimRevocationCheck: false,
    conditions: [{ field: issuanceDateField, operator: "$sd", values: [] }],
    nullifierSessionId: BigInt(SESSION_ID),
    allowsZeroNullifier: true,
  };
}

export function readMainDidAnswer({ did, proofs: [proof] }: ValidVerdict): MainDidAnswer {
  if (proof?.status !== "verified") throw new TypeError("A required query has no proof.");
  return {
    sender: did,
    issuedAt: new Date(String(proof.disclosed?.issuanceDate)),
    isOnMainDid: proof.nullifier === "0",
  };
}
