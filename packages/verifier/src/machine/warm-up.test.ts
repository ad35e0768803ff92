import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { expect, test, vi } from "vitest";
import { officialKeys } from "../generated/official-keys.js";
import { createPairingEngine } from "../groth16/engine.js";
import { SMALLER_STABLE } from "./check-proof.js";
import { createMachineVerifier } from "./index.js";
import { warmUp } from "./warm-up.js";

test("the warm-up's rules are hashed and its proofs are paired, and neither is refused before that", async () => {
  const [verifier, engine] = [await createMachineVerifier(), await createPairingEngine({ random: false })];
  const [examinerOf, check] = [vi.spyOn(verifier, "examinerOf"), vi.spyOn(engine, "check")];
  warmUp(verifier, engine, { [SMALLER_STABLE]: officialKeys[SMALLER_STABLE] });

  const [{ value: examine }] = examinerOf.mock.results;
  expect(examine({ proofs: [] })).toMatchObject({ code: "PROOF_MISSING" });
  expect(check).toHaveLastReturnedWith([{ index: 0, reason: "pairing" }]);
  // The engine says "pairing" for a signal outside the field too, and then pairs nothing.
  expect(check.mock.lastCall[0][0][0].signals.every((signal) => signal < FIELD_ORDER)).toBe(true);
});
