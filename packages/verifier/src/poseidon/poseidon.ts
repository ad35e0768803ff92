import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { Heap } from "../groth16/heap.js";
import { FR, type Mcl, type Pointer } from "../groth16/mcl.js";
import type { Vector } from "./matrices.js";
import { deriveRounds, HALF_FULL_ROUNDS } from "./rounds.js";

/** circomlib's Poseidon of 1 to 16 field elements. Throws a `RangeError` for anything else. */
export type Poseidon = (inputs: readonly bigint[]) => bigint;

/**
 * Poseidon on mcl's field arithmetic, which is three times as fast as on BigInt. The first hash of each number of
 * inputs derives its constants, and keeps them in mcl's memory. It changes none of mcl's settings, so it can share
 * an instance with the pairings.
 */
export function poseidonOn(mcl: Mcl): Poseidon {
  const heap = new Heap(mcl);
  const sponges: Sponge[] = [];
  return (inputs) => {
    if (inputs.some((input) => input < 0n || input >= FIELD_ORDER)) {
      throw new RangeError("An input of Poseidon is outside the field.");
    }
    const sponge = sponges[inputs.length] ?? new Sponge(heap, inputs.length);
    sponges[inputs.length] = sponge;
    return sponge.hash(inputs);
  };
}

/** The permutation of one width. Its vectors and matrices are scalars in a row, and its offsets are in bytes. */
class Sponge {
  readonly #heap: Heap;
  readonly #mcl: Mcl;
  readonly #stateBytes: number;
  readonly #constants: Pointer;
  readonly #mds: Pointer;
  readonly #entry: Pointer;
  readonly #partialRounds: { constant: Pointer; row: Pointer; column: Pointer }[];
  readonly #state: Pointer;
  /** The state after a full round's S-boxes. */
  readonly #raised: Pointer;
  readonly #product: Pointer;
  readonly #head: Pointer;

  constructor(heap: Heap, inputs: number) {
    const { constants, mds, entry, partial } = deriveRounds(inputs);
    const store = (values: Vector): Pointer => {
      const pointer = heap.keep(values.length * FR);
      for (const [index, value] of values.entries()) heap.writeScalar(pointer + index * FR, value);
      return pointer;
    };
    this.#heap = heap;
    this.#mcl = heap.mcl;
    this.#stateBytes = (inputs + 1) * FR;
    this.#constants = store(constants.flat());
    this.#mds = store(mds.flat());
    this.#entry = store(entry.flat());
    this.#partialRounds = partial.map(({ constant, row, column }) => ({
      constant: store([constant]),
      row: store(row),
      column: store(column),
    }));
    this.#state = heap.keep(this.#stateBytes);
    this.#raised = heap.keep(this.#stateBytes);
    this.#product = heap.keep(FR);
    this.#head = heap.keep(FR);
  }

  hash(inputs: readonly bigint[]): bigint {
    for (const [index, value] of [0n, ...inputs].entries())
      this.#heap.writeScalar(this.#state + index * FR, value);
    const last = 2 * HALF_FULL_ROUNDS - 1;
    for (let round = 0; round < last; round++) {
      const entersPartial = round === HALF_FULL_ROUNDS - 1;
      this.#raiseAll(round);
      this.#mix(entersPartial ? this.#entry : this.#mds);
      if (entersPartial) this.#runPartialRounds();
    }
    // The hash is the first element, so the last round computes no other.
    this.#raiseAll(last);
    this.#dot(this.#head, this.#mds, this.#raised);
    return this.#heap.readScalar(this.#head);
  }

  #raiseAll(round: number): void {
    const constants = this.#constants + round * this.#stateBytes;
    for (let at = 0; at < this.#stateBytes; at += FR)
      this.#raise(this.#raised + at, this.#state + at, constants + at);
  }

  #mix(matrix: Pointer): void {
    for (let at = 0, row = matrix; at < this.#stateBytes; at += FR, row += this.#stateBytes) {
      this.#dot(this.#state + at, row, this.#raised);
    }
  }

  #runPartialRounds(): void {
    const [mcl, state, product] = [this.#mcl, this.#state, this.#product];
    let head = state;
    for (const { constant, row, column } of this.#partialRounds) {
      this.#raise(state, head, constant);
      head = this.#head;
      this.#dot(head, row, state);
      for (let at = FR; at < this.#stateBytes; at += FR) {
        mcl._mclBnFr_mul(product, column + at - FR, state);
        mcl._mclBnFr_add(state + at, state + at, product);
      }
    }
    this.#heap.copy(state, head, FR);
  }

  /** The fifth power of `value + constant`. */
  #raise(result: Pointer, value: Pointer, constant: Pointer): void {
    const mcl = this.#mcl;
    mcl._mclBnFr_add(result, value, constant);
    mcl._mclBnFr_sqr(this.#product, result);
    mcl._mclBnFr_sqr(this.#product, this.#product);
    mcl._mclBnFr_mul(result, result, this.#product);
  }

  #dot(result: Pointer, row: Pointer, column: Pointer): void {
    const mcl = this.#mcl;
    mcl._mclBnFr_mul(result, row, column);
    for (let at = FR; at < this.#stateBytes; at += FR) {
      mcl._mclBnFr_mul(this.#product, row + at, column + at);
      mcl._mclBnFr_add(result, result, this.#product);
    }
  }
}
