import type { RequestedQuery } from "@veilgate/protocol";
import type { Identity } from "@veilgate/protocol/internal/iden3";
import { proofTypeCodes, toJsonInteger } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import { describeDuration } from "../refusal.js";
import type { AtomicSignals, V3Signals } from "../wire/signals.js";
import type { Answer } from "./answer.js";
import { checkCondition } from "./condition.js";
import { identify, type Verification } from "./verification.js";

/** The checks of a V2 or V3 proof, which ties one condition to an issuer and a holder. */
export function checkAtomicProof(
  verification: Verification,
  query: RequestedQuery,
  signals: AtomicSignals,
  holder: Identity,
  presentation: unknown,
): Omit<Answer, "query" | "circuitId"> {
  const { checklist } = verification;
  checklist.begin("It was made by the sender, for this query's id");
  if (signals.userId !== holder.id)
    refuse("HOLDER_MISMATCH", "The proof is about someone other than the sender.");
  if (signals.requestId !== query.id)
    refuse("REQUEST_ID_MISMATCH", "The proof was made for another query id.");

  checklist.begin("The credential is of the type asked for");
  if (signals.schema !== query.schema) {
    refuse(
      "SCHEMA_MISMATCH",
      `The proof is about another type of credential than this context's ${query.type}.`,
    );
  }

  const disclosed = checkCondition(verification, query, signals, presentation);

  checklist.begin("The issuer is allowed");
  const issuer = identify(verification, signals.issuerId, "issuer");
  if (!allowsIssuer(query, issuer.did)) {
    refuse("ISSUER_NOT_ALLOWED", `The issuer ${issuer.did} is not among its allowedIssuers.`);
  }

  checklist.begin("Revocation was checked, unless the query skips that");
  // The V2 circuits let any number through here.
  if (signals.isRevocationChecked > 1n) refuse("PROOF_MALFORMED", "isRevocationChecked is neither 0 nor 1.");
  const unrevoked = signals.isRevocationChecked === 1n;
  if (!unrevoked && !query.skipClaimRevocationCheck) {
    refuse("REVOCATION_NOT_CHECKED", "The proof does not show that the credential is unrevoked.");
  }

  const provedAt = checkTime(verification, signals.timestamp);
  demandStates(verification, query, signals, issuer, unrevoked);
  const issuance = { issuer: issuer.did, provedAt, unrevoked };
  if (signals.family === "v2") return { linkId: 0n, disclosed, issuance };

  checkProofType(verification, query, signals);
  return {
    linkId: signals.linkId,
    disclosed,
    issuance,
    nullifier: checkNullifier(verification, query, signals),
  };
}

export function allowsIssuer({ allowedIssuers }: RequestedQuery, did: string): boolean {
  return allowedIssuers.includes(did) || allowedIssuers.includes("*");
}

function checkTime({ checklist, limits, now, request }: Verification, timestamp: bigint): number {
  checklist.begin("It is neither too old nor dated in the future");
  const age = now - Number(timestamp);
  if (age > limits.maxProofAge) {
    const [old, allowed] = [describeDuration(age), describeDuration(limits.maxProofAge)];
    refuse("PROOF_EXPIRED", `The proof is ${old} old; the limit is ${allowed}.`);
  }
  if (-age > limits.maxClockSkew) {
    const [ahead, allowed] = [describeDuration(-age), describeDuration(limits.maxClockSkew)];
    refuse("PROOF_IN_FUTURE", `The proof is dated ${ahead} in the future; the limit is ${allowed}.`);
  }
  if (request.createdAt !== undefined) {
    // The prover chooses the date, and the circuit judges the credential's expiry by it.
    checklist.begin("It is not dated before the request");
    const lead = request.createdAt - Number(timestamp);
    if (lead > limits.maxClockSkew) {
      const [early, allowed] = [describeDuration(lead), describeDuration(limits.maxClockSkew)];
      refuse(
        "PROOF_BEFORE_REQUEST",
        `The proof is dated ${early} before the request; the limit is ${allowed}.`,
      );
    }
  }
  return Number(timestamp);
}

/** The circuit only echoes the issuer's id. It is the chain that ties both states to it. */
function demandStates(
  { demands, limits }: Verification,
  query: RequestedQuery,
  signals: AtomicSignals,
  { id, network }: Identity,
  unrevoked: boolean,
): void {
  const queryId = toJsonInteger(query.id);
  const about = (state: bigint) => ({ kind: "state", network, id, state }) as const;
  demands.push({ question: about(signals.issuerState), use: "issuance", queryId });
  // A wallet that skips the check fills in a state that is nobody's.
  if (!unrevoked) return;
  const maxAge = limits.maxIssuerStateAge;
  demands.push({ question: about(signals.nonRevocationState), use: "nonRevocation", maxAge, queryId });
}

function checkProofType(
  { checklist }: Verification,
  { proofType }: RequestedQuery,
  signals: V3Signals,
): void {
  if (proofType === undefined) return;
  checklist.begin("The issuer vouches for it in the way asked for");
  if (signals.proofType !== BigInt(proofTypeCodes[proofType])) {
    refuse("PROOF_TYPE_MISMATCH", `The proof does not rest on a ${proofType}.`);
  }
}

function checkNullifier(
  verification: Verification,
  query: RequestedQuery,
  signals: V3Signals,
): bigint | undefined {
  verification.checklist.begin("It has the nullifier asked for, or none");
  const { nullifierSessionId } = query;
  if (nullifierSessionId === undefined) {
    if (signals.nullifierSessionId === 0n) return undefined;
    refuse("NULLIFIER_MISMATCH", "The proof has a nullifier session, and the query asks for none.");
  }
  if (signals.nullifierSessionId !== nullifierSessionId) {
    refuse("NULLIFIER_MISMATCH", `The nullifier was made for another session id than ${nullifierSessionId}.`);
  }
  if (signals.verifierId !== verification.request.verifierId) {
    refuse("NULLIFIER_MISMATCH", "The nullifier was made for another verifier.");
  }
  if (signals.nullifier === 0n && !query.allowsZeroNullifier) {
    refuse(
      "NULLIFIER_ZERO",
      "The nullifier is 0, since the credential is on your wallet's main identity (its genesis DID). Go back to its issuer's page, and get it on a private profile.",
    );
  }
  return signals.nullifier;
}
