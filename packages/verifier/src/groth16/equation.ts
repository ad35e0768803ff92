import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import type { Heap } from "./heap.js";
import type { PreparedKey } from "./key-ring.js";
import { FR, G1_SIZE, G2_SIZE, GT_SIZE, type Pointer } from "./mcl.js";
import { type RandomSource, Weight, WeightedAdder } from "./weights.js";

/** A statement whose points are in mcl's memory, and in their groups. */
export interface LoadedProof {
  key: PreparedKey;
  a: Pointer;
  b: Pointer;
  c: Pointer;
  signals: readonly bigint[];
}

interface WeightedProof extends LoadedProof {
  weight: Weight;
}

/**
 * Groth16's equation, e(A, B) · e(C, -δ) · e(Σ signal·IC, -γ) = e(α, β), for many proofs at once. Each is raised
 * to a weight and all are multiplied, so terms that share a point of G2 take one pairing between them.
 */
export class Equation {
  readonly #heap: Heap;
  readonly #adder: WeightedAdder;
  readonly #random: RandomSource;

  constructor(heap: Heap, random: RandomSource) {
    this.#heap = heap;
    this.#adder = new WeightedAdder(heap);
    this.#random = random;
  }

  /** Never false for good proofs. True in spite of a bad one once in 2^128; a lone proof involves no chance. */
  holdsFor(proofs: readonly LoadedProof[]): boolean {
    const [first, ...others] = proofs;
    if (!first) return true;
    const { ceremony } = first.key;
    const weighted = others.map((proof) => ({ ...proof, weight: Weight.random(this.#random) }));
    // One ceremony's weights add up to 1, which leaves its e(α, β) a constant and saves a pairing. That is
    // sound: the error is the first proof's plus a random multiple of each other proof's difference from it.
    // Doing so for a second ceremony would not be, since two fixed errors could cancel.
    const kin = weighted.filter((proof) => proof.key.ceremony === ceremony);
    weighted.push({ ...first, weight: Weight.completing(kin.map((proof) => proof.weight)) });

    const heap = this.#heap;
    return heap.scope(() => {
      const pairs = new PairList(heap, 4 * proofs.length);
      for (const { a, b, weight } of weighted) this.#adder.sum(pairs.add(b), [[a, weight]]);
      for (const [minusDelta, sharers] of groupBy(weighted, (key) => key.minusDelta)) {
        this.#adder.sum(
          pairs.add(minusDelta),
          sharers.map(({ c, weight }) => [c, weight]),
        );
      }
      for (const [minusGamma, sharers] of groupBy(weighted, (key) => key.minusGamma)) {
        this.#sumSignals(pairs.add(minusGamma), sharers);
      }
      for (const [other, sharers] of groupBy(weighted, (key) => key.ceremony)) {
        if (other === ceremony) continue;
        const total = Weight.sum(sharers.map((proof) => proof.weight));
        this.#adder.sum(pairs.add(other.minusBeta), [[other.alpha, total]]);
      }
      return pairs.productEquals(ceremony.pairing);
    });
  }

  /** Adds up each key's weighted signals as numbers, so that each of its points is multiplied once at most. */
  #sumSignals(result: Pointer, proofs: readonly WeightedProof[]): void {
    const heap = this.#heap;
    const byKey = groupBy(proofs, (key) => key);
    const room = [...byKey.keys()].reduce((total, key) => total + key.signalCount + 1, 0);
    const points = heap.borrow(room * G1_SIZE);
    const scalars = heap.borrow(room * FR);
    let count = 0;
    for (const [key, sharers] of byKey) {
      for (let index = 0; index <= key.signalCount; index++) {
        let scalar = 0n;
        for (const { signals, weight } of sharers) {
          const signal = index === 0 ? 1n : signals[index - 1];
          if (signal) scalar += signal * weight.value;
        }
        if (scalar === 0n) continue;
        heap.copy(points + count * G1_SIZE, key.signalPoints + index * G1_SIZE, G1_SIZE);
        heap.writeScalar(scalars + count * FR, scalar % FIELD_ORDER);
        count++;
      }
    }
    heap.mcl._mclBnG1_mulVec(result, points, scalars, count);
  }
}

/** The operands of one multi-pairing. */
class PairList {
  readonly #heap: Heap;
  readonly #g1s: Pointer;
  readonly #g2s: Pointer;
  #count = 0;

  constructor(heap: Heap, capacity: number) {
    this.#heap = heap;
    this.#g1s = heap.borrow(capacity * G1_SIZE);
    this.#g2s = heap.borrow(capacity * G2_SIZE);
  }

  /** Returns where to write the point of G1 that goes with this one. */
  add(g2: Pointer): Pointer {
    this.#heap.copy(this.#g2s + this.#count * G2_SIZE, g2, G2_SIZE);
    return this.#g1s + this.#count++ * G1_SIZE;
  }

  productEquals(expected: Pointer): boolean {
    const { mcl } = this.#heap;
    const product = this.#heap.borrow(GT_SIZE);
    mcl._mclBn_millerLoopVec(product, this.#g1s, this.#g2s, this.#count);
    mcl._mclBn_finalExp(product, product);
    return mcl._mclBnGT_isEqual(product, expected) === 1;
  }
}

function groupBy<Part>(
  proofs: readonly WeightedProof[],
  partOf: (key: PreparedKey) => Part,
): Map<Part, WeightedProof[]> {
  const groups = new Map<Part, WeightedProof[]>();
  for (const proof of proofs) {
    const part = partOf(proof.key);
    const group = groups.get(part);
    if (group) group.push(proof);
    else groups.set(part, [proof]);
  }
  return groups;
}
