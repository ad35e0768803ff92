import { expect, test } from "vitest";
import { commonVariables } from "./common-settings.js";
import { requireFeeWithinCap } from "./fee-cap.js";
import { readEnvironment } from "./settings.js";

const GWEI = 10n ** 9n;
const read = (VEILGATE_MAX_FEE_GWEI?: string) =>
  readEnvironment(commonVariables, { VEILGATE_MAX_FEE_GWEI }, () => []);

test.each([
  [undefined, 1, 30n * GWEI],
  [undefined, 8453, 2n * GWEI],
  [undefined, 137, 2000n * GWEI],
  [undefined, 987_654, 30n * GWEI],
  ["50", 137, 50n * GWEI],
  ["0.07", 8453, 70_000_000n],
  ["1=50, 137 = 3000", 137, 3000n * GWEI],
  ["1=50,137=3000", 8453, 2n * GWEI],
  ["137=3000,5", 1, 5n * GWEI],
  ["5,137=3000", 137, 3000n * GWEI],
])("with the setting %s, chain %i may pay %s wei and no more", (text, chainId, cap) => {
  const pay = (maxFeePerGas: bigint) => () => requireFeeWithinCap(read(text), chainId, { maxFeePerGas });
  expect(pay(cap)).not.toThrow();
  expect(pay(cap + 1n)).toThrow(expect.objectContaining({ code: "FEE_TOO_HIGH" }));
});

test.each(["0", "-1", "1e3", "50 gwei", "1,500", "1=5,1=6", "polygon=5", "1=", "0.0000000001", "Infinity"])(
  "the setting %s is refused",
  (text) => {
    expect(() => read(text)).toThrow("VEILGATE_MAX_FEE_GWEI must be");
  },
);
