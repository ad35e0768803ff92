import { VeilgateError } from "@veilgate/protocol";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import type { ChainAnswer, ChainFact, ChainFacts } from "./chain-facts.js";
import { parseDecimal } from "./decimal.js";
import { isAbsent, isObject, type JsonObject } from "./json.js";

/**
 * Reads chain facts from parsed JSON, in place of asking a chain. The form is `{states: [{network, id, state,
 * latest, replacedAt?}], gistRoots: [{network, root, latest, replacedAt?}]}`. What the JSON does not list counts as
 * being on no chain.
 *
 * @example
 * import { readChainFacts } from "@veilgate/verifier";
 *
 * const facts = readChainFacts({
 *   states: [],
 *   gistRoots: [{ network: "privado:main", root: "0", latest: true }],
 * });
 */
export function readChainFacts(json: unknown): ChainFacts {
  if (!isObject(json) || !("states" in json || "gistRoots" in json)) {
    throw invalid("The chain facts", "be an object with the lists `states` and `gistRoots`");
  }
  const states = entriesOf(json, "states").map(([entry, place]): ChainFact => {
    const [id, state] = [numberAt(entry, "id", place), numberAt(entry, "state", place)];
    const network = networkOf(entry, place);
    return { question: { kind: "state", network, id, state }, answer: answerOf(entry, place) };
  });
  const roots = entriesOf(json, "gistRoots").map(([entry, place]): ChainFact => {
    const root = numberAt(entry, "root", place);
    const network = networkOf(entry, place);
    return { question: { kind: "gistRoot", network, root }, answer: answerOf(entry, place) };
  });
  return { facts: [...states, ...roots], complete: true };
}

function entriesOf(json: JsonObject, key: string): [entry: JsonObject, place: string][] {
  const list = json[key] ?? [];
  if (!Array.isArray(list)) throw invalid(key, "be a list");
  return list.map((entry, index) => {
    if (!isObject(entry)) throw invalid(`${key}[${index}]`, "be an object");
    return [entry, `${key}[${index}]`];
  });
}

function networkOf({ network }: JsonObject, place: string): string {
  if (typeof network === "string") return network;
  throw invalid(`${place}.network`, 'be a name such as "polygon:amoy"');
}

function numberAt(entry: JsonObject, key: string, place: string): bigint {
  const value = parseDecimal(entry[key], FIELD_ORDER);
  if (value === undefined) throw invalid(`${place}.${key}`, "be a decimal number in quotes");
  return value;
}

function answerOf({ latest, replacedAt }: JsonObject, place: string): ChainAnswer {
  if (typeof latest !== "boolean") throw invalid(`${place}.latest`, "be true or false");
  if (latest) {
    // The State contract says 0 for what has not been replaced.
    if (isAbsent(replacedAt) || replacedAt === 0) return { status: "latest" };
    throw invalid(`${place}.replacedAt`, "be left out where `latest` is true");
  }
  if (typeof replacedAt === "number" && Number.isSafeInteger(replacedAt)) {
    return { status: "replaced", replacedAt };
  }
  throw invalid(`${place}.replacedAt`, "be a time in Unix seconds where `latest` is false");
}

function invalid(field: string, rule: string): VeilgateError {
  return new VeilgateError("SETTING_INVALID", `${field} must ${rule}.`, { field });
}
