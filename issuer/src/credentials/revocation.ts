import { VeilgateError } from "@veilgate/protocol";
import type { Transaction } from "kysely";
import { type Authority, listAuthorities, standingOf } from "../identities/authorities.js";
import { lockKeys } from "../identities/keys.js";
import { findOpenRotation } from "../identities/open-rotation.js";
import { type Parts, secondsAfter } from "../parts.js";
import { attendBy, wishToPublish } from "../publishing/next-state.js";
import { latestPublished } from "../publishing/states.js";
import type { Database, IdentityRow, Tables } from "../tables.js";
import { describeRoots, proveOne, toHex } from "../trees/stored-trees.js";
import { isUnexpired } from "./unexpired.js";

/** The webhooks that must not be lost, each with the fields that say nothing of a person. */
export const KEPT_EVENTS = {
  "credential.revoked": ["issuer", "nonce", "credentialId"],
  "key.revoked": ["issuer", "nonce", "credentialId", "keyID", "credentials"],
};

export interface RevocationStatus {
  issuer: Record<string, string>;
  mtp: object;
}

/** Returns a nonce's status in the last published state, since no verifier would accept another state. */
export async function readRevocationStatus(
  { db, requireCurrent }: Pick<Parts, "db" | "requireCurrent">,
  identity: IdentityRow,
  nonce: string,
): Promise<RevocationStatus> {
  // An old backup would call a credential good that was revoked after it was made.
  await requireCurrent(identity);
  const published = await latestPublished(db, identity.did);
  const mtp = await proveOne(db, { root: published.revocation_root, key: nonce });
  return { issuer: { state: toHex(published.state), ...describeRoots(published) }, mtp: mtp.toJSON() };
}

/** Revokes a credential with the next batch, or a key at once. Doing so again changes nothing. */
export function revoke(
  parts: RevokingParts & Pick<Parts, "db">,
  identity: IdentityRow,
  nonce: string,
): Promise<void> {
  return parts.db.transaction().execute((transaction) => revokeIn(parts, transaction, identity, nonce));
}

/** The parts that are needed for a revocation, apart from its database transaction. */
export type RevokingParts = Pick<Parts, "counter" | "events" | "now" | "settings">;

export async function revokeIn(
  parts: RevokingParts,
  transaction: Transaction<Tables>,
  identity: IdentityRow,
  nonce: string,
): Promise<void> {
  const { did } = identity;
  await lockKeys(transaction, identity);
  const claims = transaction.selectFrom("issuer_claims").select("revoked_at").where("did", "=", did);
  const claim = await claims.where("nonce", "=", nonce).executeTakeFirst();
  if (!claim) throw new VeilgateError("NOT_FOUND", "No credential of this identity has this nonce.");
  if (claim.revoked_at) return;

  const authorities = await listAuthorities(transaction, did);
  const authority = authorities.find((each) => each.nonce === nonce);
  if (authority) {
    await requireNoRotationTo(transaction, authority);
    requireSuccessor(
      authorities.filter((each) => each !== authority),
      parts.now(),
    );
  }
  const revoking = transaction
    .updateTable("issuer_claims")
    .set({ revoked_at: parts.now() })
    .where("did", "=", did);
  await revoking.where("nonce", "=", nonce).execute();
  const about = { issuer: did, nonce: Number(nonce) };

  if (authority) {
    // Revoke each credential that the key signed by its own nonce too. A Merkle proof ignores the key, and a wallet checks
    // only the nonce.
    const { numUpdatedRows } = await revoking
      .where("signed_by", "=", nonce)
      .where("revoked_at", "is", null)
      .executeTakeFirstOrThrow();
    const data = {
      ...about,
      credentialId: authority.id,
      keyID: authority.key_id,
      credentials: Number(numUpdatedRows),
    };
    await parts.events.queue(transaction, { type: "key.revoked", data });
    // The key may be stolen, so its revocation is published at once and not with the next batch.
    await wishToPublish(transaction, did, parts.now());
  } else {
    const credential = await transaction
      .selectFrom("issuer_credentials")
      .select(["id as credentialId", "subject", "type"])
      .where("did", "=", did)
      .where("nonce", "=", nonce)
      .executeTakeFirst();
    await parts.events.queue(transaction, { type: "credential.revoked", data: { ...about, ...credential } });
    await attendBy(
      transaction,
      did,
      secondsAfter(parts.now(), parts.settings.VEILGATE_REVOCATION_BATCH_SECONDS),
    );
  }
  parts.counter.inc({ event: "revoked" });
}

/** Without its new key, a rotation could never revoke the older ones. */
async function requireNoRotationTo(db: Database, { did, id }: Authority): Promise<void> {
  const rotation = await findOpenRotation(db, did);
  if (rotation?.added !== id || !rotation.revoke_old || rotation.revoked) return;
  throw new VeilgateError(
    "ROTATION_RUNNING",
    "A rotation to this key is not finished, so it can't be revoked yet.",
  );
}

function requireSuccessor(others: Authority[], now: Date): void {
  if (others.some((other) => standingOf(other, now) === "usable")) return;
  throw new VeilgateError(
    "LAST_KEY",
    "The identity has no other auth credential that can sign, so this one can't be revoked yet.",
    {
      hint: "Add another and publish it first, as veilgate issuer rotate does.",
    },
  );
}

/** Counts the unrevoked, unexpired credentials that each auth credential has signed, by the auth credential's nonce. */
export async function countLiveSignatures(
  { db, now }: Pick<Parts, "db" | "now">,
  did: string,
): Promise<Map<string | null, number>> {
  const counts = await db
    .selectFrom("issuer_claims as claim")
    // A deleted credential is still in its holder's wallet.
    .leftJoin("issuer_credentials as credential", (join) =>
      join.onRef("claim.did", "=", "credential.did").onRef("claim.nonce", "=", "credential.nonce"),
    )
    .select(({ fn }) => ["signed_by", fn.countAll().as("count")])
    .where("claim.did", "=", did)
    .where("revoked_at", "is", null)
    .where(isUnexpired(now()))
    .groupBy("signed_by")
    .execute();
  return new Map(counts.map(({ signed_by, count }) => [signed_by, Number(count)]));
}
