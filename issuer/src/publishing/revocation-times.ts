import { type RawBuilder, sql } from "kysely";
import { type Parts, secondsAfter } from "../parts.js";

/** The gate, and a verifier by default, take a state for this long after another has replaced it. */
const EARLIER_STATE_SECONDS = 3600;
/** An allowance for proving and mining a state, which only estimates use. */
const PUBLISHING_SECONDS = 60;

export interface RevocationTimes {
  isPublished: boolean;
  /** The time of the block that holds it, or else an estimate of that. */
  publishedAt: Date;
  /** From then on, no verifier takes a proof of the credential. */
  effectiveAt: Date;
}

/**
 * Of a row of `issuer_identities`: when its waiting revocations are to be published, or null if none waits. The
 * oldest decides, so later ones join its batch and never put it off.
 */
export function batchDueAt({ settings }: Pick<Parts, "settings">): RawBuilder<Date | null> {
  return sql`(
    select min(revoked_at) + make_interval(secs => ${settings.VEILGATE_REVOCATION_BATCH_SECONDS})
    from issuer_claims where did = issuer_identities.did and revoked_at is not null and revoked_in is null
  )`;
}

/** `nonce` must be revoked. */
export async function readRevocationTimes(
  parts: Pick<Parts, "db" | "now" | "settings">,
  did: string,
  nonce: string,
): Promise<RevocationTimes> {
  const { status, block_time, revoked_in, wishes, due } = await parts.db
    .selectFrom("issuer_claims as claim")
    .innerJoin("issuer_identities", "issuer_identities.did", "claim.did")
    .leftJoin("issuer_states as state", (join) =>
      join.onRef("state.did", "=", "claim.did").onRef("state.number", "=", "claim.revoked_in"),
    )
    .select(["status", "block_time", "revoked_in", "wishes", batchDueAt(parts).as("due")])
    .where("claim.did", "=", did)
    .where("nonce", "=", nonce)
    .executeTakeFirstOrThrow();
  const now = parts.now();
  const isPublished = status === "published";
  const start = revoked_in === null && wishes === 0 && due && due > now ? due : now;
  // A state that the chain passed between two looks has no time of its own, and the present is a safe bound.
  const publishedAt = isPublished ? (block_time ?? now) : secondsAfter(start, PUBLISHING_SECONDS);
  return { isPublished, publishedAt, effectiveAt: secondsAfter(publishedAt, EARLIER_STATE_SECONDS) };
}
