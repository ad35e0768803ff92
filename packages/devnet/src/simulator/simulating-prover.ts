import { VeilgateError } from "@veilgate/protocol";
import type { Prover } from "../wallet/prover.js";
import { simulatedCircuits } from "./circuits.js";
import { createEvaluator } from "./evaluator.js";
import { simulateProof } from "./simulate-proof.js";

export interface SimulatingProverOptions {
  /** The folder that `ensureProvingKeys` gave. Only V2 circuits need it, for their witness programs. */
  provingKeys: string;
}

/** Makes simulated proofs of true statements. They hold under the development keys, and no others. */
export function createSimulatingProver({ provingKeys }: SimulatingProverOptions): Prover {
  const evaluate = createEvaluator(provingKeys);
  return {
    generate: async (inputs, circuitId) => simulateProof(circuitId, await evaluate(circuitId, parse(inputs))),
    canProve: (circuitId) => simulatedCircuits.has(circuitId),
    stop: async () => undefined,
  };
}

function parse(inputs: Uint8Array): unknown {
  try {
    return JSON.parse(new TextDecoder().decode(inputs));
  } catch {
    // The parser's own message would quote private values.
    throw new VeilgateError("PROVING_FAILED", "The inputs of a simulated proof are not JSON.");
  }
}
