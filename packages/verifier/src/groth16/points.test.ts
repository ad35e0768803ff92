import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import mcl from "mcl-wasm";
import { expect, it } from "vitest";
import { Heap } from "./heap.js";
import { G2_SIZE, loadMcl } from "./mcl.js";
import { PointWriter } from "./points.js";
import {
  affineG2,
  BASE_FIELD_ORDER,
  plainMultiple,
  scalarOf,
  timesG2,
  twistPoint,
} from "./proofs.fixture.js";

const heap = new Heap(await loadMcl());
const writer = new PointWriter(heap);
const slot = heap.keep(G2_SIZE);

const COFACTOR = 2n * BASE_FIELD_ORDER - FIELD_ORDER;
const COFACTOR_PRIMES = [10069n, 5864401n, 1875725156269n, COFACTOR / (10069n * 5864401n * 1875725156269n)];

function bothTests(point: mcl.G2): { quick: boolean; plain: boolean } {
  return { quick: writer.writeG2(slot, affineG2(point)), plain: plainMultiple(point, FIELD_ORDER).isZero() };
}

it("takes points of G2, as multiplying by the order does", () => {
  for (let index = 0; index < 20; index++) {
    expect(bothTests(timesG2(scalarOf(`inside ${index}`)))).toEqual({ quick: true, plain: true });
  }
  expect(bothTests(plainMultiple(twistPoint("cleared"), COFACTOR))).toEqual({ quick: true, plain: true });
});

it("refuses other points of the twist", () => {
  for (let index = 0; index < 20; index++) {
    const point = twistPoint(`outside ${index}`);
    expect(point.isValid()).toBe(true);
    expect(bothTests(point)).toEqual({ quick: false, plain: false });
  }
});

// The twist's group is cyclic and the test is linear, so one point of each prime order settles all points.
it.each(COFACTOR_PRIMES)("refuses a point of order %s, alone or added to one of G2", (prime) => {
  const small = plainMultiple(twistPoint("small"), (COFACTOR / prime) * FIELD_ORDER);
  expect([small.isZero(), plainMultiple(small, prime).isZero()]).toEqual([false, true]);
  expect(bothTests(small)).toEqual({ quick: false, plain: false });
  expect(bothTests(mcl.add(small, timesG2(7n)))).toEqual({ quick: false, plain: false });
});

it("refuses a point of the right order on an isomorphic curve, which only the curve's equation tells apart", () => {
  const [x, y] = affineG2(timesG2(7n));
  const scale = ([c0, c1]: readonly [bigint, bigint], factor: bigint) =>
    [(c0 * factor) % BASE_FIELD_ORDER, (c1 * factor) % BASE_FIELD_ORDER] as const;
  expect(writer.writeG2(slot, [scale(x, 4n), scale(y, 8n)])).toBe(false);
});
