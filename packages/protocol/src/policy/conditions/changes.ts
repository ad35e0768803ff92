import type { WrittenCondition, WrittenPolicy, WrittenQuery } from "./written-policy.js";

/** Says what differs between two policies, a line for each difference. */
export function describeChanges(before: WrittenPolicy, after: WrittenPolicy): string[] {
  const changes: string[] = [];
  if (before.onePerPerson !== after.onePerPerson)
    changes.push(`onePerPerson is turned ${after.onePerPerson ? "on" : "off"}`);

  const { pairs, dropped, added } = pairUp(
    before.credentials.flat(),
    after.credentials.flat(),
    queryLikeness,
  );
  changes.push(
    ...pairs.flatMap(([old, next]) => describeQueryChanges(old, next)),
    ...dropped.map((query) => `${query.type}: ${showQuery(query)} is dropped`),
    ...added.map((query) => `${query.type}: ${showQuery(query)} is added`),
  );
  const areTogether = ({ credentials }: WrittenPolicy, one: WrittenQuery, other: WrittenQuery): boolean =>
    credentials.some((queries) => queries.includes(one) && queries.includes(other));
  for (const [index, [old, next]] of pairs.entries()) {
    for (const [otherOld, otherNext] of pairs.slice(index + 1)) {
      const areRivals = next.anyOf !== undefined && next.anyOf === otherNext.anyOf;
      if (
        old.anyOf &&
        otherOld.anyOf &&
        next.anyOf &&
        otherNext.anyOf &&
        areRivals !== (old.anyOf === otherOld.anyOf)
      )
        changes.push(
          `${next.name} and ${otherNext.name} are ${areRivals ? "now" : "no longer"} in one anyOf`,
        );
      const isJoined = areTogether(after, next, otherNext);
      if (isJoined === areTogether(before, old, otherOld)) continue;
      const rule = isJoined ? "must now" : "need no longer";
      changes.push(
        `${next.type}: ${showQuery(next)} and ${showQuery(otherNext)} ${rule} be about one credential`,
      );
    }
  }
  return changes;
}

function describeQueryChanges(before: WrittenQuery, after: WrittenQuery): string[] {
  const changes: string[] = [];
  if (before.context !== after.context)
    changes.push(`the context ${before.context} becomes ${after.context}`);
  else if (before.schema !== after.schema) changes.push("its pinned context now defines another type");
  for (const issuer of before.issuers.filter((each) => !after.issuers.includes(each)))
    changes.push(`${showIssuer(issuer)} is no longer allowed`);
  for (const issuer of after.issuers.filter((each) => !before.issuers.includes(each)))
    changes.push(`${showIssuer(issuer)} is now allowed`);
  if (needOf(before) !== needOf(after)) changes.push(`${showQuery(before)} becomes ${needOf(after)}`);
  if (before.name !== after.name) {
    const naming = after.name ? `is now named ${after.name}` : "loses its name";
    const earlier = before.name ? `still say ${before.name}` : "don't say so";
    changes.push(`${showQuery(before)} ${naming}, and earlier admissions ${earlier}`);
  }
  if (before.skipsRevocation !== after.skipsRevocation)
    changes.push(`revocation is ${after.skipsRevocation ? "no longer" : "now"} checked`);
  if (Boolean(before.following) !== Boolean(after.following))
    changes.push(`the credential is ${after.following ? "now" : "no longer"} followed`);
  else if (before.following?.expiry !== after.following?.expiry)
    changes.push(`its expiry is ${after.following?.expiry ? "now" : "no longer"} followed`);
  if (before.proofType !== after.proofType)
    changes.push(`proofType ${before.proofType ?? "(any)"} becomes ${after.proofType ?? "(any)"}`);

  const { pairs, dropped, added } = pairUp(before.conditions, after.conditions, conditionLikeness);
  const about = ({ field }: WrittenCondition, change: string): string =>
    `${field} of ${after.type}: ${change}`;
  return [
    ...changes.map((change) => `${after.type}: ${change}`),
    ...pairs
      .filter(([old, next]) => !isSame(old, next))
      .map(([old, next]) => about(next, showChange(old, next))),
    ...dropped.map((condition) => about(condition, `${showTest(condition)} is dropped`)),
    ...added.map((condition) => about(condition, `${showTest(condition)} is added`)),
  ];
}

/** Pairs the most alike first. Two items whose likeness is 0 are never paired. */
function pairUp<Item>(
  before: Item[],
  after: Item[],
  likeness: (one: Item, other: Item) => number,
): { pairs: [Item, Item][]; dropped: Item[]; added: Item[] } {
  const [dropped, added] = [new Set(before), new Set(after)];
  const candidates = before.flatMap((old) =>
    after.map((next) => ({ old, next, score: likeness(old, next) })),
  );
  const pairs: [Item, Item][] = [];
  for (const { old, next, score } of candidates.sort((one, other) => other.score - one.score)) {
    if (score === 0 || !dropped.has(old) || !added.has(next)) continue;
    pairs.push([old, next]);
    dropped.delete(old);
    added.delete(next);
  }
  return { pairs, dropped: [...dropped], added: [...added] };
}

function queryLikeness(one: WrittenQuery, other: WrittenQuery): number {
  if (one.type !== other.type) return 0;
  if (isSame(one, other)) return Number.MAX_SAFE_INTEGER;
  if (one.name && one.name === other.name) return Number.MAX_SAFE_INTEGER - 1;
  return one.conditions
    .flatMap((condition) => other.conditions.map((each) => conditionLikeness(condition, each)))
    .reduce((sum, score) => sum + score, 1);
}

function conditionLikeness(one: WrittenCondition, other: WrittenCondition): number {
  if (one.field !== other.field) return 0;
  return 1 + Number(one.operator === other.operator) + Number(isSame(one, other));
}

function isSame(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

function showChange(before: WrittenCondition, after: WrittenCondition): string {
  if (before.location !== after.location) return "its pinned context now defines another field";
  if (before.kind !== after.kind) return "its datatype changes";
  return `${showTest(before)} becomes ${before.operator === after.operator ? showOperand(after) : showTest(after)}`;
}

function needOf({ optional, anyOf }: WrittenQuery): string {
  if (anyOf) return "an alternative";
  return optional ? "optional" : "required";
}

function showQuery({ conditions, optional, name, anyOf }: WrittenQuery): string {
  const tests = conditions.map((condition) => `${condition.field} ${showTest(condition)}`);
  const kind = anyOf ? "alternative" : `${optional ? "optional " : ""}query`;
  return `the ${kind} ${name ? `${name} ` : ""}(${tests.join(", ") || "possession"})`;
}

function showTest(condition: WrittenCondition): string {
  return condition.operator === "$sd" ? "disclosure" : `${condition.operator} ${showOperand(condition)}`;
}

function showOperand({ operand, allowNegative }: WrittenCondition): string {
  const values = [operand].flat().map((value) => JSON.stringify(value));
  return `${Array.isArray(operand) ? `[${values.join(", ")}]` : values}${allowNegative ? " with allowNegative" : ""}`;
}

function showIssuer(issuer: string): string {
  return issuer === "*" ? 'the wildcard issuer "*"' : `the issuer ${issuer}`;
}
