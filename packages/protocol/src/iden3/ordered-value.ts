// Apart from the hashed datatypes, so that values can be compared without loading Poseidon.

import type { QueryScalar } from "../policy/policy.js";
import { FIELD_ORDER, XSD } from "./field.js";

const HALF = FIELD_ORDER / 2n;

/** The integer datatypes, by IRI. */
export const integerRanges: ReadonlyMap<string, [min: bigint, max: bigint]> = new Map([
  [`${XSD}integer`, [-HALF, HALF]],
  [`${XSD}nonNegativeInteger`, [0n, FIELD_ORDER - 1n]],
  [`${XSD}positiveInteger`, [1n, FIELD_ORDER - 1n]],
  [`${XSD}nonPositiveInteger`, [-HALF, 0n]],
  [`${XSD}negativeInteger`, [-HALF, -1n]],
]);

const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?(?:Z|([+-])([01]\d|2[0-3]):?([0-5]\d)))?$/i;

/** Whether circuits know the datatype's values as numbers. They know all others by a hash. */
export function isOrdered(datatype: string): boolean {
  return integerRanges.has(datatype) || datatype === `${XSD}dateTime`;
}

/** The field element of an integer or a time, or nothing if the value is not of the datatype. */
export function toOrderedElement(datatype: string, value: QueryScalar): bigint | undefined {
  if (datatype === `${XSD}dateTime`) return fromDateTime(String(value));
  const range = integerRanges.get(datatype);
  // A JSON number past 2^53 has already lost digits.
  const isExact = typeof value === "string" || Number.isSafeInteger(value);
  return range && isExact ? fromInteger(String(value), range) : undefined;
}

function fromInteger(text: string, [min, max]: [bigint, bigint]): bigint | undefined {
  if (!/^[+-]?\d{1,100}$/.test(text)) return undefined;
  const integer = BigInt(text);
  return integer < min || integer > max ? undefined : wrap(integer);
}

/** Nanoseconds since 1970. A date alone is its midnight in UTC. */
function fromDateTime(text: string): bigint | undefined {
  const [, date, hours = 0, minutes = 0, seconds = 0, fraction = "", sign, zoneHours = 0, zoneMinutes = 0] =
    DATE_TIME.exec(text) ?? [];
  if (date === undefined) return undefined;
  const midnight = new Date(date);
  // Date would take 30 February for a day in March.
  if (midnight.toJSON()?.slice(0, 10) !== date) return undefined;
  const zone = (sign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  const sinceMidnight = (Number(hours) * 60 + Number(minutes) - zone) * 60 + Number(seconds);
  const milliseconds = midnight.getTime() + sinceMidnight * 1000;
  return wrap(BigInt(milliseconds) * 1_000_000n + BigInt(fraction.padEnd(9, "0")));
}

function wrap(integer: bigint): bigint {
  return integer < 0n ? integer + FIELD_ORDER : integer;
}
