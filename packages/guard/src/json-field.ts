import { isUtf8 } from "node:buffer";
import type { RefusalReport } from "@veilgate/protocol";
import { foldName } from "@veilgate/protocol/internal/rollup";
import { refusal } from "@veilgate/whitelist/internal";

/** Anyone can have a payload parsed, and the guard's heap is small. No input of Rollups v2 is this large. */
export const MAX_JSON_BYTES = 2 ** 18;
export const MAX_JSON_DEPTH = 64;

/** A string, with its colon if it is a key; a bracket; or a number or a literal. It is run only on valid JSON. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}[\]]|[^\s",{}[\]]+/g;
/** An object; an array, which serde reads as a struct; a string that holds more JSON; and the two kinds of comment. */
const OPENINGS = Buffer.from('{["/#');
const LONE_SURROGATE = /[\ud800-\udfff]/u;

export function ambiguous(problem: string): RefusalReport {
  return refusal("INPUT_AMBIGUOUS", `A backend could read this payload in another way, since ${problem}.`, {
    hint: "Send one plain JSON object, as JSON.stringify writes it, in UTF-8.",
  });
}

/**
 * Reads a top-level field of a JSON payload, as text. It gives undefined if the payload has no such field or is not
 * JSON at all, and a refusal wherever two parsers could disagree. No refusal quotes the payload.
 */
export function readJsonField(bytes: Buffer, field: string): string | undefined | RefusalReport {
  // Some parsers skip a byte order mark or stray bytes, and Python's takes UTF-16 and UTF-32.
  const opening = bytes.find((byte) => byte > 0x20 && byte < 0x7f);
  if (opening === undefined || !OPENINGS.includes(opening)) return undefined;
  if (bytes.length > MAX_JSON_BYTES)
    return refusal("INPUT_MALFORMED", `A JSON payload may have at most ${MAX_JSON_BYTES} bytes.`);
  if (!isUtf8(bytes)) return ambiguous("it is not UTF-8");
  const text = bytes.toString("utf8");
  if (opening !== OPENINGS[0] || !isJson(text)) return ambiguous("it is not exactly one JSON object");
  return scan(text, field);
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** `JSON.parse` shows neither a repeated key nor how a value was written, so this reads the tokens. */
function scan(json: string, field: string): string | undefined | RefusalReport {
  const foldedField = foldName(field);
  const keysByDepth: Set<string>[] = [];
  let isAtValue = false;
  let value: string | undefined;
  for (const [token, quoted, colon] of json.matchAll(TOKEN)) {
    const hasEscape = quoted?.includes("\\");
    const text: string = hasEscape ? JSON.parse(quoted ?? "") : (quoted?.slice(1, -1) ?? token);
    if (hasEscape && LONE_SURROGATE.test(text)) return ambiguous("it has half of a surrogate pair");
    if (isAtValue) {
      // PHP and Gson write a slash as \/, and every parser reads that back.
      const isPlain = quoted ? !/\\[^/]/.test(quoted) : /^(?:0|[1-9]\d{0,14})$/.test(token);
      if (!isPlain) return ambiguous(`its "${field}" is neither plain text nor a whole number`);
      [value, isAtValue] = [text, false];
    } else if (colon) {
      const keys = keysByDepth.at(-1);
      if (keys?.has(text)) return ambiguous("it repeats a key");
      keys?.add(text);
      if (keysByDepth.length > 1) continue;
      isAtValue = quoted === `"${field}"`;
      // A JavaScript backend that copies the object would inherit the field from `__proto__`.
      if (!isAtValue && (foldName(text) === foldedField || text === "__proto__"))
        return ambiguous(`it has a key that could be taken for "${field}"`);
    } else if (token === "{" || token === "[") {
      if (keysByDepth.push(new Set()) > MAX_JSON_DEPTH)
        return refusal("INPUT_MALFORMED", `A JSON payload may be nested at most ${MAX_JSON_DEPTH} deep.`);
    } else if (token === "}" || token === "]") keysByDepth.pop();
  }
  return value;
}
