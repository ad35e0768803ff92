import type { CompiledRequest } from "@veilgate/protocol";
import type { ChainFacts } from "./chain-facts.js";
import { conclude } from "./conclude.js";
import type { Examination, ExamineOptions, WalletResponse } from "./examination.js";
import { examine } from "./examine.js";
import { createPairingEngine, type PairingEngineOptions } from "./groth16/engine.js";
import { resolveLimits } from "./limits.js";
import type { Verdict } from "./verdict.js";

/**
 * The options of `createVerifier`.
 *
 * @example
 * const options: VerifierOptions = { limits: { maxProofAge: 600 }, explain: true };
 */
export type VerifierOptions = PairingEngineOptions & Omit<ExamineOptions, "now">;

/**
 * Checks wallets' responses. It does no I/O and reads no clock, so you give it the chain's facts and the time.
 *
 * @example
 * import type { CompiledRequest } from "@veilgate/protocol";
 * import type { ChainFacts } from "@veilgate/verifier";
 *
 * const check = (verifier: Verifier, request: CompiledRequest, token: string, facts: ChainFacts) =>
 *   verifier.verify(request, { token }, facts, Math.floor(Date.now() / 1000));
 */
export interface Verifier {
  /** Verifies against facts that are already at hand. `now` is in Unix seconds. */
  verify(request: CompiledRequest, response: WalletResponse, facts: ChainFacts, now: number): Verdict;
  /** The first half of `verify`, for a caller that has to ask the chain the examination's questions. */
  examine(request: CompiledRequest, response: WalletResponse, now: number): Examination;
  /** The second half: the pairings, and the chain's rules. */
  finish(examination: Examination, facts: ChainFacts): Verdict;
}

/**
 * Makes a verifier that works on the calling thread. It uses iden3's official keys, unless you give it others. A
 * server should use `createVerifierPool`, which keeps the event loop free.
 *
 * @example
 * import type { CompiledRequest } from "@veilgate/protocol";
 * import { createVerifier } from "@veilgate/verifier";
 * import { createChainReader } from "@veilgate/verifier/chain";
 *
 * declare const compiled: CompiledRequest; // From buildAuthorizationRequest.
 * declare const token: string; // What the wallet posted.
 *
 * const chain = createChainReader({ networks: { "privado:main": {} } });
 * const verifier = await createVerifier();
 * const examination = verifier.examine(compiled, { token }, Math.floor(Date.now() / 1000));
 * const verdict = verifier.finish(examination, await chain.read(examination.questions));
 */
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
