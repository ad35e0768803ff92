import type { Options } from "@iden3/js-jsonld-merklization";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import jsonld, { type ActiveContext } from "jsonld";
import type { ContextStore } from "./context-store.js";

/** A JSON-LD context that has been loaded and processed. */
export interface LdContext {
  url: string;
  json: string;
  /** The terms at its top level. */
  terms: ActiveContext;
  /** For every call into a JSON-LD library, whose default loader would fetch anything. */
  options: Options;
  /** The terms in force once `local` is applied to `active`. */
  apply(active: ActiveContext, local: unknown): Promise<ActiveContext>;
}

export async function readLdContext(contexts: ContextStore, url: string): Promise<LdContext> {
  const document = await contexts.load(url);
  if (!("@context" in document)) {
    throw new VeilgateError("CONTEXT_INVALID", `The document at ${url} has no @context.`, {
      hint: "If it is the credential's JSON Schema, use the URL in its $metadata.uris.jsonLdContext.",
    });
  }

  // jsonld replaces a loader's error with its own, which says less.
  let loadFailure: unknown;
  const options: Options = {
    async documentLoader(documentUrl: string) {
      try {
        return { documentUrl, document: await contexts.load(documentUrl) };
      } catch (error) {
        loadFailure = error;
        throw error;
      }
    },
  };

  async function apply(active: ActiveContext, local: unknown): Promise<ActiveContext> {
    try {
      return await jsonld.processContext(active, { "@context": local }, options);
    } catch (cause) {
      if (loadFailure) throw loadFailure;
      throw new VeilgateError("CONTEXT_INVALID", `The context ${url} is not valid: ${reasonOf(cause)}`, {
        hint: "It must be a JSON-LD 1.1 context.",
        cause,
      });
    }
  }

  const terms = await apply(await jsonld.processContext(null, null, options), document["@context"]);
  return { url, json: JSON.stringify(document), terms, options, apply };
}
