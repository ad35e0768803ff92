import { expect, test } from "vitest";
import { readDecidingReclaim } from "./reclaims.js";

const ran = (code: string) => ({
  epoch: 0n,
  isAccepted: code !== "REJECTED",
  refusal: { code, message: "" },
});
const [granted, settled, rejected] = [ran("DEPOSIT_RECLAIMED"), ran("DEPOSIT_SETTLED"), ran("REJECTED")];

test.each([
  ["none", [], undefined],
  ["one that the node has not run", [undefined], { status: "asked", index: 0n }],
  ["a refund, whose report is no refusal", [granted], { status: "granted", index: 0n }],
  ["a refund and a repeat", [granted, settled], { status: "granted", index: 0n }],
  ["a failure and a retry", [rejected, undefined], { status: "asked", index: 1n }],
  ["only refusals", [rejected, settled], { status: "refused", index: 1n, refusal: settled.refusal }],
])("the reclaim that decides, given %s", async (_, results, expected) => {
  const rollup = { readInput: async (index: bigint) => results[Number(index)] };
  const indexes = results.map((_, index) => BigInt(index));
  expect(await readDecidingReclaim(rollup, indexes)).toEqual(expected);
});
