import fc from "fast-check";
import documented from "mcl-wasm";
import { describe, expect, it } from "vitest";
import { Heap } from "./heap.js";
import { FR, G1_SIZE, G2_SIZE, GT_SIZE, loadMcl, type Pointer } from "./mcl.js";
import { PointWriter } from "./points.js";
import { affineG1, affineG2, scalarOf, timesG1, timesG2, toFr } from "./proofs.fixture.js";
import { Weight, WeightedAdder } from "./weights.js";

const raw = await loadMcl();
const heap = new Heap(raw);
const writer = new PointWriter(heap);

// More than the 16 pairs, and the 32 points, that mcl takes in one go.
const COUNT = 40;
const [g1s, g2s, scalars] = [heap.keep(COUNT * G1_SIZE), heap.keep(COUNT * G2_SIZE), heap.keep(COUNT * FR)];
const result = heap.keep(GT_SIZE);
const terms = Array.from({ length: COUNT }, (_, index) => {
  const [p, q, scalar] = [
    timesG1(scalarOf(`p${index}`)),
    timesG2(scalarOf(`q${index}`)),
    scalarOf(`${index}`),
  ];
  writer.writeG1(g1s + index * G1_SIZE, affineG1(p));
  writer.writeG2(g2s + index * G2_SIZE, affineG2(q));
  heap.writeScalar(scalars + index * FR, scalar);
  return { p, q, scalar };
});

function read(value: documented.G1 | documented.GT, pointer: Pointer): string {
  value.a_.set(new Uint32Array(raw.wasmMemory.buffer, pointer, value.a_.length));
  return value.getStr();
}

describe("the raw exports agree with the documented API", () => {
  it("on the sizes of values", () => {
    const values = [new documented.Fr(), new documented.G1(), new documented.G2(), new documented.GT()];
    expect(values.map((value) => value.a_.byteLength)).toEqual([FR, G1_SIZE, G2_SIZE, GT_SIZE]);
  });

  it.each([1, 2, 17, COUNT])("on a product of %i pairings", (count) => {
    raw._mclBn_millerLoopVec(result, g1s, g2s, count);
    raw._mclBn_finalExp(result, result);
    const pairings = terms.slice(0, count).map(({ p, q }) => documented.pairing(p, q));
    expect(read(new documented.GT(), result)).toBe(pairings.reduce((x, y) => documented.mul(x, y)).getStr());
  });

  it.each([1, 2, COUNT])("on a sum of %i multiples", (count) => {
    raw._mclBnG1_mulVec(result, g1s, scalars, count);
    const multiples = terms.slice(0, count).map(({ p, scalar }) => documented.mul(p, toFr(scalar)));
    expect(read(new documented.G1(), result)).toBe(multiples.reduce((x, y) => documented.add(x, y)).getStr());
  });

  it("on a sum of weighted points", () => {
    const adder = new WeightedAdder(heap);
    const half = fc.oneof(fc.bigInt(-(2n ** 70n), 2n ** 70n), fc.constantFrom(0n, 1n, -1n, 2n ** 64n - 1n));
    const property = fc.property(fc.array(fc.tuple(fc.nat(2), half, half), { minLength: 1 }), (picks) => {
      const weighted = picks.map(([index, plain, twisted]) => [index, new Weight(plain, twisted)] as const);
      adder.sum(
        result,
        weighted.map(([index, weight]) => [g1s + index * G1_SIZE, weight]),
      );
      const total = weighted.reduce((sum, [index, { value }]) => sum + scalarOf(`p${index}`) * value, 0n);
      expect(read(new documented.G1(), result)).toBe(timesG1(total).getStr());
    });
    fc.assert(property, { seed: 2, numRuns: 100 });
  });
});

it("puts every random bit into a weight", () => {
  const values = Array.from({ length: 128 }, (_, bit) => {
    return Weight.random((bytes) => bytes.fill(1 << (bit % 8), bit >> 3, (bit >> 3) + 1)).value;
  });
  expect(new Set([0n, ...values]).size).toBe(129);
});
