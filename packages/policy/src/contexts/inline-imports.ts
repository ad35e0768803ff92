import { VeilgateError } from "@veilgate/protocol";

type Load = (url: string) => Promise<object>;
type Terms = Record<string, unknown>;

/**
 * Loads a context, with the terms of each `@import` written out in its place. jsonld remembers its first merge of an
 * imported context, and would give that importer's terms to every later one.
 */
export async function loadWithImports(url: string, load: Load): Promise<object> {
  /** `importing` lists the imports that led here, the latest first. */
  async function inline(local: unknown, importing: string[]): Promise<unknown> {
    if (Array.isArray(local)) return Promise.all(local.map((part) => inline(part, importing)));
    // In an imported context, a relative URL starts from that context's own.
    if (typeof local === "string" && !URL.canParse(local) && URL.canParse(local, importing[0]))
      return new URL(local, importing[0]).href;
    if (!isTerms(local)) return local;

    const own = await inlineScopes(local, importing);
    const { "@import": source, ...rest } = own;
    if (typeof source !== "string" || importing.includes(source)) return own;
    const [imported, ...more]: unknown[] = [Reflect.get(await load(source), "@context")].flat();
    if (!isTerms(imported) || more.length > 0) return own;
    checkKeywords(source, imported, rest);
    const terms = await inlineScopes(imported, [source, ...importing]);
    // The importer's own terms come first, and win.
    return { ...rest, ...terms, ...rest };
  }

  async function inlineScopes(terms: Terms, importing: string[]): Promise<Terms> {
    const entries = Object.entries(terms).map(async ([name, term]) => [name, await within(term, importing)]);
    return Object.fromEntries(await Promise.all(entries));
  }

  async function within<Holder>(holder: Holder, importing: string[]): Promise<Holder> {
    if (!isTerms(holder) || !("@context" in holder)) return holder;
    return { ...holder, "@context": await inline(holder["@context"], importing) };
  }

  return within(await load(url), []);
}

/** jsonld, and so a wallet on js-sdk, refuses an import that brings any other keyword. */
function checkKeywords(source: string, imported: Terms, own: Terms): void {
  const keyword = Object.keys(imported).find(
    (name) => name.startsWith("@") && !(name in own) && name !== "@protected" && name !== "@propagate",
  );
  if (keyword === undefined) return;
  throw new VeilgateError(
    "CONTEXT_INVALID",
    `The context ${source} has ${keyword}, so it can't be imported.`,
    {
      hint: "List its URL in @context, and not under @import.",
    },
  );
}

function isTerms(value: unknown): value is Terms {
  return value instanceof Object && !Array.isArray(value);
}
