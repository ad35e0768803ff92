import { VeilgateError } from "@veilgate/protocol";
import { limits } from "../limits.js";
import type { Place } from "./place.js";

/** For `catch`: a fault in JSON that a caller sent is `REQUEST_INVALID`, unless it lies with a context. */
export function blameRequest(error: unknown): never {
  if (!(error instanceof VeilgateError) || /^(?:CONTEXT|CID)_/.test(error.code)) throw error;
  throw new VeilgateError("REQUEST_INVALID", error.message, { ...error.toJSON(), cause: error });
}

/** As a policy file is parsed: integers become bigints. */
export function normalize(value: unknown, place: Place): unknown {
  if (typeof value === "number") return Number.isSafeInteger(value) ? BigInt(value) : value;
  if (typeof value !== "object" || value === null) return value;
  if (place.path.length > limits.depth)
    throw place.error("The request is nested too deeply.", "Is it the right one?");
  if (Array.isArray(value)) return value.map((item, index) => normalize(item, place.at(index)));
  // zod drops this key in silence, and a condition would go with it.
  if (Object.hasOwn(value, "__proto__"))
    throw place.error("__proto__ can't be a key.", "Choose another name.");
  // A condition that lost its null would turn into a disclosure, or into none.
  const keepsNull = place.path.includes("credentialSubject");
  const entries = Object.entries(value).filter(([key, item]) => keepsNull || !isLeftOut(key, item));
  return Object.fromEntries(entries.map(([key, item]) => [key, normalize(item, place.at(key))]));
}

/** Go writes null, or an empty text, where it means to leave a key out. */
function isLeftOut(key: string, value: unknown): boolean {
  return value === null || value === undefined || (value === "" && key === "proofType");
}
