import { expect, it } from "vitest";
import type { Statement } from "../groth16/statement.js";
import { adaptToFalseProofs } from "./adaptive-engine.js";

const [good, bad]: [Statement[], Statement[]] = [[], []];
const fault = { index: 0, reason: "pairing" } as const;

it("merges less while proofs are false, and more again once they are not", () => {
  const sizes: number[] = [];
  const engine = adaptToFalseProofs({
    check(groups) {
      sizes.push(groups.length);
      return groups.map((group) => (group === bad ? fault : undefined));
    },
  });
  const sizesFor = (groups: Statement[][]): number[] => {
    expect(engine.check(groups)).toEqual(groups.map((group) => (group === bad ? fault : undefined)));
    return sizes.splice(0);
  };
  expect(sizesFor(Array(8).fill(good))).toEqual([8]);
  expect(sizesFor(Array(8).fill(good).with(3, bad))).toEqual([8]);
  expect(sizesFor(Array(8).fill(bad))).toEqual([4, 1, 1, 1, 1]);
  expect(sizesFor(Array(8).fill(good))).toEqual([1, 2, 4, 1]);
  expect(sizesFor(Array(8).fill(good))).toEqual([8]);
});
