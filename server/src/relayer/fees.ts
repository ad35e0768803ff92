import type { FeeValuesEIP1559 as Fees } from "viem";

const larger = (a: bigint, b: bigint): bigint => (a > b ? a : b);
const smaller = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/** Nodes take a replacement only if both of its fees are a tenth higher, and some want an eighth. */
const raise = (fee: bigint): bigint => fee + fee / 8n + 1n;

/** Offers twice the estimate, within the cap, so that a rise seldom holds it up. The chain charges only its base fee and the tip. */
export function firstOffer(estimate: Fees, cap: bigint): Fees {
  return withinCap({ ...estimate, maxFeePerGas: 2n * estimate.maxFeePerGas }, cap);
}

/** The fees that replace `last`, or nothing if the cap leaves no room for a replacement. */
export function higherOffer(last: Fees, estimate: Fees, cap: bigint): Fees | undefined {
  if (raise(last.maxFeePerGas) > cap) return undefined;
  const wanted = {
    maxFeePerGas: larger(raise(last.maxFeePerGas), 2n * estimate.maxFeePerGas),
    maxPriorityFeePerGas: larger(raise(last.maxPriorityFeePerGas), estimate.maxPriorityFeePerGas),
  };
  return withinCap(wanted, cap);
}

function withinCap(wanted: Fees, cap: bigint): Fees {
  // From just under the cap no replacement could reach it, so such an offer goes all the way.
  const maxFeePerGas = raise(wanted.maxFeePerGas) > cap ? cap : wanted.maxFeePerGas;
  return { maxFeePerGas, maxPriorityFeePerGas: smaller(wanted.maxPriorityFeePerGas, maxFeePerGas) };
}
