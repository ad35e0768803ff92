import { type ErrorCode, VeilgateError } from "@veilgate/protocol";
import type { ErrorRequestHandler, Response } from "express";
import type { Logger } from "../logger.js";

/** Any other refusal is a 400. */
const codesByStatus: Record<number, ErrorCode[]> = {
  401: [
    "UNAUTHORIZED",
    "TOKEN_INVALID",
    "TOKEN_EXPIRED",
    "TOKEN_REVOKED",
    "SIWE_INVALID",
    "SIWE_NONCE_UNKNOWN",
  ],
  403: [
    "BANNED",
    "QUERIES_NOT_ALLOWED",
    "CONTEXT_NOT_ALLOWED",
    "PASSES_DISABLED",
    "RELAY_DISABLED",
    "ENROLMENT_DISABLED",
    "PERSON_BLOCKED",
  ],
  404: ["NOT_FOUND", "POLICY_UNKNOWN", "SESSION_UNKNOWN"],
  409: [
    "SESSION_SPENT",
    "PASS_MISSING",
    "PASS_VOIDED",
    "CONTRACT_REFUSED",
    "ALREADY_EXISTS",
    "NONCE_TAKEN",
    "NOT_PUBLISHED",
    "NO_SIGNING_KEY",
    "ROTATION_RUNNING",
    "MOVE_REFUSED",
    "NOT_RENEWED",
  ],
  410: ["SESSION_EXPIRED", "OFFER_EXPIRED", "IDENTITY_ABANDONED"],
  413: ["BODY_TOO_LARGE"],
  422: ["DOCUMENT_UNAVAILABLE", "CID_MISMATCH"],
  429: ["RATE_LIMITED"],
  500: ["INTERNAL_ERROR", "CONTEXT_CHANGED"],
  503: [
    "SERVICE_BUSY",
    "DATABASE_UNAVAILABLE",
    "CLOCK_SKEWED",
    "DATABASE_BEHIND",
    "CHAIN_UNAVAILABLE",
    "STATUS_UNAVAILABLE",
    "CONTEXT_UNAVAILABLE",
    "VERIFIER_BUSY",
    "VERIFIER_UNAVAILABLE",
    "GATE_MISMATCH",
    "GATE_PAUSED",
    "VERSION_MISMATCH",
    "RELAY_FAILED",
    "KEY_STORE_UNAVAILABLE",
    "PUBLISH_FAILED",
    "PUBLISH_UNAVAILABLE",
    "FEE_TOO_HIGH",
  ],
};

export function statusOf(code: ErrorCode): number {
  return Number(Object.entries(codesByStatus).find(([, codes]) => codes.includes(code))?.[0] ?? 400);
}

const FULL: readonly ErrorCode[] = ["SERVICE_BUSY", "VERIFIER_BUSY"];

export type SendRefusal = (response: Response, error: VeilgateError) => unknown;

const sendJson: SendRefusal = (response, error) => response.json(error);

/** Answers every failure as `{code, message, …}`. The cause of an unexpected one goes only to the log. */
export function answerErrors(
  logger: Logger,
  send: SendRefusal = sendJson,
  onRefusal?: (code: ErrorCode) => void,
): ErrorRequestHandler {
  return (thrown, _request, response, _next) => {
    const error = toRefusal(thrown);
    const status = statusOf(error.code);
    const isFull = FULL.includes(error.code);
    response.locals.code = error.code;
    onRefusal?.(error.code);
    if (status >= 500 && !isFull)
      logger.error({ requestId: response.locals.id, error: thrown }, "A request failed");
    if (response.headersSent) return void response.destroy();
    if (status === 401) response.set("www-authenticate", "Bearer");
    if (status === 503) response.set("retry-after", isFull ? "1" : "5");
    send(response.status(status), error);
  };
}

function toRefusal(thrown: unknown): VeilgateError {
  if (thrown instanceof VeilgateError) return thrown;
  // Express and its body parser mark a caller's faults with a status.
  const { status = 500, limit } = Object(thrown) as { status?: number; limit?: number };
  if (status === 413)
    return new VeilgateError("BODY_TOO_LARGE", `The body is over the limit of ${limit} bytes.`);
  if (status >= 400 && status < 500) {
    return new VeilgateError(
      "REQUEST_INVALID",
      "The request's URL, or its body's encoding or length, is malformed.",
    );
  }
  return new VeilgateError("INTERNAL_ERROR", "The service failed. Its log has the request's x-request-id.");
}
