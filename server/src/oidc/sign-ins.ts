import { randomUUID } from "node:crypto";
import { type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { sql } from "kysely";
import type { Parts } from "../parts.js";
import type { Database } from "../tables.js";
import { toDate, toSeconds } from "../time.js";
import { findEviction } from "../tokens/evictions.js";
import { endSessions } from "../tokens/live-tokens.js";
import { claimsOf, readSalt, subjectOf } from "./claims.js";
import type { Client } from "./clients.js";

/** One proof of one client's policy. The client's codes and tokens all rest on it, and end with it. */
export interface SignIn {
  /** The claim `sid`, and the provider's grant id. */
  id: string;
  clientId: string;
  subject: string;
  claims: Record<string, unknown>;
  endsAt: number;
}

export type SignInParts = Pick<Parts, "bans" | "db" | "now" | "settings">;

/** The seconds for which the gateway tries to tell a client that a sign-in has ended. */
export const TOLD_WITHIN = 3 * 86_400;

/** Doing it again for the same token gives the same sign-in. */
export async function recordSignIn(
  db: Database,
  { clientId }: Client,
  token: TokenClaims,
): Promise<Pick<SignIn, "id" | "subject">> {
  const subject = subjectOf(await readSalt(db), clientId, token.sub);
  const { rows } = await sql<{ id: string }>`
    insert into gateway_oidc_sign_ins
      (id, token_id, client_id, policy, revision, subject, claims, verified_at, due_at, delete_at)
    select ${randomUUID()}::uuid, token_id, ${clientId}, policy, ${token.revision ?? null}::integer, ${subject},
      ${JSON.stringify(claimsOf(token))}, ${toDate(token.iat)}::timestamptz, ${toDate(token.exp)}::timestamptz,
      ${toDate(token.exp + TOLD_WITHIN)}::timestamptz
    from gateway_tokens where token_id = ${token.jti} for key share
    on conflict (token_id) do update set token_id = excluded.token_id returning id`.execute(db);
  if (!rows[0]) throw new VeilgateError("TOKEN_REVOKED", "Your access has ended since you proved.");
  return { id: rows[0].id, subject };
}

/**
 * Gives a sign-in unless it has ended. If it `givesAccess`, bans are read up to the latest block, and it throws if they
 * can't be.
 */
export async function findSignIn(
  parts: SignInParts,
  id: string,
  { givesAccess }: { givesAccess: boolean },
): Promise<SignIn | undefined> {
  const { bans, db, now, settings } = parts;
  const row = await db
    .selectFrom("gateway_oidc_sign_ins as sign_in")
    .innerJoin("gateway_tokens as token", "token.token_id", "sign_in.token_id")
    .selectAll("sign_in")
    .select("token.nullifier")
    .where("id", "=", id)
    .executeTakeFirst();
  if (!row?.claims) return undefined;
  const { client_id: clientId, policy, subject } = row;
  // The operator may have given the client another policy since.
  if (!settings.VEILGATE_OIDC_CLIENTS.some((each) => each.clientId === clientId && each.policy === policy))
    return undefined;
  const visitor = { policy, nullifier: row.nullifier ?? undefined };
  const ban = givesAccess ? (await bans.check(visitor)).ban : await bans.findKnown(visitor);
  const earned = { policy, revision: row.revision ?? undefined, iat: toSeconds(row.verified_at) };
  const endsAt = Math.min(toSeconds(row.due_at), await findEviction(parts, earned));
  if (ban || secondsLeft({ endsAt }, now()) < 1) return undefined;
  return { id, clientId, subject, claims: JSON.parse(row.claims), endsAt };
}

/** The provider reads the clock again when it dates a token, and that may be a second later. */
export function secondsLeft({ endsAt }: Pick<SignIn, "endsAt">, now: number): number {
  return endsAt - now - 1;
}

/** Ends one sign-in, or every one. Their clients are then told. */
export async function endSignIns(db: Database, which: { id: string } | "all"): Promise<void> {
  const all = db.selectFrom("gateway_oidc_sign_ins").select("token_id");
  const rows = await (which === "all" ? all : all.where("id", "=", which.id)).execute();
  await endSessions(
    db,
    rows.flatMap((row) => row.token_id ?? []),
  );
}
