import { type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { createLocalJWKSet } from "jose";
import type { Parts } from "../parts.js";
import type { Database } from "../tables.js";
import { toDate } from "../time.js";
import { verifyToken } from "./verify-token.js";

/** The seconds for which a logout outlasts its token, in case a server's clock is behind. */
const LOGOUT_MARGIN = 300;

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
  if (logout) throw new VeilgateError("TOKEN_REVOKED", "The token has been logged out.");
}

/** Deletes a session with all that it disclosed, and ends its token if it has one. */
export async function endSession(
  { db, watcher }: Pick<Parts, "db" | "watcher">,
  id: string,
  tokenExpiry: number | undefined,
): Promise<void> {
  if (tokenExpiry !== undefined) {
    await db
      .insertInto("gateway_logouts")
      .values({ token_id: id, delete_at: toDate(tokenExpiry + LOGOUT_MARGIN) })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  await db.deleteFrom("gateway_sessions").where("id", "=", id).execute();
  watcher.wake();
}
