import type { CompiledRequest, ErrorJson } from "@veilgate/protocol";
import type { Examination, ExamineOptions, WalletResponse } from "../examination.js";
import type { StatementFault } from "../groth16/statement.js";
import type { VerificationKeys } from "../groth16/verification-key.js";

/** The options that a pool passes on to each worker's verifier. */
export interface WorkerSettings extends Omit<ExamineOptions, "now"> {
  keys?: VerificationKeys | undefined;
}

/** A worker's first message. */
export type Greeting = { ready: true } | { ready: false; error: ErrorJson };

export interface Login {
  request: CompiledRequest;
  response: WalletResponse;
  now: number;
}

/** All that can be known of a login without the chain, or else what `examine` threw at its caller's mistake. */
export type Finding = { examination: Examination; fault: StatementFault | undefined } | { thrown: unknown };
