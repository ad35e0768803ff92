import { size } from "viem";
import { expect, test } from "vitest";
import { gateBytecode } from "../generated/gate.js";
import { deployedGateBytes } from "../generated/sizes.js";

// A chain takes 24,576 bytes. The rest is kept for a fix that can't wait for a redesign.
test("the gate has at most 22,000 bytes", () => {
  expect(deployedGateBytes).toBeLessThanOrEqual(22_000);
});

test("its initcode, with the constructor's three addresses, has at most the 49,152 bytes of EIP-3860", () => {
  expect(size(gateBytecode) + 3 * 32).toBeLessThanOrEqual(49_152);
});
