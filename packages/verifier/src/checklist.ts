import type { ErrorCode } from "@veilgate/protocol";
import { VeilgateError } from "@veilgate/protocol/internal/errors";
import { refusalOf } from "./refusal.js";
import type { Check, QueryId, Refusal } from "./verdict.js";

/** Follows an examination, so that a refusal can be laid to the query and the check in progress. */
export class Checklist {
  readonly checks: Check[] | undefined;
  /** The query being examined, if any. */
  queryId: QueryId | undefined;

  constructor(explain: boolean) {
    this.checks = explain ? [] : undefined;
  }

  begin(name: string): void {
    this.checks?.push(checkOf(name, this.queryId, true));
  }

  fail(error: VeilgateError): Refusal {
    const current = this.checks?.at(-1);
    if (current) current.ok = false;
    return refusalOf(error.code, error.message, this.queryId);
  }
}

export function checkOf(name: string, queryId: QueryId | undefined, ok: boolean): Check {
  return queryId === undefined ? { name, ok } : { name, queryId, ok };
}

/** Ends the examination. `reason` must hold nothing that the holder wrote. */
export function refuse(code: ErrorCode, reason: string): never {
  throw new VeilgateError(code, reason);
}
