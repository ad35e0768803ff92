import { readFileSync } from "node:fs";
import path from "node:path";
import { vectorsFolder } from "../../../../e2e/support/vectors.js";

export type InputsJson = Record<string, unknown>;

export interface CircuitCase {
  name: string;
  inputs: InputsJson;
  /** Only a true statement has them. */
  publicSignals: string[] | undefined;
}

interface StoredCase {
  name: string;
  inputs?: InputsJson;
  base?: string;
  patch?: InputsJson;
  publicSignals?: string[];
}

export function readCases(circuitId: string): CircuitCase[] {
  const file = path.join(vectorsFolder, "circuits", `${circuitId}.json`);
  const stored: StoredCase[] = JSON.parse(readFileSync(file, "utf8"));
  return stored.map(({ name, inputs, base, patch = {}, publicSignals }) => {
    const whole = inputs ?? stored.find((other) => other.name === base)?.inputs;
    if (!whole) throw new Error(`The case "${name}" of ${circuitId} has no inputs.`);
    return { name, inputs: patched(whole, patch), publicSignals };
  });
}

export function readCase(circuitId: string, name: string): CircuitCase {
  const found = readCases(circuitId).find((each) => each.name === name);
  if (!found) throw new Error(`${circuitId} has no case "${name}".`);
  return found;
}

/** A key of the patch is an input's name, or a dotted path into it. */
function patched(inputs: InputsJson, patch: InputsJson): InputsJson {
  const copy = structuredClone(inputs);
  for (const [key, value] of Object.entries(patch)) {
    const steps = key.split(".");
    const parent = steps.slice(0, -1).reduce((node, step) => node[step] as InputsJson, copy);
    parent[steps.at(-1) ?? key] = value;
  }
  return copy;
}
