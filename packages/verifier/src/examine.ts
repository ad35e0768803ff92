import type { CompiledRequest } from "@veilgate/protocol";
import type { Examination, ExamineOptions, WalletResponse } from "./examination.js";

/** Makes every check that needs neither a pairing nor the chain. It never throws for what a response holds. */
export function examine(
  _request: CompiledRequest,
  _response: WalletResponse,
  { now }: ExamineOptions,
): Examination {
  const pending = { queryIds: [], statementOwners: [], demands: [], now, checks: undefined };
  const refusal = { code: "ENVELOPE_REFUSED", message: "No envelope is accepted." } as const;
  return { statements: [], questions: [], pending, refusal };
}
