export function bitsOf(value: bigint, from: number, count: number): bigint {
  return BigInt.asUintN(count, value >> BigInt(from));
}

export function fitsBits(value: bigint, count: number): boolean {
  return value >> BigInt(count) === 0n;
}
