import { VeilgateError } from "@veilgate/protocol";

/** Real schemas, contexts and credentials stay under 20 levels. Code that walks a value recursively is safe at this depth. */
export const MAX_JSON_DEPTH = 64;

/** Throws `REQUEST_INVALID` if objects and lists nest deeper than the limit. It reads the text once, and builds nothing. */
export function refuseDeepJson(text: string, what: string): void {
  let depth = 0;
  let isInString = false;
  for (let index = 0; index < text.length; index++) {
    const character = text[index];
    if (character === '"') isInString = !isInString;
    else if (isInString) index += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_JSON_DEPTH) {
      throw new VeilgateError(
        "REQUEST_INVALID",
        `${what} is nested more than ${MAX_JSON_DEPTH} levels deep.`,
      );
    }
  }
}
