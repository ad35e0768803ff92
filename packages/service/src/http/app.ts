import { type ErrorCode, VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import cors from "cors";
import express, { type Express, type Request, type RequestHandler } from "express";
import type { Registry } from "prom-client";
import type { Logger } from "../logger.js";
import { answerErrors, type SendRefusal } from "./errors.js";
import { refuseDeepJson } from "./json-depth.js";
import { limitAtOnce, takeTurns } from "./limits.js";
import { observe } from "./observe.js";
import { type Route, takesText } from "./route.js";

export interface AppOptions {
  routes: Route[];
  logger: Logger;
  registry: Registry;
  /** How many proxies stand in front, and so how much of `X-Forwarded-For` is believed. */
  proxies: number;
  /** The rate limit, for every route that doesn't opt out of it. */
  rateLimit: RequestHandler;
  /** The most requests that are handled at once, not counting those whose bodies are still arriving. */
  maxAtOnce: number;
  /** For an API that words some refusals in its own way. The status is set by then. */
  sendRefusal?: SendRefusal;
  onRefusal?(code: ErrorCode): void;
}

const DEFAULT_BODY_BYTES = 64 * 1024;

export class UnparsableBody extends VeilgateError {}

export function createApp(options: AppOptions): Express {
  const { routes, logger, registry, proxies, rateLimit, maxAtOnce, sendRefusal } = options;
  const app = express().disable("x-powered-by").disable("etag").set("trust proxy", proxies);
  app.use(observe(logger, registry), setSafeHeaders);
  // Every origin, since a wallet may be any page. Such a page can send no cookie, so it gains nothing by it.
  app.use(
    cors({ methods: "GET,POST,PATCH,DELETE", exposedHeaders: "retry-after,x-request-id", maxAge: 7200 }),
  );

  const ifRoom = limitAtOnce(maxAtOnce);
  const inTurn = takeTurns();
  for (const route of routes) {
    const { path, isProbe, limits = [], maxBodyBytes = DEFAULT_BODY_BYTES } = route;
    const label: RequestHandler = (_request, response, next) => {
      response.locals.route = route;
      next();
    };
    const answer: RequestHandler = async (request, response) => {
      const run = async (): Promise<unknown> =>
        route.handle({
          body: readBody(route, request),
          query: route.query && parseRequest(route.query, request.query, "The query string"),
          param: (name) => String(request.params[name]),
          request,
          response,
        });
      const result = await (isProbe ? run() : ifRoom(run));
      if (result !== undefined) response.status(route.status ?? 200).json(result);
    };
    const readers = route.body ? [express.raw({ type: () => true, limit: maxBodyBytes })] : [];
    const general = isProbe ? [] : route.isUnmetered ? [inTurn] : [inTurn, rateLimit];
    app[route.method](path, label, ...general, ...limits, ...readers, answer);
  }
  app.use(() => {
    throw new VeilgateError("NOT_FOUND", "There is no such route.", { hint: "/openapi.json lists them." });
  });
  return app.use(answerErrors(logger, sendRefusal, options.onRefusal));
}

const setSafeHeaders: RequestHandler = (_request, response, next) => {
  response.set({ "cache-control": "no-store", "x-content-type-options": "nosniff" });
  next();
};

function readBody(route: Route, request: Request): unknown {
  if (!route.body) return undefined;
  // The body parser silently skips a closed connection, and a route could mistake that for an empty body.
  if (request.body === undefined && !request.socket.readable)
    throw new VeilgateError("REQUEST_INVALID", "The body was cut off.");
  const text = new TextDecoder().decode(request.body);
  return parseRequest(route.body, takesText(route) ? text : parseJson(text), "The body");
}

function parseJson(text: string): unknown {
  refuseDeepJson(text, "The body");
  try {
    return text.trim() === "" ? {} : JSON.parse(text);
  } catch {
    throw new UnparsableBody("REQUEST_INVALID", "The body is not JSON.");
  }
}
