const CANONICAL = /^(?:0|[1-9][0-9]{0,76})$/;

/** The number that a canonical decimal string below `bound` stands for. `BigInt` alone also reads "0b1" and "". */
export function parseDecimal(text: unknown, bound: bigint): bigint | undefined {
  // Most signals are padding.
  if (text === "0") return 0n;
  if (typeof text !== "string" || !CANONICAL.test(text)) return undefined;
  const value = BigInt(text);
  return value < bound ? value : undefined;
}
