export {
  type ChainAnswer,
  type ChainFact,
  type ChainFacts,
  type ChainQuestion,
  type GistRootQuestion,
  questionKey,
  type StateQuestion,
} from "./chain-facts.js";
export { conclude } from "./conclude.js";
export type { Examination, ExamineOptions, NetworkFlags, WalletResponse } from "./examination.js";
export { examine } from "./examine.js";
export { officialKeys } from "./generated/official-keys.js";
export { createPairingEngine, type PairingEngineOptions } from "./groth16/engine.js";
export type * from "./groth16/statement.js";
export type * from "./groth16/verification-key.js";
export { defaultLimits, type LimitOptions, type Limits } from "./limits.js";
export { readChainFacts } from "./read-chain-facts.js";
export type * from "./verdict.js";
export { createVerifier, type Verifier, type VerifierOptions } from "./verifier.js";
