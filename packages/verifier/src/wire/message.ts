import { AUTHORIZATION_RESPONSE, FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { refuse } from "../checklist.js";
import { parseDecimal } from "../decimal.js";
import { isAbsent, isObject, type JsonObject } from "../json.js";

/** An authorization response. What is only compared with the request keeps whatever type it came in. */
export interface Message {
  from: unknown;
  to: unknown;
  thid: unknown;
  message: unknown;
  expiresAt: number | undefined;
  /** The entries of `scope` by id. One that nobody asked for is read no further. */
  proofs: Map<bigint, JsonObject>;
}

export function readMessage(
  json: unknown,
  maxProofs: number,
  type: string = AUTHORIZATION_RESPONSE,
): Message {
  if (!isObject(json) || json.type !== type) {
    refuse("RESPONSE_MALFORMED", `The message's type is not ${type}.`);
  }
  const { from, to, thid, body, expires_time: expiry } = json;
  if (!isObject(body)) refuse("RESPONSE_MALFORMED", "The message has no body.");
  if (!isAbsent(expiry) && !(typeof expiry === "number" && Number.isSafeInteger(expiry))) {
    refuse("RESPONSE_MALFORMED", "The message's expires_time is not a whole number of seconds.");
  }
  const proofs = readScope(body.scope ?? [], maxProofs);
  // Wallets that set no expiry may write 0.
  return { from, to, thid, message: body.message ?? "", expiresAt: expiry || undefined, proofs };
}

function readScope(scope: unknown, maxProofs: number): Map<bigint, JsonObject> {
  if (!Array.isArray(scope)) refuse("RESPONSE_MALFORMED", "The message's scope is not a list.");
  if (scope.length > maxProofs) {
    refuse("RESPONSE_TOO_LARGE", `The response holds ${scope.length} proofs; the limit is ${maxProofs}.`);
  }
  const proofs = new Map<bigint, JsonObject>();
  for (const entry of scope) {
    const id = isObject(entry) ? readId(entry.id) : undefined;
    if (id === undefined) refuse("RESPONSE_MALFORMED", `Entry ${proofs.size} of the scope has no valid id.`);
    if (proofs.has(id)) refuse("PROOF_DUPLICATED", "Two proofs in the response have the same id.");
    proofs.set(id, entry);
  }
  return proofs;
}

function readId(id: unknown): bigint | undefined {
  return parseDecimal(Number.isSafeInteger(id) ? String(id) : id, FIELD_ORDER);
}
