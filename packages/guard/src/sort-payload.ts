import type { GuardAccess, GuardRules } from "@veilgate/policy/internal";
import type { RefusalReport } from "@veilgate/protocol";
import { foldName } from "@veilgate/protocol/internal/rollup";
import { decodeCall, isRefusal, refusal, selectorOf } from "@veilgate/whitelist/internal";
import { type AbiFunction, type Hex, parseAbiItem, toFunctionSelector } from "viem";
import { ambiguous, readJsonField } from "./json-field.js";

export const NO_RULE = refusal("INPUT_UNKNOWN", "No rule of the guard opens this input.");

type Sorter<Rule> = (payload: Hex) => Rule | RefusalReport;

/** Gives the function that finds a lower-case payload's rule. `toRule` is called once for each rule, at the start. */
export function createSorter<Rule>(rules: GuardRules, toRule: (access: GuardAccess) => Rule): Sorter<Rule> {
  const calls = new Map(
    rules.calls.map(({ signature, access }) => {
      const item = parseAbiItem(signature) as AbiFunction;
      return [toFunctionSelector(item) as string, { item, rule: toRule(access) }];
    }),
  );
  const otherwise = rules.otherwise ? toRule(rules.otherwise) : NO_RULE;
  const sortRest = rules.json ? createJsonSorter(rules.json, toRule, otherwise) : () => otherwise;
  return (payload) => {
    const call = calls.get(selectorOf(payload));
    if (!call) return sortRest(payload);
    const decoded = decodeCall(call.item, payload);
    return isRefusal(decoded) ? decoded : call.rule;
  };
}

function createJsonSorter<Rule>(
  { field, values }: NonNullable<GuardRules["json"]>,
  toRule: (access: GuardAccess) => Rule,
  otherwise: Rule | RefusalReport,
): Sorter<Rule> {
  const listed = new Map(values.map(({ value, access }) => [value, toRule(access)]));
  const folded = new Set(values.map(({ value }) => foldName(value)));
  const numbers = new Set(values.map(({ value }) => Number(value)).filter(Number.isFinite));
  return (payload) => {
    const value = readJsonField(Buffer.from(payload.slice(2), "hex"), field);
    if (isRefusal(value)) return value;
    // Go reads a missing number as 0.
    if (value === undefined) return numbers.has(0) ? ambiguous(`it has no "${field}"`) : otherwise;
    const rule = listed.get(value);
    if (rule !== undefined) return rule;
    const readings = [Number(value), Number.parseInt(value, 10)];
    const isLookalike = folded.has(foldName(value)) || readings.some((number) => numbers.has(number));
    return isLookalike ? ambiguous(`its "${field}" could be taken for another value`) : otherwise;
  };
}
