export type { NetworkFlags } from "@veilgate/protocol/internal/iden3";
export type {
  ChainAnswer,
  ChainFact,
  ChainFacts,
  ChainQuestion,
  GistRootQuestion,
  StateQuestion,
} from "./chain-facts.js";
export type { Examination, ExamineOptions, WalletResponse } from "./examination.js";
export { officialKeys } from "./generated/official-keys.js";
export type { PairingEngineOptions } from "./groth16/engine.js";
export type { G1, G2, Statement } from "./groth16/statement.js";
export type { VerificationKey, VerificationKeys } from "./groth16/verification-key.js";
export type { LimitOptions, Limits } from "./limits.js";
export { readChainFacts } from "./read-chain-facts.js";
export type {
  Check,
  DisclosedCredential,
  FailedProof,
  QueryId,
  Refusal,
  RefusedVerdict,
  SkippedProof,
  ValidVerdict,
  Verdict,
  VerifiedProof,
} from "./verdict.js";
export { createVerifier, type Verifier, type VerifierOptions } from "./verifier.js";
