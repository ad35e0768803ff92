import type { CompiledRequest } from "@veilgate/protocol";
import { VeilgateError } from "@veilgate/protocol/internal/errors";
import { toJsonInteger } from "@veilgate/protocol/internal/iden3";
import { type ChainQuestion, isSameQuestion } from "./chain-facts.js";
import { Checklist } from "./checklist.js";
import { openEnvelope } from "./checks/envelope.js";
import { checkQueries } from "./checks/queries.js";
import { checkSession } from "./checks/session.js";
import type { Verification } from "./checks/verification.js";
import type { ChainDemand, Examination, ExamineOptions, WalletResponse } from "./examination.js";
import { resolveLimits } from "./limits.js";
import type { Poseidon } from "./poseidon/poseidon.js";

/** Makes every check that needs neither a pairing nor the chain. It never throws for what a response holds. */
export function examine(
  request: CompiledRequest,
  response: WalletResponse,
  options: ExamineOptions,
  poseidon?: Poseidon,
): Examination {
  // Nothing is older or newer than NaN.
  if (!Number.isFinite(options.now)) throw new TypeError("`now` must be a time in Unix seconds.");
  const now = Math.floor(options.now);
  const checklist = new Checklist(options.explain === true);
  const verification: Verification = {
    request,
    now,
    limits: resolveLimits(options.limits),
    networkFlags: options.networkFlags,
    checklist,
    poseidon,
    statements: [],
    statementOwners: [],
    demands: [],
  };
  const { statements, statementOwners, demands } = verification;
  const queryIds = request.queries.map((query) => toJsonInteger(query.id));
  const pending = { queryIds, statementOwners, demands, now, checks: checklist.checks };
  try {
    const opened = openEnvelope(verification, response);
    checkSession(verification, opened);
    const answered = checkQueries(verification, opened);
    const claimed = { did: opened.holder.did, authenticated: opened.authenticated, ...answered };
    return { statements, questions: distinctQuestions(demands), pending, claimed };
  } catch (error) {
    if (!(error instanceof VeilgateError)) throw error;
    return { statements: [], questions: [], pending, refusal: checklist.fail(error) };
  }
}

function distinctQuestions(demands: ChainDemand[]): ChainQuestion[] {
  const questions: ChainQuestion[] = [];
  for (const { question } of demands) {
    if (!questions.some((other) => isSameQuestion(other, question))) questions.push(question);
  }
  return questions;
}
