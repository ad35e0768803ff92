import type { IncomingMessage } from "node:http";
import { VeilgateError } from "@veilgate/protocol";
import { bearerOf, hashSecret, matchesAny } from "@veilgate/service";
import type { Settings } from "./settings/variables.js";

/** The first two kinds of caller are trusted: they may ask for queries that are in no policy. */
export type Caller = "apiKey" | "origin" | "anyone";

export interface Callers {
  hasApiKey(request: IncomingMessage): boolean;
  /** A wrong API key throws, so that its sender finds out. */
  identify(request: IncomingMessage): Caller;
  requireAdmin(request: IncomingMessage): void;
}

export function createCallers(settings: Settings): Callers {
  const apiKeys = settings.VEILGATE_API_KEYS.map(hashSecret);
  const adminKeys = settings.VEILGATE_ADMIN_KEY ? [hashSecret(settings.VEILGATE_ADMIN_KEY)] : [];
  const hasApiKey = (request: IncomingMessage): boolean => matchesAny(apiKeyOf(request), apiKeys);
  return {
    hasApiKey,
    identify(request): Caller {
      if (hasApiKey(request)) return "apiKey";
      if (apiKeyOf(request) !== undefined)
        throw new VeilgateError("UNAUTHORIZED", "The API key is not one of the gateway's.");
      return settings.VEILGATE_ORIGINS.includes(request.headers.origin ?? "") ? "origin" : "anyone";
    },
    requireAdmin(request): void {
      if (matchesAny(bearerOf(request), adminKeys)) return;
      throw new VeilgateError("UNAUTHORIZED", "This needs VEILGATE_ADMIN_KEY, as a bearer token.");
    },
  };
}

export function untrusted(subject: string, field = "queries"): VeilgateError {
  const message = `${subject} an API key, or an origin that the operator has listed.`;
  return new VeilgateError("QUERIES_NOT_ALLOWED", message, { field });
}

/** The header is for the routes whose bearer token is a session's secret. */
function apiKeyOf(request: IncomingMessage): string | undefined {
  return request.headers["x-api-key"]?.toString() ?? bearerOf(request);
}
