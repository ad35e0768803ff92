import { type ProofServiceOptions, VerifiableConstants } from "@0xpolygonid/js-sdk";
import type { ContextStore } from "@veilgate/policy";

export type DocumentLoader = NonNullable<ProofServiceOptions["documentLoader"]>;

const { JSONLD_SCHEMA: core, AUTH: auth } = VerifiableConstants;
const builtIn = new Map<string, string>([
  [core.W3C_CREDENTIAL_2018, core.W3C_VC_DOCUMENT_2018],
  [core.IDEN3_CREDENTIAL, core.IDEN3_PROOFS_DEFINITION_DOCUMENT],
  [core.IDEN3_DISPLAY_METHOD, core.IDEN3_DISPLAY_METHOD_DEFINITION_DOCUMENT],
  [auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSON_URL, auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSON],
  [auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSONLD_URL, auth.AUTH_BJJ_CREDENTIAL_SCHEMA_JSONLD],
]);

/** Gives js-sdk its own core documents and the project's pinned ones. Its default would fetch any URL. */
export function createDocumentLoader(contexts: Pick<ContextStore, "find">): DocumentLoader {
  return async (url) => {
    const text = builtIn.get(url);
    const document = text === undefined ? await contexts.find(url) : JSON.parse(text);
    if (!document) throw new Error(`${url} is not among the project's pinned contexts.`);
    return { documentUrl: url, document };
  };
}
