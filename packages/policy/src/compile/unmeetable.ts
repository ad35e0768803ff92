import type { FrozenCondition, VeilgateError } from "@veilgate/protocol";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { freezeQuery } from "@veilgate/protocol/internal/policy";
import { attempt } from "../read/problems.js";
import { writtenOperator } from "./describe-query.js";
import type { PlacedQuery } from "./placed-query.js";

/** A range of up to this many values is tried one by one. No list can rule out a wider one. */
const FEW_VALUES = 1000n;

/** Finds the fields whose conditions no value meets, within a query or among the required queries of a group. */
export async function findUnmeetable(
  placed: PlacedQuery[],
  now: number,
  report: (problem: VeilgateError) => void,
): Promise<void> {
  const asked = new Map<string, FrozenCondition[]>();
  for (const [index, { query, place }] of placed.entries()) {
    const subject = place.at("query", "credentialSubject");
    const credential =
      query.groupId !== undefined && !query.optional ? `group ${query.groupId}` : (query.name ?? index);
    for (const condition of query.conditions) {
      const { name } = condition.field;
      const key = `${credential} ${name}`;
      const earlier = asked.get(key) ?? [];
      const frozen = await attempt(report, () =>
        subject.at(name).blame(() => freezeQuery({ ...query, conditions: [condition] }, now)),
      );
      const all = [...earlier, ...(frozen?.conditions ?? [])];
      asked.set(key, all);
      if (!canBeMet(earlier) || canBeMet(all)) continue;
      const hint = "Check the bounds. Circuits compare without sign, so nothing is below 0.";
      report(
        subject
          .at(name, ...[writtenOperator(condition) ?? []].flat())
          .error(`The range of ${name} is empty: no value meets its conditions.`, hint),
      );
    }
  }
}

function canBeMet(conditions: FrozenCondition[]): boolean {
  const ranges = conditions.map(rangeOf);
  const ascending = (one: bigint, other: bigint): number => Number(one - other);
  const low =
    ranges
      .map(([from]) => from)
      .sort(ascending)
      .at(-1) ?? 0n;
  const [high = FIELD_ORDER] = ranges.map(([, to]) => to).sort(ascending);
  const listed = conditions.find(({ operator }) => operator === "$eq" || operator === "$in")?.values;
  const count = Number(high - low >= FEW_VALUES ? FEW_VALUES : high - low + 1n);
  const candidates = listed ?? [
    high,
    ...Array.from({ length: Math.max(0, count) }, (_, offset) => low + BigInt(offset)),
  ];
  return candidates.some(
    (value) => value >= low && value <= high && conditions.every((condition) => allows(condition, value)),
  );
}

function rangeOf({
  operator,
  values: [first = 0n, second = 0n],
}: FrozenCondition): [from: bigint, to: bigint] {
  const ranges: Record<string, [bigint, bigint]> = {
    $lt: [0n, first - 1n],
    $lte: [0n, first],
    $gt: [first + 1n, FIELD_ORDER],
    $gte: [first, FIELD_ORDER],
    $between: [first, second],
  };
  return ranges[operator] ?? [0n, FIELD_ORDER];
}

/** For the operators that are no range. */
function allows({ operator, values }: FrozenCondition, value: bigint): boolean {
  if (operator === "$eq" || operator === "$in") return values.includes(value);
  if (operator === "$ne" || operator === "$nin") return !values.includes(value);
  const [first = 0n, second = 0n] = values;
  return operator !== "$nonbetween" || value < first || value > second;
}
