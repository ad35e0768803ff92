import type { ChainQuestion } from "./chain-facts.js";
import type { Statement } from "./groth16/statement.js";
import type { LimitOptions } from "./limits.js";
import type { Check, QueryId, Refusal, ValidVerdict } from "./verdict.js";

/** A wallet's JWZ, or a plain response (parsed, or as JSON text) whose sender goes unauthenticated. */
export type WalletResponse = { token: string } | { response: unknown; proofsOnly: true };

/** DID networks beyond iden3's own, by the byte that stands for each in an id: `{"acme:main": 0xc1}`. */
export type NetworkFlags = Readonly<Record<string, number>>;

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

/** What is left to do after the cheap checks. It survives `structuredClone`. */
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
      claimed: Pick<ValidVerdict, "did" | "authenticated" | "proofs">;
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
