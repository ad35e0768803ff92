import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import type { Heap } from "./heap.js";
import { FP, G1_SIZE, type Pointer } from "./mcl.js";
import { signedDigits } from "./signed-digits.js";

/** Fills an array with bytes that no prover can predict. */
export type RandomSource = (bytes: Uint8Array<ArrayBuffer>) => void;

/** On G1, multiplying a point by λ is multiplying its x by β. Both are cube roots of 1. */
const LAMBDA = 4407920970296243842393367215006156084916469457145843978461n;
const BETA = 2203960485148121921418603742825762020974279258880205651966n;

const WINDOW = 4;
/** 1, 3, 5 and 7 times a point. */
const ODD_MULTIPLES = 1 << (WINDOW - 2);

/**
 * The scalar `plain + twisted·λ`. Two halves of 64 bits give 2^128 different scalars, since no two pairs closer
 * than 2^126 give the same one, and yet take only 64 doublings.
 */
export class Weight {
  readonly plain: bigint;
  readonly twisted: bigint;
  readonly value: bigint;
  readonly digits: readonly [plain: number[], twisted: number[]];

  constructor(plain: bigint, twisted: bigint) {
    this.plain = plain;
    this.twisted = twisted;
    this.value = (((plain + twisted * LAMBDA) % FIELD_ORDER) + FIELD_ORDER) % FIELD_ORDER;
    this.digits = [signedDigits(plain, WINDOW), signedDigits(twisted, WINDOW)];
  }

  static random(source: RandomSource): Weight {
    const bytes = new Uint8Array(16);
    source(bytes);
    // A weight of 0 would leave its proof unchecked.
    if (bytes.every((byte) => byte === 0))
      throw new TypeError("`random` must fill the array that it is given.");
    const view = new DataView(bytes.buffer);
    return new Weight(view.getBigUint64(0), view.getBigUint64(8));
  }

  static sum(weights: readonly Weight[]): Weight {
    return new Weight(
      weights.reduce((total, weight) => total + weight.plain, 0n),
      weights.reduce((total, weight) => total + weight.twisted, 0n),
    );
  }

  /** The weight that makes these add up to 1. */
  static completing(weights: readonly Weight[]): Weight {
    const { plain, twisted } = Weight.sum(weights);
    return new Weight(1n - plain, -twisted);
  }
}

export type WeightedPoint = readonly [point: Pointer, weight: Weight];

/** Sums weighted points of G1, sharing the doublings. mcl's own multiplication gains little from short halves. */
export class WeightedAdder {
  readonly #heap: Heap;
  readonly #beta: Pointer;

  constructor(heap: Heap) {
    this.#heap = heap;
    this.#beta = heap.keep(FP);
    heap.writeCoordinates(this.#beta, [BETA]);
  }

  sum(result: Pointer, terms: readonly WeightedPoint[]): void {
    const { mcl } = this.#heap;
    this.#heap.scope(() => {
      const tables = this.#tabulate(terms);
      const rows = [...terms.map((term) => term[1].digits[0]), ...terms.map((term) => term[1].digits[1])];
      const length = rows.reduce((longest, row) => Math.max(longest, row.length), 0);
      mcl._mclBnG1_clear(result);
      for (let position = length - 1; position >= 0; position--) {
        mcl._mclBnG1_dbl(result, result);
        for (let row = 0; row < rows.length; row++) {
          const digit = rows[row]?.[position] ?? 0;
          if (digit === 0) continue;
          const multiple = tables + (row * ODD_MULTIPLES + (Math.abs(digit) >> 1)) * G1_SIZE;
          if (digit > 0) mcl._mclBnG1_add(result, result, multiple);
          else mcl._mclBnG1_sub(result, result, multiple);
        }
      }
    });
  }

  /** The odd multiples of every point, and then λ times each of those. */
  #tabulate(terms: readonly WeightedPoint[]): Pointer {
    const heap = this.#heap;
    const { mcl } = heap;
    const half = terms.length * ODD_MULTIPLES * G1_SIZE;
    const tables = heap.borrow(2 * half);
    const twice = heap.borrow(G1_SIZE);
    for (const [index, [point]] of terms.entries()) {
      const table = tables + index * ODD_MULTIPLES * G1_SIZE;
      heap.copy(table, point, G1_SIZE);
      mcl._mclBnG1_dbl(twice, point);
      for (let entry = 1; entry < ODD_MULTIPLES; entry++) {
        mcl._mclBnG1_add(table + entry * G1_SIZE, table + (entry - 1) * G1_SIZE, twice);
      }
    }
    mcl._mclBnG1_normalizeVec(tables, tables, terms.length * ODD_MULTIPLES);
    heap.copy(tables + half, tables, half);
    for (let x = tables + half; x < tables + 2 * half; x += G1_SIZE) mcl._mclBnFp_mul(x, x, this.#beta);
    return tables;
  }
}
