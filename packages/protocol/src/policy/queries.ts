import { circuits, type Route } from "../iden3/circuits.js";
import { writeAge } from "./age-text.js";
import type { CompiledPolicy, CompiledQuery } from "./policy.js";

export function routeOf({ circuitId, route }: CompiledQuery): Route {
  return route ?? circuits[circuitId].route;
}

/** A policy's queries that take one route, in the policy's order. */
export function queriesOn(route: Route, policy: Pick<CompiledPolicy, "queries">): CompiledQuery[] {
  return policy.queries.filter((query) => routeOf(query) === route);
}

/** Version 1 of a query as a pass's digest hashes it. A new member may be added only where its key is set. */
type StoredFingerprint = [
  circuitId: string,
  issuers: string[],
  schema: string,
  conditions: string[],
  skipsRevocation: boolean,
  optional: boolean,
  groupId: number,
  proofType: string,
  nullifierSessionId: string,
  ...([] | [name: string, anyOf: number]),
];

/**
 * A text that two queries share exactly when they ask the same, whatever their ids, titles and order of
 * issuers or conditions. It goes into a pass's digest.
 */
export function fingerprintOf(query: CompiledQuery): string {
  const conditions = query.conditions.map((condition) => {
    const { field, operator } = condition;
    const operands = condition.operator === "$minAge" ? writeAge(condition) : condition.values;
    return `${field.pathKey}/${field.slotIndex} ${operator} ${operands}`;
  });
  const option: [] | [string, number] = query.name === undefined ? [] : [query.name, query.anyOf ?? 0];
  return JSON.stringify([
    query.circuitId,
    query.allowedIssuers.toSorted(),
    String(query.schema),
    conditions.sort(),
    query.skipClaimRevocationCheck,
    query.optional ?? false,
    query.groupId ?? 0,
    query.proofType ?? "",
    String(query.nullifierSessionId ?? 0),
    ...option,
  ] satisfies StoredFingerprint);
}

/**
 * The name under which a query's disclosed field is given: its own, or `<the query's index>.<field>` where
 * several queries disclose that name. It goes by what is asked, so it is the same for everyone.
 */
export function disclosureName(queries: CompiledQuery[], index: number, field: string): string {
  const disclosing = queries.filter(({ conditions }) =>
    conditions.some((condition) => condition.operator === "$sd" && condition.field.name === field),
  );
  return disclosing.length > 1 ? `${index}.${field}` : field;
}

/** The `groupId`s that several queries share. A group of one would say nothing. */
export function groupsOf(queries: CompiledQuery[]): number[] {
  const ids = queries.flatMap(({ groupId }) => groupId ?? []);
  return [...new Set(ids.filter((id, index) => ids.indexOf(id) !== index))];
}

export function isMachinePolicy(policy: Pick<CompiledPolicy, "queries">): boolean {
  return queriesOn("machine", policy).length > 0;
}

export function hasWildcardIssuer({ queries }: Pick<CompiledPolicy, "queries">): boolean {
  return queries.some(({ allowedIssuers }) => allowedIssuers.includes("*"));
}
