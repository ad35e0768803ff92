import { expect, test } from "vitest";
import { createOffChain } from "./off-chain.js";

test("a proof that a pause turned away is asked for again, and the pause is not said to last", async () => {
  const lastFailure = { code: "GATE_PAUSED", message: "The operator has paused admissions." };
  const gateway = { readSession: async () => ({ status: "scanned", lastFailure }) };
  const memory = { get: () => ({ session: { id: "1" } }) };
  const offChain = createOffChain(
    () => gateway,
    () => memory,
  );
  await offChain.poll();
  expect(offChain.problem()?.message).toBe("Admissions were paused when your proof arrived. Prove again.");
});
