import { expect, test } from "vitest";
import { passExpiryOf } from "./lifetimes.js";

const NOON = 1_800_014_400;

test("a pass ends on the last full hour of its credential, if that is a minute away", () => {
  expect(passExpiryOf(NOON + 3599, Infinity, NOON - 60)).toBe(NOON);
  expect(passExpiryOf(NOON + 3600, Infinity, NOON)).toBe(NOON + 3600);
  expect(() => passExpiryOf(NOON + 3599, Infinity, NOON - 59)).toThrow("too soon for an admission");
});
