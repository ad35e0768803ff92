// An edge runtime loads this file, so it imports nothing of Node's or of Express.
import { createGatewayClient, type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { callGateway } from "@veilgate/protocol/internal/gateway";
import { createRemoteJWKSet, customFetch } from "jose";
import { verifyToken } from "./verify-token.js";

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

export interface TokenChecker {
  /** Throws unless the token says that a policy is met. */
  check(token: string | undefined): Promise<TokenClaims>;
  logOut(token: string): Promise<unknown>;
}

export interface Refusal {
  status: number;
  headers: Record<string, string>;
  body: VeilgateError;
}

const TIMEOUT_MS = 5000;

/** `caller` is the function that a programmer's mistake is reported for. */
export function createTokenChecker(options: RequireTokenOptions, caller: string): TokenChecker {
  const { gateway, policy, checkLogout = true } = options;
  const policies = [policy].flat();
  if (
    !URL.canParse(gateway) ||
    policies.length === 0 ||
    !policies.every((name) => typeof name === "string")
  ) {
    throw new TypeError(`${caller} needs the gateway's URL and a policy.`);
  }
  const [base, issuer] = [gateway, options.issuer ?? gateway].map((url) => url.replace(/\/+$/, ""));
  const expected = { issuer, audience: options.audience ?? issuer };
  const client = createGatewayClient(gateway, { timeoutMs: TIMEOUT_MS });
  const keys = createRemoteJWKSet(new URL(`${base}/.well-known/jwks.json`), {
    // After a key is revoked, its successor signs at once.
    cooldownDuration: 1000,
    [customFetch]: async (url) => Response.json(await callGateway(url, { timeoutMs: TIMEOUT_MS })),
  });
  return {
    async check(token) {
      const claims = await verifyToken(token, keys, expected);
      if (!policies.includes(claims.policy)) {
        throw new VeilgateError("TOKEN_POLICY_MISMATCH", `This needs a token for ${policies.join(" or ")}.`);
      }
      if ((checkLogout || claims.followed) && token) await client.readToken(token);
      return claims;
    },
    logOut: client.logout,
  };
}

/** How to answer a request whose check has thrown this. */
export function refusalFor(error: VeilgateError): Refusal {
  if (error.code === "TOKEN_POLICY_MISMATCH" || error.code === "ORIGIN_REFUSED")
    return { status: 403, headers: {}, body: error };
  if (/^TOKEN_|^UNAUTHORIZED$/.test(error.code))
    return { status: 401, headers: { "www-authenticate": "Bearer" }, body: error };
  const body = new VeilgateError("GATEWAY_UNAVAILABLE", "The token can't be checked now. Try again.");
  return { status: 503, headers: { "retry-after": "5" }, body };
}
