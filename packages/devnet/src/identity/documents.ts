import type { ProofServiceOptions } from "@0xpolygonid/js-sdk";
import { coreDocuments } from "@veilgate/issuer/internal";
import type { ContextStore } from "@veilgate/policy";

export type DocumentLoader = NonNullable<ProofServiceOptions["documentLoader"]>;

/** Gives js-sdk its own core documents and the project's pinned ones. Its default would fetch any URL. */
export function createDocumentLoader(contexts: Pick<ContextStore, "find">): DocumentLoader {
  return async (url) => {
    const text = coreDocuments.get(url);
    const document = text === undefined ? await contexts.find(url) : JSON.parse(text);
    if (!document) throw new Error(`${url} is not among the project's pinned contexts.`);
    return { documentUrl: url, document };
  };
}
