import { gateInputsAbi, publicInputsAbi, type VeilgateError } from "@veilgate/protocol";
import { foldName } from "@veilgate/protocol/internal/rollup";
import { type AbiFunction, parseAbiItem, toFunctionSelector } from "viem";
import { parseYaml } from "../read/parse-yaml.js";
import type { Place } from "../read/place.js";
import { withPolicyFile } from "../read/policy-file.js";
import { readBoolean, showValue } from "../read/scalars.js";
import { describeIssues, mapping, valueAt } from "../read/shape.js";
import { didYouMean, listSome } from "../read/suggest.js";
import { guardForm, guardSchema } from "./guard-shape.js";

/** The policies of which any one admits, or else one of the two ways to need none. */
export type GuardAccess = string[] | "anyone" | "withdrawal";

/** The `guard` key of a policy file, as plain JSON. */
export interface GuardRules {
  calls: { signature: string; access: GuardAccess }[];
  json?: { field: string; values: { value: string; access: GuardAccess }[] } | undefined;
  deposits?: GuardAccess | undefined;
  otherwise?: GuardAccess | undefined;
  holdBannedDeposits?: boolean | undefined;
  addressRelay?: boolean | undefined;
  savesState?: boolean | undefined;
  maxBytes?: number | undefined;
}

interface Reading {
  policies: string[];
  report(problem: VeilgateError): void;
}

const ACCESS_HINT = "Write a policy's name, a list of names, { anyone: true } or { withdrawal: true }.";

/** Undefined if the file has no `guard` key. It needs no variables and no contexts, since an image's build has none. */
export function readGuardRules(file: string): Promise<GuardRules | undefined> {
  return withPolicyFile(file, (text) => compileGuardRules(text));
}

/** With `report`, it goes on past each problem, and what it gives is then of no use. */
export function compileGuardRules(
  text: string,
  report: Reading["report"] = (problem) => {
    throw problem;
  },
): GuardRules | undefined {
  const { value, root } = parseYaml(text, undefined);
  const guard = valueAt(value, ["guard"]);
  if (guard === undefined) return undefined;
  const { data, error } = mapping({ guard: guardSchema }).safeParse({ guard });
  for (const fault of describeIssues(error?.issues ?? [], value, root, guardForm)) report(fault.error);
  if (!data) return undefined;

  const { calls = {}, json, deposits, otherwise, maxBytes, ...flags } = data.guard;
  const reading = { policies: Object.keys(Object(valueAt(value, ["policies"]))), report };
  const place = root.at("guard");
  const rules: GuardRules = {
    calls: readCalls(calls, place.at("calls"), reading),
    json: json && readJsonRules(json.field, json.values, place.at("json"), reading),
    deposits: deposits === undefined ? undefined : readAccess(deposits, place.at("deposits"), reading),
    otherwise: otherwise === undefined ? undefined : readAccess(otherwise, place.at("otherwise"), reading),
    maxBytes: maxBytes === undefined ? undefined : Number(maxBytes),
    ...flags,
  };
  if (rules.deposits === "withdrawal")
    report(place.at("deposits").error("A deposit is no withdrawal.", "Write a policy, or { anyone: true }."));
  return rules;
}

function readAccess(value: unknown, place: Place, { policies, report }: Reading): GuardAccess {
  const names: unknown[] = [value].flat();
  if (names.length > 0 && names.every((name) => typeof name === "string")) {
    for (const name of names.filter((each) => !policies.includes(each)))
      report(
        place.error(
          `There is no policy named ${showValue(name)}.${didYouMean(name, policies)}`,
          hintFor(name, policies),
        ),
      );
    return names;
  }
  const [[key, isSet] = [], ...more] = Object.entries(Object(value));
  if ((key === "anyone" || key === "withdrawal") && readBoolean(isSet) && more.length === 0) return key;
  report(place.error("This rule does not say who may act.", `${ACCESS_HINT} To close it, leave it out.`));
  return [];
}

function hintFor(name: string, policies: string[]): string {
  if (name.includes("${")) return "The guard's rules are built into the machine, so they take no variables.";
  return `${ACCESS_HINT} The file's policies are ${listSome(policies)}.`;
}

function readCalls(calls: Record<string, unknown>, place: Place, reading: Reading): GuardRules["calls"] {
  const owners = new Map<string, string>(
    [...gateInputsAbi, ...publicInputsAbi].map((item) => [
      toFunctionSelector(item),
      `the whitelist's own ${item.name}`,
    ]),
  );
  return Object.entries(calls).map(([written, access]) => {
    const here = place.at(written);
    const signature = `function ${written.trim().replace(/^function\s+/, "")}`;
    const selector = selectorOf(signature);
    const owner = selector && owners.get(selector);
    if (!selector) {
      const hint = 'Write it as in "function vote(uint8 choice)", and a struct as a tuple in brackets.';
      reading.report(here.error(`${showValue(written)} is not a function's signature.`, hint));
    } else if (owner) {
      const message = `The selector of ${showValue(written)} is that of ${owner}.`;
      reading.report(here.error(message, "Each selector can have one rule. Rename or remove this function."));
    } else owners.set(selector, `the rule on line ${here.line}`);
    return { signature, access: readAccess(access, here, reading) };
  });
}

function selectorOf(signature: string): string | undefined {
  try {
    return toFunctionSelector(parseAbiItem(signature) as AbiFunction);
  } catch {
    return undefined;
  }
}

function readJsonRules(
  field: string,
  values: Record<string, unknown>,
  place: Place,
  reading: Reading,
): GuardRules["json"] {
  checkName(field, place.at("field"), reading);
  const firsts = new Map<string, string>();
  const rules = Object.entries(values).map(([value, access]) => {
    const here = place.at("values", value);
    checkName(value, here, reading);
    const first = firsts.get(foldName(value));
    if (first !== undefined) {
      const message = `A backend could take ${showValue(value)} for ${showValue(first)}.`;
      reading.report(here.error(message, "Values must differ in more than letter case and punctuation."));
    }
    firsts.set(foldName(value), first ?? value);
    return { value, access: readAccess(access, here, reading) };
  });
  return { field, values: rules };
}

/** These characters need no escape in any JSON writer. */
function checkName(name: string, place: Place, { report }: Reading): void {
  if (/^[\w .:/@$-]{1,64}$/.test(name) && foldName(name) !== "") return;
  const hint =
    "Use 1 to 64 ASCII letters, digits, spaces and _ . : / @ $ -, with a letter or a digit among them.";
  report(place.error(`The guard can't match ${showValue(name)}.`, hint));
}
