import { VerifiableConstants } from "@0xpolygonid/js-sdk";

const { JSONLD_SCHEMA: core, AUTH: auth } = VerifiableConstants;

/** The contexts and schemas that js-sdk carries, as text by URL. They are never fetched. */
export const coreDocuments: ReadonlyMap<string, string> = new Map([
  [core.W3C_CREDENTIAL_2018, core.W3C_VC_DOCUMENT_2018],
  [core.IDEN3_CREDENTIAL, core.IDEN3_PROOFS_DEFINITION_DOCUMENT],
  [core.IDEN3_DISPLAY_METHOD, core.IDEN3_DISPLAY_METHOD_DEFINITION_DOCUMENT],
  [auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSON_URL, auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSON],
  [auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSONLD_URL, auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSONLD],
]);
