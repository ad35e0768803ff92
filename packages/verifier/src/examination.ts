import type { NetworkFlags } from "@veilgate/protocol/internal/iden3";
import type { ChainQuestion } from "./chain-facts.js";
import type { Statement } from "./groth16/statement.js";
import type { LimitOptions } from "./limits.js";
import type { Check, QueryId, Refusal, ValidVerdict } from "./verdict.js";

/**
 * What a wallet answered: its JWZ, or a plain message, either parsed or as JSON text. Anyone may have sent a plain
 * message.
 *
 * @example
 * const fromCallback = (body: string): WalletResponse => ({ token: body });
 */
export type WalletResponse = { token: string } | { response: unknown; proofsOnly: true };

/**
 * The time and the limits by which a response is judged.
 *
 * @example
 * const options: ExamineOptions = { now: 1_800_000_000, explain: true };
 */
export interface ExamineOptions {
  /** Unix seconds. */
  now: number;
  limits?: LimitOptions | undefined;
  networkFlags?: NetworkFlags | undefined;
  /** Lists the checks made in the verdict. */
  explain?: boolean | undefined;
}

/** What the chain must say for a proof to count. */
export interface ChainDemand {
  question: ChainQuestion;
  use: "gistRoot" | "issuance" | "nonRevocation";
  /** How many seconds ago it may have been replaced. Without a limit, any state that ever was will do. */
  maxAge?: number;
  queryId?: QueryId;
}

/**
 * What `examine` gives: the work that is left after the cheap checks. Ask the chain its `questions`, and pass it to
 * `finish`. It survives `structuredClone`.
 *
 * @example
 * const needsChain = (examination: Examination) => examination.questions.length > 0;
 */
export type Examination = {
  /** For the pairing engine, as one group. Empty after a refusal. */
  statements: Statement[];
  /** For the chain, each once. Empty after a refusal. */
  questions: ChainQuestion[];
  /** For `conclude` alone. */
  pending: Pending;
} & (
  | { refusal: Refusal }
  | {
      refusal?: undefined;
      /** For `conclude` alone: none of it is verified yet. */
      claimed: Pick<ValidVerdict, "did" | "authenticated" | "proofs" | "proved" | "followed">;
    }
);

export interface Pending {
  queryIds: QueryId[];
  /** The query that each statement answers; none for the token's own proof. */
  statementOwners: (QueryId | undefined)[];
  demands: ChainDemand[];
  now: number;
  checks: Check[] | undefined;
}
