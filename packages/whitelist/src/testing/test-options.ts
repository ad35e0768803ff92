import { MAX_OPTIONS, optionBitsOf } from "@veilgate/protocol/internal/policy";

interface Named {
  anyOf?: string[][];
  optional?: string[];
}

/** The names of a test policy's bits, in the order that `sync` gives them. */
export function namesOf({ anyOf = [], optional = [] }: Named): string[] {
  const names = [...anyOf.flat(), ...optional].sort();
  if (names.length <= MAX_OPTIONS && new Set(names).size === names.length) return names;
  throw new Error(`A policy has at most ${MAX_OPTIONS} names, and each only once.`);
}

/** The bits that the gate would attest. It throws where the gate would attest nothing. */
export function optionsOf(policy: Named, proved: string[] = []): number {
  const names = namesOf(policy);
  const unknown = proved.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new Error(`The policy names no ${unknown}. It has ${names.join(", ") || "no anyOf or optional"}.`);
  const unmet = policy.anyOf?.find((set) => !set.some((name) => proved.includes(name)));
  if (unmet) throw new Error(`The gate admits nobody without one of ${unmet.join(", ")}. Give it in proved.`);
  return optionBitsOf(names, proved);
}
