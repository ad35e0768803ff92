import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { classifyRpcFailure } from "@veilgate/protocol/internal/chain";
import { closures } from "./closures.js";

/**
 * Something that went wrong, with a stable code and a message for the visitor. Show the message as text, never as
 * HTML.
 *
 * @example
 * const wasDeclined = (problem: Problem) => problem.code === "SIGNATURE_REFUSED";
 */
export interface Problem {
  code: string;
  message: string;
}

/** For a request that the user turned down: EIP-1193's code, and WalletConnect's. */
const USER_REJECTED = [4001, 5000];
const MAX_CAUSES = 16;
const unreachable: Record<string, string> = {
  NODE_UNAVAILABLE: "The rollup node is not answering.",
  GATEWAY_UNAVAILABLE: "The dApp's gateway is not answering.",
};

export const TRANSACTION_REPLACED: Problem = {
  code: "TRANSACTION_REPLACED",
  message:
    "The transaction was cancelled or replaced, so it did nothing. Send it again if you still want it.",
};

/**
 * Puts an error from a browser wallet, a chain or a node into plain words.
 *
 * @example
 * import type { SigningClient } from "@veilgate/protocol";
 * import { switchNetwork, toProblem } from "@veilgate/react";
 *
 * declare const client: SigningClient;
 *
 * await switchNetwork(client, 11155111).catch((error) => alert(toProblem(error).message));
 */
export function toProblem(error: unknown): Problem {
  const causes = causesOf(error);
  if (USER_REJECTED.some((code) => hasCode(error, code))) {
    return { code: "SIGNATURE_REFUSED", message: "You declined in your wallet, so nothing was sent." };
  }
  if (error instanceof VeilgateError) return explain(error);
  if (isRateLimit(error)) return { code: "RATE_LIMITED", message: "The chain's node is busy." };
  // By name, since the page's copy of viem may not be the one that threw.
  if (causes.some(({ name }) => name === "HttpRequestError" || name === "TimeoutError")) {
    return { code: "CHAIN_UNAVAILABLE", message: "The chain's node is not answering." };
  }
  return { code: "UNEXPECTED", message: reasonOf(error) };
}

function explain({ code, message, hint, field, cause }: VeilgateError): Problem {
  if (code === "TRANSACTION_REPLACED") return TRANSACTION_REPLACED;
  if (code === "VERSION_MISMATCH")
    return {
      code,
      message: `This dApp can't be used until its operator updates it. ${message} ${hint ?? ""}`.trim(),
    };
  if (code === "CONTRACT_REFUSED" && (field === "Paused" || field === "GateReplaced" || field === "NotBound"))
    return { code: closures[field].code, message: closures[field].message };
  return { code, message: (cause === undefined ? undefined : unreachable[code]) ?? message };
}

/** Whether a server has asked for fewer requests. */
export function isRateLimit(error: unknown): boolean {
  const causes = causesOf(error);
  // The causes of a wallet's error may never end.
  const isLimited = causes.length < MAX_CAUSES && classifyRpcFailure(error) === "limit";
  return isLimited || hasCode(error, "RATE_LIMITED") || hasCode(error, "SERVICE_BUSY");
}

/** Whether it is an outage or a rate limit, which may end by itself. */
export function isPassing({ code }: Pick<Problem, "code">): boolean {
  return /_UNAVAILABLE$|^(RATE_LIMITED|SERVICE_BUSY|INTERNAL)/.test(code);
}

export function hasCode(error: unknown, code: number | string): boolean {
  return causesOf(error).some((cause) => cause.code === code || cause.data?.originalError?.code === code);
}

interface Cause {
  code?: unknown;
  name?: unknown;
  cause?: unknown;
  /** Where some wallets put the error that they wrap. */
  data?: { originalError?: { code?: unknown } | null } | null;
}

function causesOf(error: unknown): Cause[] {
  const causes: Cause[] = [];
  let next = error;
  while (typeof next === "object" && next !== null && causes.length < MAX_CAUSES) {
    const cause: Cause = next;
    causes.push(cause);
    next = cause.cause;
  }
  return causes;
}
