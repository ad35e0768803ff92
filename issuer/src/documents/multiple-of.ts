/** Divides the numbers as they are written in decimal. In binary floating point, 19.99 is no multiple of 0.01. */
export function isMultipleOf(divisor: number, value: number): boolean {
  const [top, bottom] = [toDecimal(value), toDecimal(divisor)];
  const exponent = Math.min(top.exponent, bottom.exponent);
  const scaled = (decimal: Decimal): bigint => decimal.digits * 10n ** BigInt(decimal.exponent - exponent);
  return scaled(top) % scaled(bottom) === 0n;
}

interface Decimal {
  digits: bigint;
  exponent: number;
}

function toDecimal(value: number): Decimal {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const [whole = "", fraction = ""] = mantissa.split(".");
  return { digits: BigInt(whole + fraction), exponent: Number(exponent) - fraction.length };
}
