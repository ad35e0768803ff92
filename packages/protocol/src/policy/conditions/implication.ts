import { FIELD_ORDER } from "../../iden3/field.js";
import { isOrdered, toOrderedElement } from "../../iden3/ordered-value.js";
import { isAtLeast, parseAge } from "../age-text.js";
import { alternativesOf, optionNamesOf } from "../options.js";
import type { QueryScalar } from "../policy.js";
import {
  datatypeOfKind,
  type Kind,
  type WrittenCondition,
  type WrittenPolicy,
  type WrittenQuery,
} from "./written-policy.js";

/** Field elements, with both ends included. A range whose ends are reversed is empty. */
type Range = [from: bigint, to: bigint];

const LAST = FIELD_ORDER - 1n;
const EVERYTHING: Range[] = [[0n, LAST]];

/**
 * True only if everyone who was admitted under `before` meets `after`, and meets what each name in their admission
 * now stands for. False may also mean that it can't tell.
 */
export function impliesPolicy(before: WrittenPolicy, after: WrittenPolicy): boolean {
  if (after.onePerPerson && !before.onePerPerson) return false;
  const wanted = after.credentials.flat();
  const implies = (proved: Name[], name?: string): boolean =>
    impliesCredentials(
      provedBy(before, proved),
      provedBy(after, [name]).filter((queries) => !name || queries.some((query) => query.name === name)),
    );
  const keptNames = optionNamesOf(before.credentials.flat()).filter((name) =>
    wanted.some((query) => query.name === name),
  );
  const isMet = (choice: Name[]): boolean =>
    implies(choice) && alternativesOf(wanted).every((set) => set.some(({ name }) => implies(choice, name)));
  return choicesOf(before).every(isMet) && keptNames.every((name) => implies([name], name));
}

type Name = string | undefined;

/** Each least way to meet a policy: one name from each `anyOf`. With 16 names, there are at most 324. */
function choicesOf({ credentials }: WrittenPolicy): Name[][] {
  return alternativesOf(credentials.flat()).reduce<Name[][]>(
    (choices, set) => choices.flatMap((choice) => optionNamesOf(set).map((name) => [...choice, name])),
    [[]],
  );
}

/** For each credential, its required queries and those with one of these names. */
function provedBy({ credentials }: WrittenPolicy, names: Name[]): WrittenQuery[][] {
  return credentials.map((queries) =>
    queries.filter(({ optional, name }) => !optional || (name !== undefined && names.includes(name))),
  );
}

function impliesCredentials(proved: WrittenQuery[][], wanted: WrittenQuery[][]): boolean {
  return wanted.every(
    (queries) =>
      queries.length === 0 || proved.some((shown) => queries.every((query) => impliesQuery(shown, query))),
  );
}

/** The `proved` queries are about one credential, so what any of them shows is true of it. */
function impliesQuery(proved: WrittenQuery[], wanted: WrittenQuery): boolean {
  const alike = proved.filter(
    ({ type, context, schema }) =>
      type === wanted.type && context === wanted.context && schema === wanted.schema,
  );
  const allows = ({ issuers }: WrittenQuery, issuer: string): boolean =>
    issuers.includes("*") || issuers.includes(issuer);
  const issuers = alike
    .flatMap((query) => query.issuers)
    .filter((each) => alike.every((one) => allows(one, each)));
  const conditions = alike.flatMap((query) => query.conditions);
  return (
    alike.length > 0 &&
    issuers.every((issuer) => allows(wanted, issuer)) &&
    (wanted.skipsRevocation || alike.some(({ skipsRevocation }) => !skipsRevocation)) &&
    (wanted.proofType === undefined || alike.some(({ proofType }) => proofType === wanted.proofType)) &&
    // Nobody watches the credential behind an admission that was given without following it.
    (!wanted.following || alike.some(({ following }) => following)) &&
    (!wanted.following?.expiry || alike.some(({ following }) => following?.expiry)) &&
    wanted.conditions.every((condition) => impliesCondition(conditions, condition))
  );
}

function impliesCondition(proved: WrittenCondition[], wanted: WrittenCondition): boolean {
  const known = proved.filter(
    ({ field, location, kind }) =>
      field === wanted.field && location === wanted.location && kind === wanted.kind,
  );
  if (known.some((each) => JSON.stringify(each) === JSON.stringify(wanted))) return true;
  // A field that is absent fails every condition but `$exists: false`.
  const isPresent = known.some(({ operator, operand }) => operator !== "$exists" || operand === true);
  if (wanted.operator === "$exists") return wanted.operand === true && isPresent;
  // An age's cut-off moves each day, so only another age says anything about it.
  if (wanted.operator === "$minAge") {
    const least = parseAge(String(wanted.operand));
    return known.some(({ operator, operand }) => {
      const age = operator === "$minAge" && parseAge(String(operand));
      return age && least && isAtLeast(age, least);
    });
  }
  const read = createValueReader(wanted.kind);
  const passing = rangesOf(wanted, read);
  if (!isPresent || !passing) return false;
  const possible = known.map((each) => rangesOf(each, read) ?? EVERYTHING).reduce(intersect, EVERYTHING);
  return intersect(possible, complement(passing)).length === 0;
}

type ValueReader = (value: QueryScalar) => bigint | undefined;

/** A hashed value is only equal to another or not, so a serial number can stand for its hash. */
function createValueReader(kind: Kind): ValueReader {
  const datatype = datatypeOfKind[kind];
  if (isOrdered(datatype)) return (value) => toOrderedElement(datatype, value);
  const serials = new Map<string, bigint>();
  return (value) => {
    // A double is hashed by its first 16 digits.
    const key = kind === "d" ? Number(value).toExponential(15) : String(value);
    if (!serials.has(key)) serials.set(key, BigInt(serials.size + 1));
    return serials.get(key);
  };
}

/** The values for which a condition can be proved, if it is a fixed set. */
function rangesOf(
  { kind, operator, operand, allowNegative }: WrittenCondition,
  read: ValueReader,
): Range[] | undefined {
  const values = [operand ?? []].flat().map(read);
  if (!values.every((value) => value !== undefined)) return undefined;
  const [first = 0n, second = 0n] = values;
  const points = values.map((value): Range => [value, value]);
  const top = (kind === "i" || kind === "t") && !allowNegative ? FIELD_ORDER / 2n : LAST;
  const ranges: Partial<Record<WrittenCondition["operator"], Range[]>> = {
    $eq: points,
    $in: points,
    $ne: complement(points),
    $nin: complement(points),
    $lt: [[0n, first - 1n]],
    $lte: [[0n, first]],
    $gt: [[first + 1n, top]],
    $gte: [[first, top]],
    $between: [[first, second]],
    $nonbetween: complement([[first, second]]),
  };
  return ranges[operator];
}

function complement(ranges: Range[]): Range[] {
  const outside = ([from, to]: Range): Range[] =>
    from > to
      ? EVERYTHING
      : [
          [0n, from - 1n],
          [to + 1n, LAST],
        ];
  return ranges.map(outside).reduce(intersect, EVERYTHING);
}

/** It leaves out empty ranges. */
function intersect(ranges: Range[], others: Range[]): Range[] {
  const overlap = (one: Range, other: Range): Range => [
    (one[0] > other[0] ? one : other)[0],
    (one[1] < other[1] ? one : other)[1],
  ];
  return ranges
    .flatMap((one) => others.map((other) => overlap(one, other)))
    .filter(([from, to]) => from <= to);
}
