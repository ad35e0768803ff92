import { VeilgateError } from "@veilgate/protocol";
import { bearerOf, defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import type { Oidc } from "../oidc/oidc.js";
import type { Parts } from "../parts.js";
import { findEviction } from "../tokens/evictions.js";
import { endSession, readToken, refuseIfLoggedOut } from "../tokens/logouts.js";
import { empty, time, tokenClaims } from "./schemas.js";

const badToken = ["UNAUTHORIZED", "TOKEN_INVALID", "TOKEN_EXPIRED"] as const;

type TokenRouteParts = Pick<Parts, "bans" | "callers" | "db" | "keys" | "now" | "publicUrl" | "watcher">;

export function tokenRoutes(parts: TokenRouteParts, oidc: Oidc | undefined): Route[] {
  return [
    defineRoute({
      method: "get",
      path: "/.well-known/jwks.json",
      name: "getKeys",
      summary: "The public keys that sign tokens.",
      isUnmetered: true,
      answer: z.object({
        keys: z.array(z.object({ kid: z.string().optional(), kty: z.string().optional() })),
      }),
      handle: () => parts.keys.published(),
    }),
    defineRoute({
      method: "get",
      path: "/v1/me",
      name: "getToken",
      summary: "A token's claims, unless it has expired or been logged out.",
      isUnmetered: true,
      bearer: "token",
      answer: tokenClaims,
      refusals: [...badToken, "TOKEN_REVOKED"],
      async handle({ request }) {
        const claims = await readToken(parts, bearerOf(request));
        // It comes first, since the news that it reads may end the token.
        const [ban, evictedAt] = await Promise.all([
          parts.bans.findKnown(claims),
          findEviction(parts, claims),
        ]);
        if (ban) throw new VeilgateError("TOKEN_REVOKED", "The token's holder is banned.");
        if (evictedAt <= parts.now())
          throw new VeilgateError("TOKEN_REVOKED", "The token's policy has changed. Prove it again.");
        await refuseIfLoggedOut(parts.db, claims);
        return claims;
      },
    }),
    defineRoute({
      method: "post",
      path: "/v1/logout",
      name: "logout",
      summary: "Ends a token, and deletes its session.",
      bearer: "token",
      answer: empty,
      refusals: badToken,
      async handle({ request }) {
        const { jti, exp } = await readToken(parts, bearerOf(request));
        await endSession(parts, jti, exp);
        return {};
      },
    }),
    defineRoute({
      method: "post",
      path: "/v1/keys/rotate",
      name: "rotateKey",
      summary: "Publishes a new signing key, which signs 10 minutes later.",
      bearer: "adminKey",
      body: z.strictObject({
        revokeOld: z.boolean().optional().describe("Signs at once, and ends every earlier token."),
      }),
      answer: z.object({ kid: z.string(), signsFrom: time }),
      refusals: ["UNAUTHORIZED"],
      async handle({ body, request }) {
        parts.callers.requireAdmin(request);
        // In this order, so that an old token can't begin a sign-in after all of them have ended.
        const rotated = await parts.keys.rotate(body.revokeOld === true);
        await oidc?.rotateKeys(body.revokeOld === true);
        return rotated;
      },
    }),
  ];
}
