import { type ErrorCode, reasonOf, VeilgateError } from "@veilgate/protocol";
import express, { type ErrorRequestHandler, type Express, type RequestHandler, type Router } from "express";

const LOOPBACK_ORIGIN = /^https?:\/\/(?:127\.0\.0\.1|localhost|\[::1\])(?::\d+)?$/;

const statuses: Partial<Record<ErrorCode, number>> = {
  POLICY_UNKNOWN: 404,
  NOT_FOUND: 404,
  ORIGIN_REFUSED: 403,
  STACK_FAILED: 500,
  PROVING_KEYS_UNAVAILABLE: 500,
};

/**
 * An Express app that answers this machine's pages only. Nothing here asks for a password, so without the
 * check any site that the developer visits could drive the development wallet.
 */
export function createLocalApp(...routes: (Router | RequestHandler)[]): Express {
  return express()
    .disable("x-powered-by")
    .use(allowLoopbackOnly, ...routes, notFound, answerError);
}

const allowLoopbackOnly: RequestHandler = (request, response, next) => {
  const { origin, host } = request.headers;
  if (!LOOPBACK_ORIGIN.test(`http://${host}`) || (origin !== undefined && !LOOPBACK_ORIGIN.test(origin))) {
    throw new VeilgateError("ORIGIN_REFUSED", "The local stack answers only pages and hosts on loopback.");
  }
  response.vary("origin").set("x-content-type-options", "nosniff");
  if (origin)
    response.set({ "access-control-allow-origin": origin, "access-control-allow-headers": "content-type" });
  if (request.method === "OPTIONS") response.sendStatus(204);
  else next();
};

const notFound: RequestHandler = (request) => {
  throw new VeilgateError("NOT_FOUND", `There is no ${request.method} ${request.path}.`);
};

const answerError: ErrorRequestHandler = (error, _request, response, _next) => {
  if (error instanceof VeilgateError) {
    response.status(statuses[error.code] ?? 400).json(error);
  } else if (error?.status >= 400 && error.status < 500) {
    response.status(error.status).json(new VeilgateError("REQUEST_INVALID", reasonOf(error)));
  } else {
    response.status(500).json(new VeilgateError("STACK_FAILED", reasonOf(error)));
  }
};
