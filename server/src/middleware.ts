import { VeilgateError } from "@veilgate/protocol";
import { bearerOf } from "@veilgate/service/bearer";
import type { RequestHandler } from "express";
import { createTokenChecker, type RequireTokenOptions, refusalFor } from "./tokens/token-checker.js";

export type { RequireTokenOptions };

/**
 * Makes an Express middleware that lets a request through only if its bearer token says that a policy is met. It
 * puts the token's claims in `response.locals.veilgate`. It answers other requests with 401 or 403, or with 503
 * while it can't reach the gateway.
 *
 * @example
 * import { requireToken } from "@veilgate/server/middleware";
 * import express from "express";
 *
 * const membersOnly = requireToken({ gateway: "https://gateway.example", policy: "sign-in" });
 *
 * express().get("/members", membersOnly, (_request, response) => {
 *   response.json({ hello: response.locals.veilgate.did });
 * });
 */
export function requireToken(options: RequireTokenOptions): RequestHandler {
  const checker = createTokenChecker(options, "requireToken");
  return async (request, response, next) => {
    try {
      response.locals.veilgate = await checker.check(bearerOf(request));
    } catch (error) {
      if (!(error instanceof VeilgateError)) return next(error);
      const { status, headers, body } = refusalFor(error);
      return void response.status(status).set(headers).json(body);
    }
    next();
  };
}
