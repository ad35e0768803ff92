import { VeilgateError } from "../errors.js";
import type { QueryOption } from "./policy.js";

/** An attestation has a bit for each name. */
export const MAX_OPTIONS = 16;

/** The names of a policy's queries, from the lowest bit. They are sorted, so that reordering a file moves no bit. */
export function optionNamesOf(queries: readonly QueryOption[]): string[] {
  return [...new Set(queries.flatMap(({ name }) => name ?? []))].sort();
}

/** The bits of `proved`, among all of a policy's `names`. */
export function optionBitsOf(names: readonly string[], proved: readonly (string | undefined)[]): number {
  return names.reduce((bits, name, bit) => (proved.includes(name) ? bits | (1 << bit) : bits), 0);
}

/** The queries of each `anyOf`. */
export function alternativesOf<Query extends QueryOption>(queries: readonly Query[]): Query[][] {
  const sets = new Set(queries.flatMap(({ anyOf }) => anyOf ?? []));
  return [...sets].map((set) => queries.filter(({ anyOf }) => anyOf === set));
}

/** The names whose queries are all proved. An entry with several conditions may take several queries. */
export function provedNames<Query extends QueryOption>(
  queries: readonly Query[],
  isProved: (query: Query) => unknown,
): string[] {
  return optionNamesOf(queries).filter((name) =>
    queries.every((query) => query.name !== name || isProved(query)),
  );
}

/** The queries of the first `anyOf` of which `names` has no alternative. */
export function findUnmet<Query extends QueryOption>(
  queries: readonly Query[],
  names: readonly (string | undefined)[],
): Query[] | undefined {
  return alternativesOf(queries).find((set) => !set.some(({ name }) => names.includes(name)));
}

/**
 * What to ask of someone who has chosen among the alternatives. Those that they chose become required, so a wallet
 * says what it lacks, and their rivals are left out, so it shows no more. An `anyOf` with no choice stays whole.
 */
export function narrowTo<Query extends QueryOption & { optional?: boolean }>(
  queries: readonly Query[],
  chosen: readonly (string | undefined)[] = [],
): Query[] {
  return queries.flatMap((query) => {
    if (!query.anyOf || !queries.some(({ anyOf, name }) => anyOf === query.anyOf && chosen.includes(name)))
      return query;
    return chosen.includes(query.name) ? { ...query, optional: undefined } : [];
  });
}

/** A query's `name` and `anyOf`, without the keys that it lacks. */
export function optionOf({ name, anyOf }: QueryOption): QueryOption {
  return { ...(name && { name }), ...(anyOf && { anyOf }) };
}

/** Throws `REQUEST_INVALID` unless each name is that of an alternative. */
export function requireAlternatives(queries: readonly QueryOption[], chosen: readonly string[] = []): void {
  const names = optionNamesOf(alternativesOf(queries).flat());
  if (chosen.every((name) => names.includes(name))) return;
  throw new VeilgateError("REQUEST_INVALID", "The policy has no alternative of such a name.", {
    field: "alternatives",
    hint: `It has ${names.join(", ") || "no anyOf"}.`,
  });
}
