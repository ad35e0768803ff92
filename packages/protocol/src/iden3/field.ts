/** The order of BN254's scalar field, in which every circuit signal lives. */
export const FIELD_ORDER = 21888242871839275222246405745257275088548364400416034343698204186575808495617n;

/** The prefix of every datatype's IRI. */
export const XSD = "http://www.w3.org/2001/XMLSchema#";

export function fromLittleEndian(bytes: Uint8Array): bigint {
  return bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
}

/** A number where JSON can hold it exactly, and otherwise a decimal string. */
export function toJsonInteger(integer: bigint): number | string {
  return Number.isSafeInteger(Number(integer)) ? Number(integer) : String(integer);
}
