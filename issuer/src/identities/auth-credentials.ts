import { randomUUID } from "node:crypto";
import { VerifiableConstants } from "@0xpolygonid/js-sdk";
import { Claim, ClaimOptions, SchemaHash } from "@iden3/js-iden3-core";
import { VeilgateError } from "@veilgate/protocol";
import { leafOf } from "../credentials/core-claim.js";
import { writeDocument } from "../credentials/document.js";
import { storeCredential, withFreeNonce } from "../credentials/store.js";
import { type Parts, toSeconds } from "../parts.js";
import { loadPoseidon } from "../poseidon.js";
import { brokenConstraint, type Database, type IdentityRow, type StatusType } from "../tables.js";
import type { BabyJubjubKey } from "./baby-jubjub.js";
import { findKey, lockKeys } from "./keys.js";

interface ClaimTerms {
  revNonce: number;
  version?: number | undefined;
  /** Unix seconds. */
  expiration?: number | undefined;
}

export interface AuthCredentialRequest extends Omit<ClaimTerms, "revNonce"> {
  keyID: string;
  revNonce?: number | undefined;
  credentialStatusType: StatusType;
}

interface NewAuthority {
  did: string;
  keyId: string;
  claim: Claim;
  statusType: StatusType;
  /** 0 for the key in a genesis state. */
  addedIn: 0 | null;
}

const { AUTH } = VerifiableConstants;
const authSchema = {
  url: AUTH.AUTH_BJJ_CREDENTIAL_SCHEMA_JSON_URL,
  context: AUTH.AUTH_BJJ_CREDENTIAL_SCHEMA_JSONLD_URL,
  type: AUTH.AUTH_BJJ_CREDENTIAL_TYPE,
};

export function buildAuthClaim(
  { publicKey }: BabyJubjubKey,
  { revNonce, version = 0, expiration }: ClaimTerms,
): Claim {
  const claim = Claim.newClaim(
    SchemaHash.authSchemaHash,
    ClaimOptions.withIndexDataInts(...publicKey.p),
    ClaimOptions.withRevocationNonce(BigInt(revNonce)),
    ClaimOptions.withVersion(version),
  );
  if (expiration !== undefined) claim.setExpirationDate(new Date(expiration * 1000));
  return claim;
}

/** Gives the credential's id. Its key can sign once a state that holds it is published. */
export async function createAuthCredential(
  parts: Pick<Parts, "db" | "keyRing" | "now" | "publicUrl">,
  identity: IdentityRow,
  request: AuthCredentialRequest,
): Promise<string> {
  const { keyID: keyId, expiration, credentialStatusType: statusType } = request;
  const refuse = (field: string, message: string): VeilgateError =>
    new VeilgateError("REQUEST_INVALID", message, { field });
  const key = await findKey(parts.db, identity, keyId).catch((error) =>
    Promise.reject(
      error.code === "NOT_FOUND" ? refuse("keyID", "keyID names no key of this identity.") : error,
    ),
  );
  if (key.key_type !== "babyjubJub") throw refuse("keyID", "keyID must name a babyjubJub key.");
  if (expiration !== undefined && expiration <= toSeconds(parts.now()))
    throw refuse("expiration", "expiration has passed.");
  const signer = await parts.keyRing.signer(keyId);
  return withFreeNonce(request.revNonce, (revNonce) =>
    parts.db.transaction().execute(async (transaction) => {
      await lockKeys(transaction, identity);
      // The key may have been deleted since it was read.
      await findKey(transaction, identity, keyId);
      const claim = buildAuthClaim(signer, { ...request, revNonce });
      return storeAuthCredential(parts, transaction, {
        did: identity.did,
        keyId,
        claim,
        statusType,
        addedIn: null,
      });
    }),
  ).catch((error) => {
    if (!["issuer_auth_key", "issuer_claim_path"].includes(brokenConstraint(error) ?? "")) throw error;
    // A second claim for a revoked key would bring back all that it signed.
    throw new VeilgateError("ALREADY_EXISTS", "This key has had an auth credential already.", {
      field: "keyID",
      hint: "Create a new key.",
    });
  });
}

export async function storeAuthCredential(
  parts: Pick<Parts, "now" | "publicUrl">,
  transaction: Database,
  authority: NewAuthority,
): Promise<string> {
  const { did, claim, statusType } = authority;
  const [, , x, y] = claim.rawSlotsAsInts().map(String);
  const id = randomUUID();
  const expiry = claim.getExpirationDate();
  const document = writeDocument(parts, authSchema, {
    id,
    did,
    statusType,
    nonce: Number(claim.getRevocationNonce()),
    credentialSubject: { x, y },
    expiration: expiry ? toSeconds(expiry) : undefined,
  });
  const links = { key_id: authority.keyId };
  await storeCredential(
    parts,
    transaction,
    {
      id,
      schema: authSchema,
      document,
      claim,
      leaf: leafOf(claim, await loadPoseidon()),
      inTree: true,
      links,
    },
    authority,
  );
  return id;
}
