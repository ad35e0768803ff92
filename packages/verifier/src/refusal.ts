import type { ErrorCode } from "@veilgate/protocol";
import type { QueryId, Refusal } from "./verdict.js";

export function refusalOf(code: ErrorCode, reason: string, queryId: QueryId | undefined): Refusal {
  return queryId === undefined
    ? { code, message: reason }
    : { code, message: `Query ${queryId}: ${reason}`, queryId };
}

/** Exact below three days, so that a time just past its limit reads as more than the limit. */
export function describeDuration(seconds: number): string {
  if (seconds >= 3 * 86_400) return `${Math.floor(seconds / 86_400)} days`;
  const parts = [
    [Math.floor(seconds / 3600), "h"],
    [Math.floor(seconds / 60) % 60, "min"],
    [seconds % 60, "s"],
  ] as const;
  const words = parts.filter(([count]) => count > 0).map(([count, unit]) => `${count} ${unit}`);
  return words.join(" ") || "0 s";
}
