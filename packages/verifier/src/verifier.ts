import type { CompiledRequest } from "@veilgate/protocol";
import type { ChainFacts } from "./chain-facts.js";
import { conclude } from "./conclude.js";
import type { Examination, ExamineOptions, WalletResponse } from "./examination.js";
import { examine } from "./examine.js";
import { createPairingEngine, type PairingEngineOptions } from "./groth16/engine.js";
import { resolveLimits } from "./limits.js";
import type { Verdict } from "./verdict.js";

export type VerifierOptions = PairingEngineOptions & Omit<ExamineOptions, "now">;

export interface Verifier {
  /** Verifies against facts that are already at hand. `now` is in Unix seconds. */
  verify(request: CompiledRequest, response: WalletResponse, facts: ChainFacts, now: number): Verdict;
  /** The first half of `verify`, for a caller that has to ask the chain the examination's questions. */
  examine(request: CompiledRequest, response: WalletResponse, now: number): Examination;
  /** The second half: the pairings, and the chain's rules. */
  finish(examination: Examination, facts: ChainFacts): Verdict;
}

/** Makes a verifier that works on the calling thread. It takes the official keys unless it is handed others. */
export async function createVerifier(options: VerifierOptions = {}): Promise<Verifier> {
  const { networkFlags, explain } = options;
  const limits = resolveLimits(options.limits);
  const engine = await createPairingEngine(options);
  const verifier: Verifier = {
    verify: (request, response, facts, now) =>
      verifier.finish(verifier.examine(request, response, now), facts),
    examine: (request, response, now) => examine(request, response, { now, limits, networkFlags, explain }),
    finish(examination, facts) {
      const { statements } = examination;
      const [fault] = statements.length > 0 ? engine.check([statements]) : [];
      return conclude(examination, fault, facts);
    },
  };
  return verifier;
}
