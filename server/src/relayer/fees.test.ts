import { expect, test } from "vitest";
import { firstOffer, higherOffer } from "./fees.js";

const fees = (maxFeePerGas: number, tip: number) => ({
  maxFeePerGas: BigInt(maxFeePerGas),
  maxPriorityFeePerGas: BigInt(tip),
});
const CAP = 1000n;

test.each([
  [fees(100, 8), fees(200, 8)],
  [fees(450, 8), fees(1000, 8)],
  [fees(2000, 1500), fees(1000, 1000)],
])("the first offer for the estimate %o is %o", (estimate, offer) => {
  expect(firstOffer(estimate, CAP)).toEqual(offer);
});

test.each([
  [fees(200, 8), fees(50, 1), fees(226, 10)],
  [fees(200, 0), fees(300, 0), fees(600, 1)],
  [fees(200, 8), fees(300, 40), fees(600, 40)],
  [fees(800, 8), fees(50, 1), fees(1000, 10)],
  [fees(1000, 8), fees(2000, 8), undefined],
])("%o is outbid, at the estimate %o, by %o", (last, estimate, offer) => {
  expect(higherOffer(last, estimate, CAP)).toEqual(offer);
});
