import {
  type ProofQuery,
  type RevocationStatus,
  VerifiableConstants,
  type W3CCredential,
} from "@0xpolygonid/js-sdk";
import { DID } from "@iden3/js-iden3-core";
import type { Holder } from "./holder.js";
import { hasProofFor } from "./proof-types.js";

const { ERRORS } = VerifiableConstants;

/**
 * js-sdk takes the first credential whose own nonce is unrevoked, and then fails if it has expired, lacks
 * the proof that the circuit needs, or its issuer's key is revoked. This passes over those. It throws the SDK's errors, by which an optional query is skipped.
 * With `force`, it falls back on one that can't hold.
 */
export async function chooseCredential(
  holder: Holder,
  did: DID,
  query: ProofQuery,
  { force, circuitId }: { force: boolean; circuitId: string },
): Promise<{ cred: W3CCredential; revStatus: RevocationStatus | undefined }> {
  const { identities, credentials } = holder;
  const asked = force ? { type: query.type, context: query.context } : query;
  const owned = (await identities.findOwnedCredentialsByDID(did, asked)).filter(
    (each) => force || hasProofFor(each, circuitId, query.proofType),
  );
  const [first] = owned;
  if (!first) throw new Error(ERRORS.PROOF_SERVICE_NO_CREDENTIAL_FOR_IDENTITY_OR_PROFILE);
  const current = owned.filter(
    ({ expirationDate }) => !expirationDate || Date.parse(expirationDate) > holder.clock.ms(),
  );
  for (const cred of current) {
    const revStatus = asked.skipClaimRevocationCheck
      ? undefined
      : await credentials.getRevocationStatusFromCredential(cred);
    if (!revStatus?.mtp.existence && !(await isKeyRevoked(holder, cred))) return { cred, revStatus };
  }
  if (force) return { cred: first, revStatus: await credentials.getRevocationStatusFromCredential(first) };
  throw new Error(
    current.length > 0
      ? ERRORS.CREDENTIAL_WALLET_ALL_CREDENTIALS_ARE_REVOKED
      : ERRORS.PROOF_SERVICE_CREDENTIAL_IS_EXPIRED,
  );
}

async function isKeyRevoked({ credentials }: Holder, credential: W3CCredential): Promise<boolean> {
  const signer = credential.getBJJSignature2021Proof()?.issuerData;
  if (!signer) return false;
  const parties = { issuerDID: signer.id, userDID: DID.parse(String(credential.credentialSubject.id)) };
  return (await credentials.getRevocationStatus(signer.credentialStatus, parties)).mtp.existence;
}
