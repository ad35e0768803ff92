import type { Check } from "@veilgate/service";
import { sql } from "kysely";
import type { Database } from "../tables.js";
import { toSeconds } from "../time.js";

/** How far following is behind, for all replicas together. */
export interface Lag {
  /** The issuer whose latest state was last known to be acted on longest ago. */
  issuer: { did: string; seconds: number; failure: string | null } | undefined;
  /** The passes whose voiding is not yet mined, and the oldest of them. */
  voidings: { count: number; seconds: number; failure: string | null };
}

/** Access should end within so many seconds of a published revocation. */
const PROMISED_SECONDS = 60;

export async function readLag(db: Database, now: number): Promise<Lag> {
  const issuer = await db
    .selectFrom("gateway_issuers")
    .select(["did", "failure", sql<number>`extract(epoch from now() - current_at)::integer`.as("seconds")])
    .orderBy("current_at")
    .limit(1)
    .executeTakeFirst();
  const { count, oldest, failure } = await db
    .selectFrom("gateway_voidings")
    .select(({ fn }) => [
      fn.countAll().as("count"),
      fn.min<Date | null>("queued_at").as("oldest"),
      fn.max<string | null>("failure").as("failure"),
    ])
    .where("is_done", "=", false)
    .executeTakeFirstOrThrow();
  const seconds = oldest ? Math.max(0, now - toSeconds(oldest)) : 0;
  return { issuer, voidings: { count: Number(count), seconds, failure } };
}

export function judgeLag({ issuer, voidings }: Lag): Check {
  const reasons = [
    issuer &&
      issuer.seconds > PROMISED_SECONDS &&
      `The issuer ${issuer.did} was last followed ${issuer.seconds} s ago. ${issuer.failure ?? ""}`,
    voidings.seconds > PROMISED_SECONDS &&
      `The end of a revoked credential's admission has waited for ${voidings.seconds} s. ` +
        (voidings.failure ?? "Its transaction is not mined."),
  ].flatMap((reason) => (reason ? reason.trim() : []));
  return {
    name: "following",
    ok: reasons.length === 0,
    ...(reasons.length > 0 && { reason: reasons.join(" ") }),
  };
}
