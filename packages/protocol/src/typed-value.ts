import { poseidon1 } from "poseidon-lite/poseidon1";
import { poseidon16 } from "poseidon-lite/poseidon16";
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

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const DATE_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?(?:Z|([+-])([01]\d|2[0-3]):?([0-5]\d)))?$/i;

const CHUNK_BYTES = 31;
const SPONGE_WIDTH = 16;

/**
 * The field element by which circuits know a JSON value of an XSD datatype (a full IRI), or nothing
 * if the value is not of that type. A datatype that iden3 gives no meaning to is hashed as text.
 * Long text costs one wide Poseidon for every 465 bytes, so bound it first.
 */
export function toFieldElement(datatype: string, value: unknown): bigint | undefined {
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") return undefined;
  const text = String(value);
  const range = integerRanges.get(datatype);
  // A JSON number past 2^53 has already lost digits.
  if (range)
    return typeof value === "string" || Number.isSafeInteger(value) ? fromInteger(text, range) : undefined;
  switch (datatype) {
    case `${XSD}boolean`:
      if (text === "true" || text === "1") return poseidon1([1n]);
      return text === "false" || text === "0" ? poseidon1([0n]) : undefined;
    case `${XSD}dateTime`:
      return fromDateTime(text);
    case `${XSD}double`:
      return fromDouble(text);
    default:
      return fromText(text);
  }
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

function fromDouble(text: string): bigint | undefined {
  if (!DECIMAL.test(text)) return undefined;
  // Rounded to 16 digits twice, as an issuer does: once by JSON-LD and once when merklizing.
  const rounded = Number(Number(text).toExponential(15));
  if (!Number.isFinite(rounded)) return undefined;
  const [mantissa = "", exponent] = rounded.toExponential(15).split("e");
  return fromText(`${mantissa.replace(/0{1,14}$/, "")}E${Number(exponent)}`);
}

/** iden3's sponge: 16 chunks of 31 bytes first, then the running hash and 15 more a round. */
function fromText(text: string): bigint | undefined {
  // Empty text has no hash. A final NUL is lost in the padding, and a lone surrogate in UTF-8,
  // so either would give a second text for the same hash.
  if (text === "" || text.endsWith("\0") || /\p{Surrogate}/u.test(text)) return undefined;
  const bytes = new TextEncoder().encode(text);
  let frame: bigint[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    if (frame.length === SPONGE_WIDTH) frame = [poseidon16(frame)];
    let chunk = 0n;
    for (let at = start; at < start + CHUNK_BYTES; at += 1) chunk = (chunk << 8n) | BigInt(bytes[at] ?? 0);
    frame.push(chunk);
  }
  return poseidon16(Array.from({ length: SPONGE_WIDTH }, (_, index) => frame[index] ?? 0n));
}

function wrap(integer: bigint): bigint {
  return integer < 0n ? integer + FIELD_ORDER : integer;
}
