import { readFile } from "node:fs/promises";
import type { ProjectStack } from "@veilgate/devnet/internal/project-stack";
import type { GuardRules } from "@veilgate/policy/internal";
import { inputIndexOf, reasonOf, sendInput, VeilgateError } from "@veilgate/protocol";
import {
  type AbiFunction,
  type AbiParameter,
  encodeFunctionData,
  type Hex,
  isHex,
  keccak256,
  parseAbiItem,
  slice,
  stringToHex,
} from "viem";
import type { DemoSettings } from "../project-settings.js";

/** What the story's people try to do in the dApp. */
export interface Action {
  /** Completes "Alice tries to …". */
  phrase: string;
  payload: Hex;
  /** What one of its notices must hold, where that is known. */
  noticed?: Hex;
}

export const ACTION_HINT =
  'Name it in package.json: "veilgate": { "demo": { "action": "function vote(uint8 choice)", "args": [1] } }.';

const SIGNATURES = /(?<=["'`])\s*function \w+\([^"'`]*\)\s*(?=["'`])/g;
const SAMPLE_TEXT = "Hello";
const SAMPLE_HASH = keccak256(stringToHex("A lease"));

/** The action that package.json names, if it names one. */
export function namedAction({ action, args, payload }: DemoSettings = {}): Action | undefined {
  const invalid = (problem: string): VeilgateError =>
    new VeilgateError("SETTING_INVALID", `In package.json, veilgate.demo ${problem}`, { hint: ACTION_HINT });
  if (payload !== undefined && (action !== undefined || args))
    throw invalid("takes an action or a payload, not both.");
  if (payload !== undefined) {
    if (isHex(payload) && payload.length % 2 !== 0)
      throw invalid("has a payload with an odd number of hex digits.");
    return rawAction(payload);
  }
  if (action === undefined && args) throw invalid("has args, and no action.");
  if (action === undefined) return undefined;
  if (hasRoundedNumber(args)) {
    throw invalid("has a number that is not whole, or too large for JSON. Put a large one in quotes.");
  }
  try {
    return callAction(action, args);
  } catch (cause) {
    throw invalid(`can't be encoded: ${reasonOf(cause)}`);
  }
}

/**
 * For a backend that came as source, the first signature written there or in the guard's rules that it keeps from strangers, with made-up
 * arguments. For a bundle, the sample's action.
 */
export async function findAction(
  { backendSources, chain, rollup, info }: ProjectStack,
  rules: GuardRules | undefined,
): Promise<Action> {
  if (!backendSources) {
    const { payload } = callAction("function signDocument(bytes32 documentHash)");
    return { phrase: "sign a document", payload, noticed: SAMPLE_HASH };
  }
  const texts = await Promise.all(backendSources.map((file) => readFile(file, "utf8")));
  const stranger = await chain.account("demo/stranger");
  for (const action of [
    ...actionsIn(texts.join("\n")),
    ...actionsOf(rules, info.policy),
    rawAction(SAMPLE_TEXT),
  ]) {
    const receipt = await sendInput(stranger, info.contracts, action.payload);
    const { refusal } = await rollup.waitForInput(inputIndexOf(receipt));
    if (refusal?.code === "NOT_ADMITTED") return action;
  }
  throw new VeilgateError(
    "DEMO_FAILED",
    `The demo found no action that the backend guards with ${info.policy}.`,
    {
      hint: ACTION_HINT,
    },
  );
}

/** A call for each function signature that some source code quotes. */
export function actionsIn(source: string): Action[] {
  return [...new Set(source.match(SIGNATURES))].flatMap((signature) => {
    try {
      return [callAction(signature)];
    } catch {
      // It names a struct that is defined elsewhere, or is no signature after all.
      return [];
    }
  });
}

/** An input for each of the guard's rules that `policy` meets. */
export function actionsOf(rules: GuardRules | undefined, policy: string): Action[] {
  if (!rules) return [];
  const { calls, json } = rules;
  const isMet = ({ access }: { access: unknown }): boolean =>
    Array.isArray(access) && access.includes(policy);
  return [
    ...calls.filter(isMet).map(({ signature }) => callAction(signature)),
    ...(json?.values.filter(isMet).map(({ value }) => rawAction(JSON.stringify({ [json.field]: value }))) ??
      []),
  ];
}

function rawAction(payload: string): Action {
  return { phrase: "send an input", payload: isHex(payload) ? payload : stringToHex(payload) };
}

function callAction(signature: string, args?: unknown[]): Action {
  const item = parseAbiItem(signature.trim().replace(/^(?!function )/, "function ")) as AbiFunction;
  const payload = encodeFunctionData({ abi: [item], args: args ?? item.inputs.map(sampleOf) });
  return { phrase: `call ${item.name}`, payload };
}

function sampleOf(parameter: AbiParameter): unknown {
  const { type } = parameter;
  const [, element, length] = /^(.+)\[(\d*)\]$/.exec(type) ?? [];
  if (element) return Array(Number(length || 1)).fill(sampleOf({ ...parameter, type: element }));
  if ("components" in parameter) return parameter.components.map(sampleOf);
  if (type === "string") return SAMPLE_TEXT;
  if (type === "bool") return true;
  if (type === "address") return slice(SAMPLE_HASH, 0, 20);
  return type.startsWith("bytes") ? slice(SAMPLE_HASH, 0, Number(type.slice("bytes".length) || 32)) : 1n;
}

function hasRoundedNumber(value: unknown): boolean {
  if (typeof value === "number") return !Number.isSafeInteger(value);
  return value instanceof Object && Object.values(value).some(hasRoundedNumber);
}
