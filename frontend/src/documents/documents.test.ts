import { createHash, randomBytes } from "node:crypto";
import { zeroAddress } from "viem";
import { expect, test } from "vitest";
import { checkTitle, parseSigners } from "./draft";
import { hashFile } from "./hash-file";
import { keepInPlace } from "./keep-in-place";

const ALICE = "0xf39Fd6e51aad88F6F4ce6aB8827279cffFb92266";
const BOB = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";

test.each(["\u200b", "\u200b \u2060", "\u3164", "\u2800", "\u202e"])("the title %j is invisible", (title) => {
  expect(checkTitle(title)).toMatch(/invisible/);
});

test.each(["Lease", "契約", "👩‍🌾", "می‌خواهم"])("the title %s is taken", (title) => {
  expect(checkTitle(title)).toBeUndefined();
});

test.each([
  [`${ALICE}, ${BOB}`, /^Line 1 has a comma.*line of its own/],
  [`${ALICE};\n${BOB}`, /^Line 1 has a comma or a semicolon/],
  [`${ALICE} ${BOB}`, /^Line 1 has more than one word/],
  [`${ALICE}\n\nbob.eth`, /^Line 3 .* 0x and 40 hex digits/],
  [ALICE.replace("Fd", "fD"), /checksum/],
  [zeroAddress, /zero address/],
  [`${ALICE}\n${ALICE.toLowerCase()}`, /^Line 2 repeats/],
])("the error for the signers %j names its cause", (typed, error) => {
  expect(parseSigners(typed).error).toMatch(error);
});

test("a file is hashed a slice at a time, with progress, and can be abandoned", async () => {
  const bytes = randomBytes(2.5 * 2 ** 20);
  const fractions: number[] = [];
  const hashing = new AbortController();
  const hash = await hashFile(new Blob([bytes]), hashing.signal, (fraction) => fractions.push(fraction));
  expect(hash).toBe(`0x${createHash("sha256").update(bytes).digest("hex")}`);
  expect(fractions).toEqual([0.4, 0.8, 1]);
  await expect(hashFile(new Blob([bytes]), hashing.signal, () => hashing.abort())).rejects.toThrow("aborted");
});

test("a held card keeps its place, whether the page has moved it or lost it", () => {
  const rows = (...ids: number[]) => ids.map((id) => ({ id }));
  const places = new Map([
    [1, 2],
    [3, 0],
  ]);
  expect(keepInPlace(rows(4, 3, 2), rows(1, 3), places)).toEqual(rows(3, 4, 1, 2));
});
