import type { ErrorCode, ErrorDetails, RefusalReport } from "@veilgate/protocol";

/** One of the whitelist's own refusals. A dApp's handler returns a plain `{code, message}`. */
export function refusal(code: ErrorCode, message: string, details: ErrorDetails = {}): RefusalReport {
  return { code, message, ...details };
}

/** Tells a refusal from the answer that was asked for. */
export function isRefusal(value: unknown): value is RefusalReport {
  if (typeof value !== "object" || value === null) return false;
  const { code, message } = value as Partial<RefusalReport>;
  return typeof code === "string" && typeof message === "string";
}
