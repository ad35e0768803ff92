import type { CompiledRequest, ErrorCode } from "@veilgate/protocol";
import { toJsonInteger } from "@veilgate/protocol/internal/iden3";
import type { Verdict } from "../verdict.js";

const refusals = {
  busy: { code: "VERIFIER_BUSY", message: "The verifier has too many logins waiting. Try again." },
  lost: { code: "VERIFIER_UNAVAILABLE", message: "The verifier's worker failed twice. Try again." },
  closed: { code: "VERIFIER_UNAVAILABLE", message: "The verifier is shutting down. Try again." },
  uncopyable: {
    code: "RESPONSE_MALFORMED",
    message: "The response is not plain data, or is nested too deeply.",
  },
} as const;

/** The verdict on a login that no worker has examined. */
export function refuse(request: CompiledRequest, why: keyof typeof refusals): Verdict {
  const proofs = request.queries.map(({ id }) => ({ id: toJsonInteger(id), status: "failed" as const }));
  return { ok: false, did: null, proofs, error: { ...refusals[why] } };
}

const passing: readonly ErrorCode[] = ["VERIFIER_BUSY", "VERIFIER_UNAVAILABLE", "CHAIN_UNAVAILABLE"];

/**
 * Says whether a response was refused only because the pool or a chain was unavailable or busy. The same response
 * may then be sent again.
 *
 * @example
 * import type { Verdict } from "@veilgate/verifier";
 * import { shouldTryAgain } from "@veilgate/verifier/pool";
 *
 * function httpStatusOf(verdict: Verdict): number {
 *   if (verdict.ok) return 200;
 *   return shouldTryAgain(verdict) ? 503 : 400;
 * }
 */
export function shouldTryAgain(verdict: Verdict): boolean {
  return !verdict.ok && passing.includes(verdict.error.code);
}
