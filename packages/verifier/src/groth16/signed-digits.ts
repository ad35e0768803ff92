/**
 * A number's windowed non-adjacent form, lowest digit first: each digit is 0, or odd and smaller in size than
 * 2^(width - 1), and about one in `width + 1` is not 0.
 */
export function signedDigits(value: bigint, width: number): number[] {
  const sign = value < 0n ? -1 : 1;
  const bits = (value < 0n ? -value : value).toString(2);
  const bitAt = (position: number): number => (bits[bits.length - 1 - position] === "1" ? 1 : 0);
  const digits: number[] = [];
  let carry = 0;
  for (let position = 0; position < bits.length || carry === 1; ) {
    if (bitAt(position) === carry) {
      position++;
      continue;
    }
    let window = carry;
    for (let offset = 0; offset < width; offset++) window += bitAt(position + offset) << offset;
    carry = window >> (width - 1);
    while (digits.length < position) digits.push(0);
    digits.push(sign * (window - (carry << width)));
    position += width;
  }
  return digits;
}
