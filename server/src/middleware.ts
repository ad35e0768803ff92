import { createGatewayClient, VeilgateError } from "@veilgate/protocol";
import { callGateway } from "@veilgate/protocol/internal/gateway";
import { bearerOf } from "@veilgate/service/bearer";
import type { RequestHandler } from "express";
import { createRemoteJWKSet, customFetch } from "jose";
import { verifyToken } from "./tokens/verify-token.js";

/**
 * The options of `requireToken`.
 *
 * @example
 * const options: RequireTokenOptions = { gateway: "https://gateway.example", policy: ["sign-in", "staff"] };
 */
export interface RequireTokenOptions {
  /** Where this server reaches the gateway. */
  gateway: string;
  /** The policy that the token must be for, or several, of which any will do. */
  policy: string | string[];
  /** The gateway's public URL, if that is not `gateway`. */
  issuer?: string | undefined;
  /** The token's audience, from `VEILGATE_AUDIENCES`. By default it is the gateway's public URL. */
  audience?: string | undefined;
  /**
   * `false` spares a call to the gateway for each request. A token then works until it expires. One that follows its
   * credential is checked with the gateway all the same.
   */
  checkLogout?: boolean | undefined;
}

const TIMEOUT_MS = 5000;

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
  const { gateway, policy, checkLogout = true } = options;
  const policies = [policy].flat();
  if (
    !URL.canParse(gateway) ||
    policies.length === 0 ||
    !policies.every((name) => typeof name === "string")
  ) {
    throw new TypeError("requireToken needs the gateway's URL and a policy.");
  }
  const [base, issuer] = [gateway, options.issuer ?? gateway].map((url) => url.replace(/\/+$/, ""));
  const expected = { issuer, audience: options.audience ?? issuer };
  const client = createGatewayClient(gateway, { timeoutMs: TIMEOUT_MS });
  const keys = createRemoteJWKSet(new URL(`${base}/.well-known/jwks.json`), {
    // After a key is revoked, its successor signs at once.
    cooldownDuration: 1000,
    [customFetch]: async (url) => Response.json(await callGateway(url, { timeoutMs: TIMEOUT_MS })),
  });

  return async (request, response, next) => {
    const token = bearerOf(request);
    try {
      const claims = await verifyToken(token, keys, expected);
      if (!policies.includes(claims.policy)) {
        throw new VeilgateError("TOKEN_POLICY_MISMATCH", `This needs a token for ${policies.join(" or ")}.`);
      }
      if ((checkLogout || claims.followed) && token) await client.readToken(token);
      response.locals.veilgate = claims;
    } catch (error) {
      if (!(error instanceof VeilgateError)) return next(error);
      if (error.code === "TOKEN_POLICY_MISMATCH") return void response.status(403).json(error);
      if (/^TOKEN_|^UNAUTHORIZED$/.test(error.code)) {
        return void response.status(401).set("www-authenticate", "Bearer").json(error);
      }
      const outage = new VeilgateError("GATEWAY_UNAVAILABLE", "The token can't be checked now. Try again.");
      return void response.status(503).set("retry-after", "5").json(outage);
    }
    next();
  };
}
