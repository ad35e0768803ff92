import {
  type CredentialRequest,
  type CredentialStatus,
  type CredentialStatusType,
  VerifiableConstants,
  W3CCredential,
} from "@0xpolygonid/js-sdk";
import { DID } from "@iden3/js-iden3-core";
import type { SchemaName } from "../documents/schema-name.js";
import type { StatusType } from "../tables.js";

export interface DocumentTerms {
  id: string;
  did: string;
  nonce: number;
  statusType: StatusType;
  credentialSubject: Record<string, unknown>;
  /** Unix seconds. */
  expiration?: number | undefined;
  displayMethod?: { id: string; type: string } | undefined;
  refreshService?: { id: string; type: string } | undefined;
}

export function agentUrl(publicUrl: string): string {
  return `${publicUrl}/v2/agent`;
}

/** The agent, under a URL of its own. JSON-LD would take a status and a refresh service with one id for one object. */
export function refreshUrl(publicUrl: string): string {
  return `${agentUrl(publicUrl)}?refresh`;
}

/** Where a wallet asks whether a nonce is revoked. */
export function statusOf(publicUrl: string, did: string, type: StatusType, nonce: number): CredentialStatus {
  const direct = `${publicUrl}/v2/identities/${did}/credentials/revocation/status/${nonce}`;
  return {
    id: type === "SparseMerkleTreeProof" ? direct : agentUrl(publicUrl),
    type: type as CredentialStatusType,
    revocationNonce: nonce,
  };
}

/** The W3C credential, with no proof yet. */
export function writeDocument(
  { publicUrl, now }: { publicUrl: string; now(): Date },
  schema: SchemaName,
  terms: DocumentTerms,
): W3CCredential {
  const { did, expiration, displayMethod, refreshService } = terms;
  const status = statusOf(publicUrl, did, terms.statusType, terms.nonce);
  const document = W3CCredential.fromCredentialRequest(DID.parse(did), {
    id: `urn:uuid:${terms.id}`,
    context: [
      ...(displayMethod ? [VerifiableConstants.JSONLD_SCHEMA.IDEN3_DISPLAY_METHOD] : []),
      schema.context,
    ],
    type: schema.type,
    credentialSchema: schema.url,
    // The subject is copied, since the type is written into it.
    credentialSubject: { ...terms.credentialSubject } as CredentialRequest["credentialSubject"],
    issuanceDate: now().getTime(),
    expiration: expiration && expiration * 1000,
    displayMethod,
    refreshService,
    revocationOpts: status,
  });
  document.credentialStatus = status;
  return document;
}
