import { FP, FR, type Mcl, type Pointer } from "./mcl.js";

const NUMBER_BYTES = 32;

/** Owns mcl's memory, and writes numbers into it. */
export class Heap {
  readonly mcl: Mcl;
  readonly #staging: Pointer;
  readonly #borrowed: Pointer[] = [];
  #view: DataView;
  #viewed: Int32Array;

  constructor(mcl: Mcl) {
    this.mcl = mcl;
    this.#staging = this.keep(NUMBER_BYTES);
    this.#viewed = mcl.HEAP32;
    this.#view = new DataView(this.#viewed.buffer);
  }

  /** Memory that lasts as long as the instance. */
  keep(bytes: number): Pointer {
    const pointer = this.mcl._malloc(Math.max(bytes, FR));
    if (pointer === 0) throw new RangeError(`mcl has no room for ${bytes} more bytes.`);
    return pointer;
  }

  /** Memory that lasts until the innermost `scope` ends. */
  borrow(bytes: number): Pointer {
    const pointer = this.keep(bytes);
    this.#borrowed.push(pointer);
    return pointer;
  }

  scope<Result>(work: () => Result): Result {
    const depth = this.#borrowed.length;
    try {
      return work();
    } finally {
      for (const pointer of this.#borrowed.splice(depth).reverse()) this.mcl._free(pointer);
    }
  }

  copy(to: Pointer, from: Pointer, bytes: number): void {
    this.mcl.HEAP32.copyWithin(to >>> 2, from >>> 2, (from + bytes) >>> 2);
  }

  /** Writes coordinates in a row. False if one is outside the field. */
  writeCoordinates(to: Pointer, values: readonly bigint[]): boolean {
    return values.every(
      (value, index) =>
        this.#stage(value) && this.mcl._mclBnFp_deserialize(to + index * FP, this.#staging, NUMBER_BYTES) > 0,
    );
  }

  writeScalar(to: Pointer, value: bigint): void {
    if (!this.#stage(value) || this.mcl._mclBnFr_deserialize(to, this.#staging, NUMBER_BYTES) === 0) {
      throw new RangeError("A scalar must be reduced before it is written.");
    }
  }

  readScalar(from: Pointer): bigint {
    this.mcl._mclBnFr_serialize(this.#staging, NUMBER_BYTES, from);
    this.#renewView();
    const word = (offset: number): bigint => this.#view.getBigUint64(this.#staging + offset, true);
    return word(0) | (word(8) << 64n) | (word(16) << 128n) | (word(24) << 192n);
  }

  /** Growing the memory replaces its buffer. */
  #renewView(): void {
    if (this.#viewed === this.mcl.HEAP32) return;
    this.#viewed = this.mcl.HEAP32;
    this.#view = new DataView(this.#viewed.buffer);
  }

  #stage(value: bigint): boolean {
    if (BigInt.asUintN(8 * NUMBER_BYTES, value) !== value) return false;
    this.#renewView();
    this.#view.setBigUint64(this.#staging, value, true);
    this.#view.setBigUint64(this.#staging + 8, value >> 64n, true);
    this.#view.setBigUint64(this.#staging + 16, value >> 128n, true);
    this.#view.setBigUint64(this.#staging + 24, value >> 192n, true);
    return true;
  }
}
