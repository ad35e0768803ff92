import type { SignedPass } from "@veilgate/protocol";
import type { FollowedAddress } from "@veilgate/protocol/internal/gateway";
import { pathOfNonce } from "@veilgate/protocol/internal/hashing";
import { type SelectQueryBuilder, sql } from "kysely";
import type { Address } from "viem";
import type { Database, Tables } from "../tables.js";
import { toDate } from "../time.js";
import { endSessions } from "../tokens/live-tokens.js";
import { addCleared } from "./cleared-subtrees.js";
import type { Status } from "./status-source.js";

/** A credential that a sign-in has shown, with the status in which it was unrevoked. */
export interface CheckedCredential {
  issuer: string;
  nonce: bigint;
  status: Status;
}

/** What a session has earned. */
export interface Access {
  sessionId: string;
  policy: string;
  /** When the last of its token and its admission ends. */
  endsAt: number;
  pass?: (Pick<SignedPass, "chainId" | "user" | "provedAt"> & { signer: Address }) | undefined;
}

/** The seconds for which a row outlasts its access, in case the chain's clock or a server's is behind. */
const MARGIN = 300;
/** The seconds for which the operator can still ask for the addresses behind a revoked credential. */
const REVOKED_KEPT_FOR = 30 * 86_400;

/** Records that access rests on credentials. Call it in the transaction that hands that access out. */
export async function recordAccess(
  db: Database,
  credentials: CheckedCredential[],
  { sessionId, policy, endsAt, pass }: Access,
): Promise<void> {
  // In one order, since each issuer's row stays locked.
  for (const { issuer, nonce, status } of credentials.toSorted((a, b) => a.issuer.localeCompare(b.issuer))) {
    const { root } = await db
      .insertInto("gateway_issuers")
      .values({ did: issuer, state: String(status.state), root: String(status.root) })
      .onConflict((conflict) => conflict.column("did").doUpdateSet({ did: issuer }))
      .returning("root")
      .executeTakeFirstOrThrow();
    // The watcher looks only at what changes from its own root. Under another root, it must ask about this nonce itself.
    const isCleared = root === String(status.root);
    if (isCleared) await addCleared(db, issuer, [...status.ancestors, ...status.siblings]);
    await db
      .insertInto("gateway_followed")
      .values({
        session_id: sessionId,
        issuer,
        nonce: String(nonce),
        path: pathOfNonce(nonce),
        policy,
        chain_id: pass ? String(pass.chainId) : null,
        address: pass?.user ?? null,
        signer: pass?.signer ?? null,
        proved_at: pass ? toDate(pass.provedAt) : null,
        is_cleared: isCleared,
        revoked_at: null,
        delete_at: toDate(endsAt + MARGIN),
      })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}

/** The rows of an issuer's credentials that are not known to be revoked. */
export function unrevokedOf(
  db: Database,
  issuer: string,
): SelectQueryBuilder<Tables, "gateway_followed", object> {
  return db.selectFrom("gateway_followed").where("issuer", "=", issuer).where("revoked_at", "is", null);
}

/**
 * Ends the tokens that rest on a revoked credential, and queues its passes for voiding. Call it in a transaction that
 * has locked the issuer's row. Gives whether anything rested on it, so only once.
 */
export async function endAccess(db: Database, issuer: string, nonce: bigint, now: number): Promise<boolean> {
  const isLive = sql`issuer = ${issuer} and path = ${pathOfNonce(nonce)} and revoked_at is null`;
  await sql`
    insert into gateway_voidings (session_id, chain_id, policy, address, signer, proved_at, queued_at, delete_at)
    select session_id, chain_id, policy, address, signer, proved_at, ${toDate(now)}::timestamptz, delete_at
    from gateway_followed where ${isLive} and address is not null on conflict do nothing`.execute(db);
  const { rows } = await sql<{ session_id: string }>`
    update gateway_followed set revoked_at = ${toDate(now)},
      delete_at = case when address is null then delete_at else ${toDate(now + REVOKED_KEPT_FOR)}::timestamptz end
    where ${isLive} returning session_id`.execute(db);
  const ids = rows.map((row) => row.session_id);
  if (ids.length > 0) await endSessions(db, ids);
  return ids.length > 0;
}

export async function findAddresses(
  db: Database,
  issuer: string,
  nonces: bigint[],
): Promise<FollowedAddress[]> {
  const rows = await db
    .selectFrom("gateway_followed")
    .select(["address", "policy", "nonce", sql<boolean>`bool_or(revoked_at is not null)`.as("revoked")])
    .where("issuer", "=", issuer)
    .where(sql<boolean>`path = any(${nonces.map(pathOfNonce)}::text[])`)
    .where("address", "is not", null)
    .groupBy(["address", "policy", "nonce"])
    .orderBy("address")
    .orderBy("policy")
    .execute();
  return rows.map((row) => ({ ...row, address: row.address as Address }));
}
