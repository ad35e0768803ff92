import { type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { createLocalJWKSet } from "jose";
import type { Parts } from "../parts.js";
import type { Database } from "../tables.js";
import { toDate } from "../time.js";
import { endSessions, LOGOUT_MARGIN } from "./live-tokens.js";
import { verifyToken } from "./verify-token.js";

/** The claims of a token that this gateway signed, whether or not it has been logged out. */
export async function readToken(
  { keys, publicUrl, now }: Pick<Parts, "keys" | "now" | "publicUrl">,
  token: string | undefined,
): Promise<TokenClaims> {
  const published = createLocalJWKSet(await keys.published());
  return verifyToken(token, published, { issuer: publicUrl, currentDate: toDate(now()) });
}

export async function refuseIfLoggedOut(db: Database, { jti }: TokenClaims): Promise<void> {
  const logout = await db
    .selectFrom("gateway_logouts")
    .selectAll()
    .where("token_id", "=", jti)
    .executeTakeFirst();
  if (logout)
    throw new VeilgateError("TOKEN_REVOKED", "The token has been logged out, or its access has ended.");
}

/** Deletes a session with all that it disclosed, and ends its token if it has one. */
export async function endSession(
  { db, watcher }: Pick<Parts, "db" | "watcher">,
  id: string,
  tokenExpiry: number | undefined,
): Promise<void> {
  // A token of release 0.1.0 has no row for `endSessions` to find.
  if (tokenExpiry !== undefined) {
    await db
      .insertInto("gateway_logouts")
      .values({ token_id: id, delete_at: toDate(tokenExpiry + LOGOUT_MARGIN) })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  await endSessions(db, [id]);
  watcher.wake();
}
