const PAGE_BITS = 4096;

/** A set of input indexes, at one bit each. A stretch of inputs with no member takes no memory. */
export class IndexSet {
  readonly #pages = new Map<number, Uint8Array>();

  has(index: number): boolean {
    const { page, byte, mask } = locate(index);
    return ((this.#pages.get(page)?.[byte] ?? 0) & mask) !== 0;
  }

  add(index: number): void {
    const { page, byte, mask } = locate(index);
    const bits = this.#pages.get(page) ?? new Uint8Array(PAGE_BITS / 8);
    bits[byte] = (bits[byte] ?? 0) | mask;
    this.#pages.set(page, bits);
  }
}

function locate(index: number): { page: number; byte: number; mask: number } {
  const bit = index % PAGE_BITS;
  return { page: Math.floor(index / PAGE_BITS), byte: bit >> 3, mask: 1 << (bit & 7) };
}
