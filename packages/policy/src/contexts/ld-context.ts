import { setImmediate } from "node:timers/promises";
import type { Options } from "@iden3/js-jsonld-merklization";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import jsonld, { type ActiveContext, type TermDefinition } from "jsonld";
import { checkDepth, measureContext } from "./context-size.js";
import type { ContextStore } from "./context-store.js";
import { loadWithImports } from "./inline-imports.js";

/** A JSON-LD context that has been loaded and processed. */
export interface LdContext {
  url: string;
  /** The document as it was written. */
  written: string;
  /** The same for a JSON-LD library, with its imports written out. */
  json: string;
  /** The URLs of the other contexts that it needs. */
  included: string[];
  /** The terms at its top level. */
  terms: ActiveContext;
  /** For every call into a JSON-LD library, whose default loader would fetch anything. */
  options: Options;
  /** The terms in force once a term's own context, if it has one, is applied to `active`. */
  enter(active: ActiveContext, term: TermDefinition): Promise<ActiveContext>;
}

/** Many queries name one context, so it is processed once for each store. */
const processed = new WeakMap<ContextStore, Map<string, LdContext>>();

export async function readLdContext(contexts: ContextStore, url: string): Promise<LdContext> {
  const document = await contexts.load(url);
  checkDepth(document, url);
  const written = JSON.stringify(document);
  const known = processed.get(contexts) ?? new Map<string, LdContext>();
  processed.set(contexts, known);
  const earlier = known.get(url);
  if (earlier?.written === written) return earlier;
  if (!("@context" in document)) {
    throw new VeilgateError("CONTEXT_INVALID", `The document at ${url} has no @context.`, {
      hint: "If it is the credential's JSON Schema, use the URL in its $metadata.uris.jsonLdContext.",
    });
  }
  const context = { written, ...(await processContext(contexts, url, document["@context"])) };
  known.set(url, context);
  return context;
}

async function processContext(
  contexts: ContextStore,
  url: string,
  context: unknown,
): Promise<Omit<LdContext, "written">> {
  const load = (each: string): Promise<object> => contexts.load(each);
  // This also meets any failure to load first. jsonld would replace that error with its own, which says less.
  const included = await measureContext(url, context, load);
  const document = await loadWithImports(url, load);
  const options: Options = {
    documentLoader: async (documentUrl: string) => ({
      documentUrl,
      document: await loadWithImports(documentUrl, load),
    }),
  };

  async function apply(active: ActiveContext, local: unknown): Promise<ActiveContext> {
    // A service goes on answering between the scopes of a large context.
    await setImmediate();
    try {
      return await jsonld.processContext(active, { "@context": local }, options);
    } catch (cause) {
      throw new VeilgateError("CONTEXT_INVALID", `The context ${url} is not valid: ${reasonOf(cause)}`, {
        hint: "It must be a JSON-LD 1.1 context.",
        cause,
      });
    }
  }

  const entered = new WeakMap<ActiveContext, Map<TermDefinition, ActiveContext>>();
  async function enter(active: ActiveContext, term: TermDefinition): Promise<ActiveContext> {
    if (!term["@context"]) return active;
    const known = entered.get(active) ?? new Map<TermDefinition, ActiveContext>();
    entered.set(active, known);
    const inner = known.get(term) ?? (await apply(active, term["@context"]));
    known.set(term, inner);
    return inner;
  }

  const json = JSON.stringify(document);
  const initial = await jsonld.processContext(null, null, options);
  const terms = await apply(initial, Reflect.get(document, "@context"));
  return { url, json, included, terms, options, enter };
}
