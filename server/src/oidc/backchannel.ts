import { randomUUID } from "node:crypto";
import { type Check, type Logger, type Repeating, repeat } from "@veilgate/service";
import { sql } from "kysely";
import { toDate } from "../time.js";
import { endSessions } from "../tokens/live-tokens.js";
import type { SigningKeys } from "../tokens/signing-keys.js";
import type { Client } from "./clients.js";
import { type SignInParts, TOLD_WITHIN } from "./sign-ins.js";

interface BackchannelParts extends SignInParts {
  issuer: string;
  keys: SigningKeys;
  logger: Logger;
}

interface Ended {
  id: string;
  subject: string;
  attempts: number;
}

const PAUSE_MS = 1000;
const AT_ONCE = 32;
const TIMEOUT_MS = 5000;
/** If a replica dies while it posts, another takes over after so many seconds. */
const LEASE = 30;
const LONGEST_WAIT = 600;
const LOGOUT_TOKEN_SECONDS = 120;

/**
 * Tells one client of each of its sign-ins that ends, and deletes what that disclosed. oidc-provider's own back-channel
 * logout is tried only once, and only when a browser logs out. Each client has a job of its own, so none holds up another.
 */
export function startBackchannel(parts: BackchannelParts, client: Client): Repeating {
  const { db, logger, now } = parts;
  const { clientId, backchannelLogoutUri: url } = client;

  async function tell(ended: Ended): Promise<void> {
    const failure = url && (await post(url, await signLogoutToken(parts, clientId, ended)));
    if (!failure)
      return void (await db.deleteFrom("gateway_oidc_sign_ins").where("id", "=", ended.id).execute());
    const { id, attempts } = ended;
    logger.warn({ client: clientId, attempts, reason: failure }, "A back-channel logout failed");
    const due_at = toDate(now() + Math.min(2 ** (attempts - 1), LONGEST_WAIT));
    await db.updateTable("gateway_oidc_sign_ins").set({ due_at }).where("id", "=", id).execute();
  }

  return repeat({ name: `logouts of ${clientId}`, pauseMs: PAUSE_MS, logger }, async () => {
    if (url) await heedGate(parts, client);
    const ended = await takeEnded(parts, clientId);
    await Promise.all(ended.map(tell));
    return ended.length === AT_ONCE;
  });
}

/** The gateway reads the gate when it is asked, and a client that waits to be told asks nothing. So this asks for it. */
async function heedGate({ bans, db, now }: SignInParts, { clientId, policy }: Client): Promise<void> {
  const live = db
    .selectFrom("gateway_oidc_sign_ins")
    .select("token_id")
    .where("client_id", "=", clientId)
    .where("token_id", "is not", null);
  if (!(await live.limit(1).executeTakeFirst())) return;
  // This read also ends the tokens of those who are banned.
  const { evictions = [] } = (await bans.findRevisions(policy)) ?? {};
  const past = evictions.filter(({ endsAt }) => endsAt <= now());
  if (past.length === 0) return;
  const revision = Math.max(...past.map((each) => each.revision));
  const endsAt = toDate(Math.max(...past.map((each) => each.endsAt)));
  const evicted = await live
    .where(sql<boolean>`(revision < ${revision} or (revision is null and verified_at < ${endsAt}))`)
    .execute();
  const ids = evicted.flatMap((row) => row.token_id ?? []);
  if (ids.length > 0) await endSessions(db, ids);
}

async function takeEnded({ db, now }: SignInParts, clientId: string): Promise<Ended[]> {
  const { rows } = await sql<Ended>`
    update gateway_oidc_sign_ins set token_id = null, claims = null, attempts = attempts + 1,
      due_at = ${toDate(now() + LEASE)}, delete_at = least(delete_at, ${toDate(now() + TOLD_WITHIN)})
    where id = any(array(
      select id from gateway_oidc_sign_ins
      where client_id = ${clientId} and (due_at <= ${toDate(now())} or (token_id is null and attempts = 0))
      limit ${AT_ONCE} for update skip locked
    )) returning id, subject, attempts`.execute(db);
  return rows;
}

function signLogoutToken(
  { issuer, keys }: BackchannelParts,
  clientId: string,
  ended: Ended,
): Promise<string> {
  // By the machine's clock, as ID tokens are. The local stack's may be ahead, and a client would refuse that.
  const iat = Math.floor(Date.now() / 1000);
  const registered = { iss: issuer, aud: clientId, iat, exp: iat + LOGOUT_TOKEN_SECONDS, jti: randomUUID() };
  const events = { "http://schemas.openid.net/event/backchannel-logout": {} };
  return keys.sign({ ...registered, sub: ended.subject, sid: ended.id, events }, "logout+jwt");
}

/** Gives the reason if it fails. */
async function post(url: string, token: string): Promise<string | undefined> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  try {
    const response = await fetch(url, {
      method: "POST",
      // Some receivers refuse the charset that fetch would add.
      headers: { "content-type": "application/x-www-form-urlencoded" },
      body: new URLSearchParams({ logout_token: token }),
      redirect: "manual",
      signal,
    });
    await response.body?.cancel();
    return response.ok ? undefined : `HTTP ${response.status}`;
  } catch {
    return signal.aborted ? "no answer in time" : "no connection";
  }
}

/** Gives a check only while a client has refused a logout several times. */
export async function probeBackchannels({ db }: Pick<SignInParts, "db">): Promise<Check[]> {
  const failing = await db
    .selectFrom("gateway_oidc_sign_ins")
    .select("client_id")
    .distinct()
    .where("token_id", "is", null)
    .where("attempts", ">", 2)
    .execute()
    // The database has a check of its own.
    .catch(() => []);
  return failing.map(({ client_id }) => ({
    name: "back-channel logout",
    ok: false,
    reason: `The client ${client_id} has not taken a logout.`,
  }));
}
