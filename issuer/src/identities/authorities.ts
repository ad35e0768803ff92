import { VeilgateError } from "@veilgate/protocol";
import { sql } from "kysely";
import { type StoredCredential, selectCredentials } from "../credentials/store.js";
import type { Database, IdentityRow } from "../tables.js";

/** An auth credential: the claim that a key speaks for the identity. */
export type Authority = StoredCredential & { key_id: string; index_hash: string };

/** Oldest first, with those that are revoked. */
export async function listAuthorities(db: Database, did: string): Promise<Authority[]> {
  const rows = await selectCredentials(db, did)
    .where("credential.key_id", "is not", null)
    // This excludes no key. Until a table has statistics, the planner takes a range for narrow and "not null" for
    // wide, and would read all the identity's credentials.
    .where(
      sql<boolean>`credential.key_id between '' and (select max(key_id) from issuer_credentials where did = ${did})`,
    )
    .execute();
  // Sorted here, or the planner would walk all the identity's credentials in that order.
  return rows.sort((a, b) => a.position - b.position) as Authority[];
}

export function standingOf(
  authority: Authority,
  now: Date,
): "revoked" | "expired" | "unpublished" | "usable" {
  if (authority.revoked_at) return "revoked";
  if (authority.expires_at && authority.expires_at <= now) return "expired";
  return authority.state_status === "published" ? "usable" : "unpublished";
}

/** The oldest auth credential that is published, unrevoked and unexpired. */
export async function findSigner(db: Database, identity: IdentityRow, now: Date): Promise<Authority> {
  const authorities = await listAuthorities(db, identity.did);
  const signer = authorities.find((each) => standingOf(each, now) === "usable");
  if (signer) return signer;
  const isWaiting = authorities.some((each) => standingOf(each, now) === "unpublished");
  const publish = identity.address
    ? `Fund ${identity.address}, and publish the state.`
    : "Publish the state.";
  throw new VeilgateError(
    "NO_SIGNING_KEY",
    `This identity's keys ${isWaiting ? "are not published yet" : "have expired"}.`,
    {
      hint: isWaiting ? publish : "Add one with veilgate issuer rotate.",
    },
  );
}
