import { randomUUID } from "node:crypto";
import { VeilgateError } from "@veilgate/protocol";
import type { Transaction } from "kysely";
import { defaultDisplayOf } from "../display/display-methods.js";
import { explainJsonLd } from "../documents/json-ld-faults.js";
import { findSigner } from "../identities/authorities.js";
import { refuseFormerHolder } from "../members/former-holders.js";
import { type Parts, toSeconds } from "../parts.js";
import { loadPoseidon } from "../poseidon.js";
import { brokenConstraint, type IdentityRow, type Tables } from "../tables.js";
import { leafOf, toCoreClaim } from "./core-claim.js";
import { writeDocument } from "./document.js";
import { encryptDocument } from "./encryption.js";
import { invalidField } from "./invalid-field.js";
import { type CredentialRequest, MERKLE_PROOF, SIGNATURE_PROOF } from "./request.js";
import { type NewCredential, storeCredential, withFreeNonce } from "./store.js";
import { checkSubjectDid, checkSubjectValues } from "./subject.js";

export interface IssueOptions {
  links?: NewCredential["links"];
  /** Runs in the transaction that stores the credential, before it. If it throws, nothing is stored. */
  alongside?(transaction: Transaction<Tables>, id: string): Promise<void>;
}

/** Thrown when a key was revoked between its signature and the commit. */
class RevokedMeanwhile extends Error {}

/** The parts that are needed for signing and storing a credential. */
export type IssuingParts = DraftingParts & Pick<Parts, "counter" | "keyRing" | "requireCurrent">;

/** Gives the credential's id once it is committed. The trees take it at the next publish, so issuances share no lock. */
export async function issueCredential(
  parts: IssuingParts,
  identity: IdentityRow,
  request: CredentialRequest,
  options: IssueOptions = {},
): Promise<string> {
  await parts.requireCurrent(identity);
  const isSigned = request.proofs?.includes(SIGNATURE_PROOF) ?? true;
  const id = await withFreeNonce(request.revNonce, async (nonce) => {
    const credential = { ...(await draftCredential(parts, identity, request, nonce)), links: options.links };
    await signAndStore(parts, identity, credential, { isSigned, ...options });
    return credential.id;
  }).catch(explainClash);
  parts.counter.inc({ event: "issued" });
  return id;
}

/** The parts that are needed for writing a credential that is not signed yet. */
export type DraftingParts = Pick<Parts, "db" | "documents" | "loadSchema" | "now" | "publicUrl">;

/** Checks a request, and builds its document and claim. It stores nothing. */
export async function draftCredential(
  parts: DraftingParts,
  identity: IdentityRow,
  request: CredentialRequest,
  nonce = 1,
): Promise<NewCredential> {
  const { credentialSubject, expiration, encryptionKey, claimID: id = randomUUID() } = request;
  checkSubjectDid(credentialSubject.id);
  if (credentialSubject.id === identity.did)
    throw invalidField("credentialSubject.id", "can't be the issuer itself");
  if (expiration !== undefined && expiration <= toSeconds(parts.now()))
    throw invalidField("expiration", "has passed");
  if (request.refreshService && expiration === undefined)
    throw invalidField("refreshService", "needs an expiration");
  const schema = await parts.loadSchema(request.credentialSchema, request.type);
  if (!schema.merklized && request.merklizedRootPosition) {
    throw invalidField("merklizedRootPosition", "can't be set for a type that is not merklized");
  }
  checkSubjectValues(schema, credentialSubject, parts.now(), `urn:uuid:${id}`);

  const document = writeDocument(parts, schema, {
    ...request,
    id,
    nonce,
    did: identity.did,
    statusType: request.credentialStatusType ?? identity.status_type,
    displayMethod: request.displayMethod ?? (await defaultDisplayOf(parts, identity, schema)),
  });
  schema.validate(document);
  const claim = await toCoreClaim(document, request, parts.documents.require).catch(
    explainJsonLd("CREDENTIAL_INVALID"),
  );
  const inTree = request.proofs?.includes(MERKLE_PROOF) ?? true;
  return {
    id,
    schema,
    document,
    claim,
    leaf: leafOf(claim, await loadPoseidon()),
    inTree,
    encrypted: encryptionKey && (await encryptDocument(document, encryptionKey)),
  };
}

async function signAndStore(
  parts: Pick<Parts, "db" | "keyRing" | "now" | "publicUrl">,
  identity: IdentityRow,
  credential: NewCredential,
  { isSigned, alongside }: IssueOptions & { isSigned: boolean },
): Promise<void> {
  const signer = isSigned ? await findSigner(parts.db, identity, parts.now()) : undefined;
  const poseidon = await loadPoseidon();
  const claimHash = poseidon([credential.leaf.key, credential.leaf.value]);
  const signed = signer && {
    by: signer.nonce,
    signature: (await parts.keyRing.signer(signer.key_id)).sign(claimHash, poseidon).hex(),
  };
  await parts.db
    .transaction()
    .execute(async (transaction) => {
      // This runs first, so that locks are taken in the same order as in a revocation. The other order could deadlock.
      await alongside?.(transaction, credential.id);
      if (!credential.links?.person)
        await refuseFormerHolder(transaction, identity.did, String(credential.document.credentialSubject.id));
      if (signed) {
        // A revocation of the key waits for this lock, and so finds every credential that the key has signed.
        const key = await transaction
          .selectFrom("issuer_claims")
          .select("revoked_at")
          .where("did", "=", identity.did)
          .where("nonce", "=", signed.by)
          .forShare()
          .executeTakeFirstOrThrow();
        if (key.revoked_at) throw new RevokedMeanwhile();
      }
      await storeCredential(parts, transaction, credential, { signed });
    })
    .catch((error) =>
      error instanceof RevokedMeanwhile
        ? signAndStore(parts, identity, credential, { isSigned, alongside })
        : Promise.reject(error),
    );
}

function explainClash(error: unknown): never {
  switch (brokenConstraint(error)) {
    case "issuer_credential_id":
      throw new VeilgateError("ALREADY_EXISTS", "Another credential has this claimID.", { field: "claimID" });
    case "issuer_claim_path":
      throw new VeilgateError("ALREADY_EXISTS", "The claims tree has a credential at this one's index.", {
        field: "version",
        hint: "A type that is not merklized repeats its index for the same subject and fields. Give another version, or ask for a signature alone.",
      });
    default:
      throw error;
  }
}
