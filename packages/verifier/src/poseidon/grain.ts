const FIELD_BITS = 254;
const STATE_BITS = 80;
const DISCARDED_BITS = 160;
/** The nearest tap is 18 bits from the register's end, so 16 new bits can be computed at once. */
const WORD_BITS = 16;

/**
 * The Grain shift register from which Poseidon's constants are drawn (eprint.iacr.org/2019/458, the appendix on
 * round constants). It is seeded with the shape of the permutation.
 */
export class Grain {
  /** The oldest bit is the highest one of the first word. */
  readonly #words = new Uint16Array(STATE_BITS / WORD_BITS);
  /** Output that is not yet used: the lowest `#count` bits. */
  #output = 0;
  #count = 0;

  constructor(width: number, fullRounds: number, partialRounds: number) {
    const binary = (value: number, bits: number): string => value.toString(2).padStart(bits, "0");
    const [primeField, powerSBox] = [binary(1, 2), binary(0, 4)];
    const sizes =
      binary(FIELD_BITS, 12) + binary(width, 12) + binary(fullRounds, 10) + binary(partialRounds, 10);
    const seed = (primeField + powerSBox + sizes).padEnd(STATE_BITS, "1");
    this.#words.set((seed.match(/.{16}/g) ?? []).map((word) => Number.parseInt(word, 2)));
    for (let bit = 0; bit < DISCARDED_BITS; bit += WORD_BITS) this.#shift();
  }

  /** The next 254 bits. They may be past the field's order. */
  draw(): bigint {
    let value = BigInt(this.#take(FIELD_BITS % 24));
    for (let left = Math.floor(FIELD_BITS / 24); left > 0; left--)
      value = (value << 24n) | BigInt(this.#take(24));
    return value;
  }

  /** At most 24 bits. Of each pair from the register, the second bit is output if the first is 1. */
  #take(bits: number): number {
    let output = this.#output;
    let count = this.#count;
    while (count < bits) {
      const word = this.#shift();
      for (let pair = WORD_BITS - 2; pair >= 0; pair -= 2) {
        if ((word >> pair) & 2) {
          output = (output << 1) | ((word >> pair) & 1);
          count++;
        }
      }
    }
    this.#count = count - bits;
    this.#output = output & ((1 << this.#count) - 1);
    return output >>> this.#count;
  }

  #shift(): number {
    const word = this.#at(0) ^ this.#at(13) ^ this.#at(23) ^ this.#at(38) ^ this.#at(51) ^ this.#at(62);
    const words = this.#words;
    for (let index = 1; index < words.length; index++) words[index - 1] = words[index] as number;
    words[words.length - 1] = word;
    return word;
  }

  /** The 16 bits that start at `tap`. */
  #at(tap: number): number {
    const index = tap >> 4;
    const both = ((this.#words[index] as number) << WORD_BITS) | (this.#words[index + 1] as number);
    return (both >>> (WORD_BITS - (tap & 15))) & 0xffff;
  }
}
