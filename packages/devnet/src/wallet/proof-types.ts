import type { ProofQuery, W3CCredential } from "@0xpolygonid/js-sdk";
import { VeilgateError } from "@veilgate/protocol";
import { circuits, isCircuitId } from "@veilgate/protocol/internal/iden3";
import type { Holder } from "./holder.js";

/** Whether a credential has the issuer's proof that a query needs. js-sdk doesn't look, and fails in the circuit. */
export function hasProofFor(credential: W3CCredential, circuitId: string, asked: unknown): boolean {
  const needed = neededProofType(circuitId, asked);
  if (needed === "BJJSignature2021") return credential.getBJJSignature2021Proof() !== undefined;
  return needed === undefined || credential.getIden3SparseMerkleTreeProof() !== undefined;
}

/** Throws unless one of the credentials that meet a query has that proof. */
export async function requireIssuersProof(
  { name, credentials }: Holder,
  circuitId: string,
  query: ProofQuery,
): Promise<void> {
  const { type, proofType } = query;
  if ((await credentials.findByQuery(query)).some((each) => hasProofFor(each, circuitId, proofType))) return;
  const [lack, hint] =
    neededProofType(circuitId, proofType) === "BJJSignature2021"
      ? ["no signature", "Have it issued with a signature, or ask for a V3 circuit with no proofType."]
      : ["no Merkle proof yet", "Publish the issuer's state, and fetch the credential again."];
  const message = `${name} holds a ${type} that meets the request, but it has ${lack}.`;
  throw new VeilgateError("NO_MATCHING_CREDENTIAL", message, { field: type, hint });
}

/** A V2 circuit takes one type, whatever the query's `proofType` says. */
function neededProofType(circuitId: string, asked: unknown): unknown {
  return (isCircuitId(circuitId) ? circuits[circuitId].proofType : undefined) ?? (asked || undefined);
}
