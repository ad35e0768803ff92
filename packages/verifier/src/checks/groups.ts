import type { RequestedQuery } from "@veilgate/protocol";
import { toJsonInteger } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import type { VerifiedProof } from "../verdict.js";
import type { Answer, Issuance } from "./answer.js";
import { allowsIssuer } from "./atomic.js";
import type { Verification } from "./verification.js";

/** Ties the proofs of each group to one credential, and gives what each proof then claims. */
export function checkGroups(
  verification: Verification,
  answers: Answer[],
): Map<RequestedQuery, VerifiedProof> {
  const claims = new Map<RequestedQuery, VerifiedProof>();
  for (const answer of answers) {
    const { query, circuitId, nullifier, linkId, disclosed } = answer;
    const id = toJsonInteger(query.id);
    verification.checklist.queryId = id;
    const group = answers.filter(
      (other) => query.groupId !== undefined && other.query.groupId === query.groupId,
    );
    checkLink(verification, answer, group);
    const { issuer, provedAt } = answer.issuance ?? borrowIssuance(verification, query, group);
    const claim: VerifiedProof = { id, status: "verified", circuitId, issuer, provedAt };
    if (nullifier !== undefined) claim.nullifier = String(nullifier);
    if (linkId !== 0n) claim.linkId = String(linkId);
    if (disclosed) claim.disclosed = disclosed;
    claims.set(query, claim);
  }
  return claims;
}

function checkLink({ checklist }: Verification, { query, linkId }: Answer, group: Answer[]): void {
  if (query.groupId === undefined) {
    if (linkId === 0n) return;
    checklist.begin("It has no link id, since it is in no group");
    refuse("LINK_ID_MISMATCH", "The proof has a link id, and the query has no groupId.");
  }
  checklist.begin("It is about the same credential as the rest of its group");
  if (linkId === 0n) refuse("LINK_ID_MISMATCH", "The proof's link id is 0, which links it to nothing.");
  if (group.some((other) => other.linkId !== linkId)) {
    refuse("LINK_ID_MISMATCH", `The proofs of group ${query.groupId} do not all have the same link id.`);
  }
}

/** A linked circuit looks at no issuer, so one V3 proof of its group must meet the linked query's terms too. */
function borrowIssuance({ checklist }: Verification, query: RequestedQuery, group: Answer[]): Issuance {
  checklist.begin("A V3 proof in its group shows an issuer that it allows");
  const shown = group.flatMap((other) => other.issuance ?? []);
  if (shown.length === 0) {
    refuse("LINKED_PROOF_ALONE", "A linked proof shows no issuer, and no V3 proof of its group is given.");
  }
  const allowed = shown.filter(({ issuer }) => allowsIssuer(query, issuer));
  if (allowed.length === 0) {
    refuse("ISSUER_NOT_ALLOWED", "The issuer that its group shows is not among its own allowedIssuers.");
  }
  return (
    allowed.find(({ unrevoked }) => unrevoked || query.skipClaimRevocationCheck) ??
    refuse(
      "REVOCATION_NOT_CHECKED",
      "It does not skip the revocation check, and no V3 proof of its group made one.",
    )
  );
}
