import type { VeilgateError } from "@veilgate/protocol";
import { type Route, statusOf } from "@veilgate/service";
import type { RequestHandler } from "express";
import { z } from "zod";

type Unlisted<Body> = Omit<Route<Body>, "answer" | "name" | "summary">;

/** A route under the issuer. Discovery describes these, and the OpenAPI file does not. */
export function oidcRoute<Body>(issuer: string, route: Unlisted<Body>): Route {
  const { host, protocol } = new URL(issuer);
  // The provider makes URLs and cookies by these headers, and a caller must not choose them.
  const asIssuer: RequestHandler = ({ headers }, _response, next) => {
    Object.assign(headers, { "x-forwarded-host": host, "x-forwarded-proto": protocol.slice(0, -1) });
    next();
  };
  const limits = [asIssuer, ...(route.limits ?? [])];
  return { ...route, path: `/oidc${route.path}`, limits, name: route.path, summary: "", answer: z.unknown() };
}

/** A refusal of the gateway's own, in the form that a client's library reads. */
export function toOauthError({ code }: VeilgateError): { error: string; error_description: string } {
  const status = statusOf(code);
  const isPassing = status === 429 || status >= 500;
  return { error: isPassing ? "temporarily_unavailable" : "invalid_request", error_description: code };
}
