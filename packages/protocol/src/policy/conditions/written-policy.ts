import { circuits, type ProofType } from "../../iden3/circuits.js";
import { XSD } from "../../iden3/field.js";
import { writeAge } from "../age-text.js";
import { asWritten } from "../as-written.js";
import { optionOf } from "../options.js";
import type {
  CompiledCondition,
  CompiledPolicy,
  CompiledQuery,
  Following,
  QueryOption,
  QueryValue,
} from "../policy.js";
import { routeOf } from "../queries.js";
import { passesNegatives, provedWith } from "./negative-values.js";

/** The letter by which the stored text knows each datatype. Any other is hashed as a string is. */
export const datatypeOfKind = {
  i: `${XSD}integer`,
  n: `${XSD}nonNegativeInteger`,
  p: `${XSD}positiveInteger`,
  t: `${XSD}dateTime`,
  b: `${XSD}boolean`,
  d: `${XSD}double`,
  s: `${XSD}string`,
} as const;

export type Kind = keyof typeof datatypeOfKind;

// The stored text lists these in the order of their JSON, so the names and the order of their keys are part of its form.

export interface WrittenCondition {
  field: string;
  /** Where the pinned context puts the field: its slot, or the tag of its path key. */
  location: string;
  kind: Kind;
  operator: CompiledCondition["operator"];
  /** A disclosure has none. */
  operand?: QueryValue;
  /** Set on a `$gt` or `$gte` that its author left without an upper bound. */
  allowNegative?: true;
}

export interface WrittenQuery extends QueryOption {
  type: string;
  context: string;
  /** The tag of the schema hash that the pinned context gives the type. */
  schema: string;
  issuers: string[];
  optional: boolean;
  skipsRevocation: boolean;
  proofType: ProofType | undefined;
  conditions: WrittenCondition[];
  /** Set if access ends with this query's credential. */
  following: Following | undefined;
}

/** What a policy asks, apart from how it is proved. */
export interface WrittenPolicy {
  onePerPerson: boolean;
  /** The queries of each inner list must be about one credential. */
  credentials: WrittenQuery[][];
}

/** Two policies that ask the same in another order, or by other circuits, give equal results. */
export function toWrittenPolicy(policy: CompiledPolicy): WrittenPolicy {
  const groups = new Map<number | CompiledQuery, WrittenQuery[]>();
  for (const query of policy.queries) {
    const key = query.groupId ?? query;
    groups.set(key, [...(groups.get(key) ?? []), toWrittenQuery(query, policy)]);
  }
  return {
    onePerPerson: policy.onePerPerson ?? false,
    credentials: sortedSet([...groups.values()].map(joinQueries)),
  };
}

/** The compiler gives each condition of an entry a query of its own. This puts them together again. */
function joinQueries(group: WrittenQuery[]): WrittenQuery[] {
  const joined = new Map<string | WrittenQuery, WrittenQuery>();
  for (const query of group) {
    // Each optional query can be left out on its own, so it joins no other, unless they share a name.
    const key = query.optional && !query.name ? query : JSON.stringify({ ...query, conditions: [] });
    const conditions = sortedSet([...(joined.get(key)?.conditions ?? []), ...query.conditions]);
    joined.set(key, { ...query, conditions });
  }
  return sortedSet([...joined.values()]);
}

function toWrittenQuery(query: CompiledQuery, policy: CompiledPolicy): WrittenQuery {
  return {
    type: query.type,
    context: query.context,
    schema: tagOf(query.schema),
    issuers: sortedSet(query.allowedIssuers),
    optional: query.optional ?? false,
    skipsRevocation: query.skipClaimRevocationCheck,
    proofType: writtenProofType(query, policy),
    conditions: query.conditions.flatMap(
      (condition) => toWrittenCondition(condition, passesNegatives(condition, query, policy.queries)) ?? [],
    ),
    following: (routeOf(query) === "offChain" && policy.followCredential) || undefined,
    ...optionOf(query),
  };
}

function writtenProofType(query: CompiledQuery, policy: CompiledPolicy): ProofType | undefined {
  const { family, proofType } = circuits[query.circuitId];
  if (family === "v3") return query.proofType;
  if (family === "linked") {
    // A linked proof shows no proof type: the V3 proof of the same credential does.
    return sortedSet(provedWith(query, policy.queries).flatMap((each) => each.proofType ?? []))[0];
  }
  // SigV2 is also the circuit of a query that asks for no proof type.
  const isAsked =
    proofType !== "BJJSignature2021" || policy.asksSignature?.includes(policy.queries.indexOf(query));
  return isAsked ? proofType : undefined;
}

function toWrittenCondition(
  condition: CompiledCondition,
  allowNegative: boolean,
): WrittenCondition | undefined {
  const { name: field, datatype, pathKey, slotIndex } = condition.field;
  const location = pathKey === 0n ? `#${slotIndex}` : tagOf(pathKey);
  const kind =
    (Object.keys(datatypeOfKind) as Kind[]).find((each) => datatypeOfKind[each] === datatype) ?? "s";
  if (condition.operator === "$minAge")
    return { field, location, kind, operator: "$minAge", operand: writeAge(condition) };
  if (condition.operand === undefined) return { field, location, kind, operator: condition.operator };
  // The compiler turns a comparison into a range only on a signed integer. Any other range is its author's own.
  const written =
    condition.operator === "$between" && kind !== "i"
      ? { operator: condition.operator, operand: condition.operand }
      : asWritten(condition.operator, condition.operand);
  if (!written) return undefined;
  const { operator, operand } = written;
  const isList = operator === "$in" || operator === "$nin";
  return {
    field,
    location,
    kind,
    operator,
    operand: isList ? sortedSet([operand].flat()) : operand,
    ...(allowNegative && { allowNegative }),
  };
}

/** Enough of a hash to notice that a context has changed under its URL. */
function tagOf(hash: bigint): string {
  return BigInt.asUintN(64, hash).toString(36);
}

/** Numbers go by size, and all else by the code units of its JSON, which no locale changes. */
export function sortedSet<Item>(items: Item[]): Item[] {
  const keyOf = (item: Item): [isText: boolean, key: number | string] =>
    typeof item === "number" ? [false, item] : [true, JSON.stringify(item)];
  const distinct = new Map(items.map((item) => [JSON.stringify(item), item]));
  return [...distinct.values()].sort((one, other) => {
    const [[isText, key], [isOtherText, otherKey]] = [keyOf(one), keyOf(other)];
    return Number(isText) - Number(isOtherText) || (key < otherKey ? -1 : 1);
  });
}
