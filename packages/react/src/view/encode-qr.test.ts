import { correction, generate, mode } from "lean-qr";
import { expect, test } from "vitest";
import { encodeQr } from "./encode-qr.js";

/** The bytes that each version holds at level L, from the standard's table. */
const CAPACITIES = [
  17, 32, 53, 78, 106, 134, 154, 192, 230, 271, 321, 367, 425, 458, 520, 586, 644, 718, 792, 858, 929, 1003,
  1091, 1171, 1273, 1367, 1465, 1528, 1628, 1732, 1840, 1952, 2068, 2188, 2303, 2431, 2563, 2699, 2809, 2953,
];

const textOf = (length: number) =>
  Array.from({ length }, (_, index) => String.fromCharCode(33 + ((index * index + length) % 90))).join("");

/** Gives the code's mask. */
function expectSameAsLeanQr(text: string, version: number) {
  const grid = encodeQr(text);
  const mask = (grid[8][2] * 4 + grid[8][3] * 2 + grid[8][4]) ^ 0b101;
  const theirs = generate(mode.utf8(text), { mask, maxCorrectionLevel: correction.L });
  expect([grid.length, theirs.size]).toEqual([17 + 4 * version, 17 + 4 * version]);
  expect(grid.map((row) => row.join(""))).toEqual(
    grid.map((_, y) => grid.map((_, x) => +theirs.get(x, y)).join("")),
  );
  return mask;
}

test("each version, at its emptiest and its fullest, is module for module what lean-qr makes", () => {
  // One byte goes to naming UTF-8.
  const masks = CAPACITIES.flatMap((capacity, index) =>
    [CAPACITIES[index - 1] ?? 0, capacity - 1].map((length) => expectSameAsLeanQr(textOf(length), index + 1)),
  );
  expect(new Set(masks)).toEqual(new Set([0, 1, 2, 3]));
});

test("text is counted in bytes, and one byte too many gives no code", () => {
  expectSameAsLeanQr("Zoë 🙂".repeat(4), 3);
  expect(encodeQr("é".repeat(1476))).toHaveLength(177);
  expect(encodeQr(`${"é".repeat(1476)}a`)).toBeUndefined();
});

test("it passes over a mask that would leave the data blank", () => {
  // Under mask 0 these bytes, which alternate as it does, give long runs.
  expect(expectSameAsLeanQr("f".repeat(228), 9)).not.toBe(0);
});
