import { describe, expect, it } from "vitest";
import { everyNth } from "../../../../e2e/support/exhaustive.js";
import { hasVectors } from "../../../../e2e/support/vectors.js";
import { provingKeysFolder } from "../proving-keys/key-cache.js";
import { readCases } from "./circuit-cases.fixture.js";
import { createEvaluator } from "./evaluator.js";

const caseCounts = {
  authV2: 45,
  credentialAtomicQuerySigV2: 131,
  credentialAtomicQueryMTPV2: 124,
  credentialAtomicQuerySigV2OnChain: 168,
  credentialAtomicQueryMTPV2OnChain: 161,
  authV3: 45,
  credentialAtomicQueryV3: 226,
  credentialAtomicQueryV3OnChain: 270,
  linkedMultiQuery: 130,
};

describe.runIf(hasVectors)("the relations, against the circuits' own verdicts and signals", () => {
  const evaluate = createEvaluator(provingKeysFolder());

  it.each(Object.entries(caseCounts))("%s, of %i cases", { timeout: 300_000 }, async (circuitId, count) => {
    const cases = readCases(circuitId);
    expect(cases).toHaveLength(count);
    for (const { name, inputs, publicSignals } of everyNth(cases, 11)) {
      const outcome = await evaluate(circuitId, inputs).then(
        (signals) => signals.map(String),
        (error) => error.code ?? error,
      );
      expect.soft(outcome, name).toEqual(publicSignals ?? "PROVING_FAILED");
    }
  });
});
