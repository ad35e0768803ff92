// Circuits compare without sign: a negative number, or a time before 1970, is above every ordinary value.

import type { VeilgateError } from "@veilgate/protocol";
import { circuits, XSD } from "@veilgate/protocol/internal/iden3";
import {
  INTEGER_CEILINGS,
  passesNegatives,
  TIME_CEILING,
  UPPER_BOUNDS,
} from "@veilgate/protocol/internal/policy";
import type { ContextStore } from "../contexts/context-store.js";
import { resolveType } from "../contexts/credential-type.js";
import { readLdContext } from "../contexts/ld-context.js";
import { findSchemas } from "../contexts/pinned-schemas.js";
import type { PolicyEntry } from "../read/entry-shape.js";
import type { Place } from "../read/place.js";
import { readDateTime, readInteger } from "../read/scalars.js";
import { countConditions } from "./check-size.js";
import { compileField } from "./compile-field.js";
import type { PlacedQuery } from "./placed-query.js";

type Test = Record<string, unknown>;

/** A bound of 16 digits is so near 2^53 that its field must be meant for larger values, as an amount in wei is. */
const LARGE_BOUND = 10n ** 15n;

/**
 * Gives each `$gt` and `$gte` on a signed field an upper bound, where the entry's circuit can prove one.
 * `siblings` are the entries that are proved with it. `findUnbounded` refuses what is left.
 */
export async function boundComparisons<Entry extends PolicyEntry>(
  written: Entry,
  siblings: (PolicyEntry | undefined)[],
  contexts: ContextStore,
  place: Place,
): Promise<Entry> {
  const entry = await splitTimeRanges(written, contexts, place);
  const { query, circuitId } = entry;
  if (entry.allowNegative || !query.credentialSubject) return entry;
  if (circuitId && circuits[circuitId].family === "v2") return entry;
  const group = siblings.filter(
    (each) => query.groupId && each?.query.groupId === query.groupId && !each.optional,
  );
  const subject = { ...query.credentialSubject };
  for (const [name, test] of Object.entries(subject)) {
    const operator = (["$gt", "$gte"] as const).find((each) => each in test);
    const tests = [test, ...group.map((each) => each?.query.credentialSubject?.[name] ?? {})];
    if (!operator || tests.flatMap(Object.keys).some((each) => UPPER_BOUNDS.includes(each))) continue;
    // If the field can't be read, compiling it will say why.
    const datatype = await datatypeOf(query, name, contexts, place).catch(() => undefined);
    if (datatype === `${XSD}integer`) {
      const schemas = await place
        .at("query", "credentialSubject", name, operator)
        .blame(() => findSchemas(contexts, query));
      const types = schemas.flatMap(({ fields }) => fields.get(name)?.types ?? []);
      subject[name] = toRange(test, operator, types);
    }
    // js-sdk can't read a time in a $between, so a time takes a second condition.
    if (datatype === `${XSD}dateTime` && countConditions(subject) < roomOf(entry))
      subject[name] = { ...test, $lt: TIME_CEILING };
  }
  return { ...entry, query: { ...query, credentialSubject: subject } };
}

/** js-sdk can't read a time in a `$between`, so one becomes `$gte` with `$lte`, where the entry has room for both. */
async function splitTimeRanges<Entry extends PolicyEntry>(
  entry: Entry,
  contexts: ContextStore,
  place: Place,
): Promise<Entry> {
  const { query } = entry;
  if (!query.credentialSubject) return entry;
  const subject = { ...query.credentialSubject };
  for (const [name, { $between: range, ...others }] of Object.entries(subject)) {
    if (!Array.isArray(range) || range.length !== 2 || "$gte" in others || "$lte" in others) continue;
    const [from = NaN, to = NaN] = range.map((bound) => Date.parse(readDateTime(bound) ?? ""));
    // A faulty range is left as it is, so that the error is about what was written.
    if (!(from >= 0 && from <= to) || countConditions(subject) >= roomOf(entry)) continue;
    if ((await datatypeOf(query, name, contexts, place).catch(() => undefined)) === `${XSD}dateTime`)
      subject[name] = { ...others, $gte: range[0], $lte: range[1] };
  }
  return { ...entry, query: { ...query, credentialSubject: subject } };
}

async function datatypeOf(
  query: PolicyEntry["query"],
  name: string,
  contexts: ContextStore,
  place: Place,
): Promise<string> {
  const context = await readLdContext(contexts, query.context);
  return (await compileField(name, context, await resolveType(context, query.type), place)).datatype;
}

/** `types` are the JSON types that the pinned schemas give the field. Only text can hold an integer from 2^53. */
function toRange(test: Test, operator: "$gt" | "$gte", types: string[]): Test {
  const bound = readInteger(test[operator]);
  // An operand that can't be a lower bound is left as it is, so that the error is about what was written.
  if (bound === undefined || bound < 0n || bound >= INTEGER_CEILINGS.text) return test;
  const mayBeLarge =
    types.includes("string") || bound >= (types.length === 0 ? LARGE_BOUND : INTEGER_CEILINGS.number);
  const ceiling = INTEGER_CEILINGS[mayBeLarge ? "text" : "number"];
  const range = operator === "$gt" ? [bound + 1n, ceiling] : [bound, ceiling - 1n];
  return Object.fromEntries(
    Object.entries(test).map(([key, operand]) => (key === operator ? ["$between", range] : [key, operand])),
  );
}

/** An entry that names no circuit gets as many proofs as it needs, unless each could then be left out alone. */
function roomOf({ circuitId, optional, name }: PolicyEntry): number {
  if (circuitId) return circuits[circuitId].room;
  return optional && !name ? 1 : Infinity;
}

/** An error for each comparison that a negative value would pass, unless its entry says `allowNegative`. */
export function findUnbounded(placed: PlacedQuery[]): VeilgateError[] {
  const queries = placed.map(({ query }) => query);
  return placed.flatMap(({ entry, query, place }) =>
    query.conditions
      .filter((condition) => !entry.allowNegative && passesNegatives(condition, query, queries))
      .map(({ field: { name, datatype }, operator }) => {
        const isTime = datatype === `${XSD}dateTime`;
        const value = isTime ? "a time before 1970" : "a negative number";
        const remedy = isTime
          ? `In a policy file, ${query.optional && !query.name ? "make the entry required, and " : ""}give route in place of circuitId. Or add an upper bound in the same group.`
          : "Name a V3 circuit, or in a policy file give route in place of circuitId.";
        return place
          .at("query", "credentialSubject", name, operator)
          .error(
            `On ${query.circuitId}, ${value} in ${name} would pass ${operator}.`,
            `${remedy} If your issuers never give such a value, write allowNegative: true beside query.`,
          );
      }),
  );
}
