import { poseidon1 } from "poseidon-lite/poseidon1";
import { poseidon16 } from "poseidon-lite/poseidon16";
import { XSD } from "./field.js";
import { isOrdered, toOrderedElement } from "./ordered-value.js";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

const CHUNK_BYTES = 31;
const SPONGE_WIDTH = 16;

/** Poseidon of 16 inputs. */
type WideHash = (inputs: bigint[]) => bigint;

/**
 * The field element by which circuits know a JSON value of an XSD datatype (a full IRI), or nothing
 * if the value is not of that type. A datatype that iden3 gives no meaning to is hashed as text.
 * Long text costs one wide Poseidon for every 465 bytes, so bound it first.
 */
export function toFieldElement(datatype: string, value: unknown): bigint | undefined {
  return toElement(datatype, value, poseidon16);
}

/** Whether `toFieldElement` takes a value. It hashes no text. */
export function fitsDatatype(datatype: string, value: unknown): boolean {
  return toElement(datatype, value, () => 0n) !== undefined;
}

function toElement(datatype: string, value: unknown, hash: WideHash): bigint | undefined {
  if (typeof value !== "string" && typeof value !== "number" && typeof value !== "boolean") return undefined;
  const text = String(value);
  if (isOrdered(datatype)) return toOrderedElement(datatype, value);
  switch (datatype) {
    case `${XSD}boolean`:
      if (text === "true" || text === "1") return poseidon1([1n]);
      return text === "false" || text === "0" ? poseidon1([0n]) : undefined;
    case `${XSD}double`:
      return fromDouble(text, hash);
    default:
      return fromText(text, hash);
  }
}

function fromDouble(text: string, hash: WideHash): bigint | undefined {
  if (!DECIMAL.test(text)) return undefined;
  // Rounded to 16 digits twice, as an issuer does: once by JSON-LD and once when merklizing.
  const rounded = Number(Number(text).toExponential(15));
  if (!Number.isFinite(rounded)) return undefined;
  const [mantissa = "", exponent] = rounded.toExponential(15).split("e");
  return fromText(`${mantissa.replace(/0{1,14}$/, "")}E${Number(exponent)}`, hash);
}

function fromText(text: string, hash: WideHash): bigint | undefined {
  // Empty text has no hash. A final NUL is lost in the padding, and a lone surrogate in UTF-8,
  // so either would give a second text for the same hash.
  if (text === "" || text.endsWith("\0") || /\p{Surrogate}/u.test(text)) return undefined;
  return hashBytes(new TextEncoder().encode(text), hash);
}

/** iden3's sponge over one byte or more: 16 chunks of 31 bytes first, then the running hash and 15 more a round. */
export function hashBytes(bytes: Uint8Array, hash: WideHash): bigint {
  let frame: bigint[] = [];
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    if (frame.length === SPONGE_WIDTH) frame = [hash(frame)];
    let chunk = 0n;
    for (let at = start; at < start + CHUNK_BYTES; at += 1) chunk = (chunk << 8n) | BigInt(bytes[at] ?? 0);
    frame.push(chunk);
  }
  return hash(Array.from({ length: SPONGE_WIDTH }, (_, index) => frame[index] ?? 0n));
}
