import { randomUUID } from "node:crypto";
import type { RequestHandler } from "express";
import { Histogram, type Registry } from "prom-client";
import type { Logger } from "../logger.js";
import type { Route } from "./route.js";

/** Logs and times each request by its route's pattern. A URL, header or body is the caller's text, and stays out. */
export function observe(logger: Logger, registry: Registry): RequestHandler {
  const durations = new Histogram({
    name: "veilgate_http_request_seconds",
    help: "How long requests took, by route and status.",
    labelNames: ["route", "status"],
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10],
    registers: [registry],
  });
  return (_request, response, next) => {
    const start = performance.now();
    const requestId = randomUUID();
    response.locals.id = requestId;
    response.set("x-request-id", requestId).on("close", () => {
      const { route: matched, code } = response.locals as { route?: Route; code?: string };
      const route = matched ? `${matched.method.toUpperCase()} ${matched.path}` : "other";
      // 499 is how proxies write that the caller left.
      const status = response.headersSent ? response.statusCode : 499;
      const ms = performance.now() - start;
      durations.observe({ route, status }, ms / 1000);
      logger[matched?.isProbe ? "debug" : "info"](
        { requestId, route, status, code, ms: Math.round(ms) },
        "Request",
      );
    });
    next();
  };
}
