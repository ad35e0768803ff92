import { curves } from "snarkjs";
import { numberToBytes } from "viem";
import { expect, test, vi } from "vitest";
import { gatherEqualScalars } from "./equal-scalars.js";

const curve = await curves.getCurveFromName("bn128", { singleThread: true });
const BIG = 2n ** 253n + 255n;

// Each term is a scalar, and which multiple of the generator it multiplies.
test.each(["G1", "G2"])("in %s the sum is the same, from one term for each distinct scalar", async (name) => {
  const group = curve[name];
  const multiply = vi.spyOn(group, "multiExpAffine");
  gatherEqualScalars(group);
  const cases = {
    "plain, equal and zero points": [
      [BIG, 3n],
      [7n, 0n],
      [BIG, 3n],
      [7n, 5n],
      [BIG, 4n],
      [7n, 0n],
    ],
    "points that cancel, and zero scalars": [
      [9n, 2n],
      [9n, curve.r - 2n],
      [0n, 1n],
      [0n, 6n],
      [1n, 8n],
      [1n, 1n],
    ],
    "no equal scalars": [
      [1n, 2n],
      [BIG, 3n],
    ],
    "no terms": [],
  };
  for (const [title, terms] of Object.entries(cases)) {
    const join = (parts) => new Uint8Array(Buffer.concat(parts));
    const sum = await group.multiExpAffine(
      join(terms.map(([, log]) => group.toAffine(group.timesScalar(group.g, log)))),
      join(terms.map(([scalar]) => numberToBytes(scalar, { size: 32 }).reverse())),
    );
    const log = terms.reduce((total, [scalar, log]) => total + scalar * log, 0n) % curve.r;
    expect(group.eq(sum, group.timesScalar(group.g, log)), title).toBe(true);
    expect(multiply.mock.lastCall[1].length / 32, title).toBe(new Set(terms.map(([scalar]) => scalar)).size);
  }
});
