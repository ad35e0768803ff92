import type { IncomingMessage } from "node:http";
import { VeilgateError } from "@veilgate/protocol";
import type { Registry } from "prom-client";
import { z } from "zod";
import { addressRangeOf } from "../address-range.js";
import { bearerOf, hashSecret, matchesAny } from "./bearer.js";
import { defineRoute, type Route } from "./route.js";

export interface Check {
  name: string;
  ok: boolean;
  reason?: string | undefined;
}

/**
 * How new the checks must be. `kept` takes an earlier result, `doubted` says that a request has since met a failure,
 * and `fresh` waits for a new one.
 */
export type Freshness = "kept" | "doubted" | "fresh";

export interface OperationOptions {
  registry: Registry;
  /** Without this token, production gives its metrics only to callers on its own network. */
  metricsToken: string | undefined;
  isProduction: boolean;
  isStopping(): boolean;
  /** Throws if this replica should get no requests. A failed check that it returns only marks the replica as degraded. */
  check(freshness: Freshness): Promise<Check[]>;
  /** Whether a request has met a failure of something that is checked, since this was last called. */
  takeDoubt(): boolean;
  openApi(): object;
}

/** The checks' result is reused for this long, so that callers of `/ready` can't overload the database or an RPC. */
const CHECK_EVERY_MS = 1000;

const readiness = z.object({
  status: z.enum(["ready", "degraded"]),
  checks: z.array(z.object({ name: z.string(), ok: z.boolean(), reason: z.string().optional() })),
});

const PRIVATE_RANGES = ["loopback", "private", "uniqueLocal"];

/** Whether a request comes from a private address, and not through a proxy, whose own address is private too. */
export function isFromInside({ headers, socket }: IncomingMessage): boolean {
  const address = socket.remoteAddress;
  if (address === undefined || "x-forwarded-for" in headers || "forwarded" in headers) return false;
  return PRIVATE_RANGES.includes(addressRangeOf(address) ?? "");
}

/** `/health`, `/ready`, `/metrics` and `/openapi.json`. */
export function operationRoutes(options: OperationOptions): Route[] {
  const { registry, metricsToken } = options;
  const recent = new Map<"usual" | "fresh", Promise<Check[]>>();
  function check(kind: "usual" | "fresh"): Promise<Check[]> {
    const forgetSoon = (): unknown => setTimeout(() => recent.delete(kind), CHECK_EVERY_MS).unref();
    const freshness = (): Freshness => (kind === "fresh" ? kind : options.takeDoubt() ? "doubted" : "kept");
    const checking = recent.get(kind) ?? options.check(freshness()).finally(forgetSoon);
    recent.set(kind, checking);
    return checking;
  }
  return [
    defineRoute({
      method: "get",
      path: "/health",
      name: "getHealth",
      summary: "Whether the process answers. It asks nothing else.",
      isProbe: true,
      answer: z.object({ healthy: z.literal(true) }),
      handle: () => ({ healthy: true as const }),
    }),
    defineRoute({
      method: "get",
      path: "/ready",
      name: "getReadiness",
      summary: "Whether this replica should get requests, and how its dependencies are.",
      isProbe: true,
      answer: readiness,
      query: z.object({
        fresh: z
          .string()
          .optional()
          .describe("If given, the dependencies are asked now. Not for a balancer."),
      }),
      refusals: ["SERVICE_BUSY", "DATABASE_UNAVAILABLE", "CLOCK_SKEWED"],
      async handle({ query }) {
        if (options.isStopping()) throw new VeilgateError("SERVICE_BUSY", "This replica is shutting down.");
        const checks = await check(query.fresh === undefined ? "usual" : "fresh");
        return { status: checks.every(({ ok }) => ok) ? ("ready" as const) : ("degraded" as const), checks };
      },
    }),
    defineRoute({
      method: "get",
      path: "/metrics",
      name: "getMetrics",
      summary: "This replica's metrics, for Prometheus.",
      bearer: "metricsToken?",
      isProbe: true,
      answer: z.string(),
      mediaType: "text/plain",
      refusals: ["UNAUTHORIZED"],
      async handle({ request, response }) {
        if (metricsToken !== undefined && !matchesAny(bearerOf(request), [hashSecret(metricsToken)])) {
          throw new VeilgateError("UNAUTHORIZED", "The metrics need their token, as a bearer token.");
        }
        if (metricsToken === undefined && options.isProduction && !isFromInside(request)) {
          throw new VeilgateError(
            "UNAUTHORIZED",
            "The metrics are given only within the service's own network.",
            {
              hint: "To read them from elsewhere, set VEILGATE_METRICS_TOKEN.",
            },
          );
        }
        response.set("content-type", registry.contentType).end(await registry.metrics());
        return undefined;
      },
    }),
    defineRoute({
      method: "get",
      path: "/openapi.json",
      name: "getOpenApi",
      summary: "This description.",
      answer: z.looseObject({}),
      handle: () => ({ ...options.openApi() }),
    }),
  ];
}
