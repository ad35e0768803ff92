import { VeilgateError } from "@veilgate/protocol";
import { limits } from "../limits.js";

const SCOPES = "types, nested objects and included contexts";
const SPLIT_HINT = "Give the credential's type a context of its own, with only the fields that it needs.";

/** Deeper JSON could overflow the stack of whatever walks it. */
export function isShallow(json: unknown, levels: number = limits.documentDepth): boolean {
  return (
    !(json instanceof Object) ||
    (levels > 0 && Object.values(json).every((item) => isShallow(item, levels - 1)))
  );
}

export function checkDepth(document: object, url: string): void {
  if (isShallow(document)) return;
  throw new VeilgateError(
    "CONTEXT_INVALID",
    `The document at ${url} is nested over ${limits.documentDepth} levels deep.`,
    { hint: "Is it the right document? A context takes about ten levels." },
  );
}

export function tooLarge(url: string, what: "terms" | "scopes"): VeilgateError {
  const counted = what === "terms" ? "terms" : SCOPES;
  return new VeilgateError("CONTEXT_INVALID", `The context ${url} has over ${limits[what]} ${counted}.`, {
    hint: SPLIT_HINT,
  });
}

/**
 * Loads the contexts that a context includes, and refuses one that is past a limit before a JSON-LD library is given
 * it. Gives their URLs.
 */
export async function measureContext(
  url: string,
  context: unknown,
  load: (url: string) => Promise<object>,
): Promise<string[]> {
  const included = new Set<string>();
  const scopedUrls = new Set<string>();
  const count = { terms: 0, scopes: 0 };
  function add(what: keyof typeof count, number: number): void {
    count[what] += number;
    if (count[what] > limits[what]) throw tooLarge(url, what);
    if (count.terms * count.scopes <= limits.termsTimesScopes) return;
    throw new VeilgateError(
      "CONTEXT_INVALID",
      `The context ${url} is too large: its terms, multiplied by its ${SCOPES}, are over ${limits.termsTimesScopes}.`,
      { hint: SPLIT_HINT },
    );
  }

  async function include(reference: string, base: string | undefined): Promise<void> {
    const isRelative = !URL.canParse(reference) && URL.canParse(reference, base);
    const target = isRelative ? new URL(reference, base).href : reference;
    const document = await load(target);
    checkDepth(document, target);
    included.add(target);
    await visit(Reflect.get(document, "@context"), target);
  }

  async function visit(local: unknown, base: string | undefined): Promise<void> {
    for (const part of [local].flat()) {
      add("scopes", 1);
      if (typeof part === "string") await include(part, base);
      if (!(part instanceof Object)) continue;
      const entries = Object.entries(part);
      add("terms", entries.length);
      for (const [key, value] of entries) {
        if (key === "@import" || key === "@context") await visit(value, base);
        if (!(value instanceof Object && "@context" in value)) continue;
        // A term may name the context that it is in. The library follows each such URL once, and so does this.
        const scoped = value["@context"];
        if (typeof scoped === "string" && scopedUrls.has(scoped)) add("scopes", 1);
        else {
          if (typeof scoped === "string") scopedUrls.add(scoped);
          await visit(scoped, base);
        }
      }
    }
  }

  await visit(context, undefined);
  return [...included];
}
