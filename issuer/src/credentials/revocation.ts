import { VeilgateError } from "@veilgate/protocol";
import type { Transaction } from "kysely";
import { type Authority, listAuthorities, standingOf } from "../identities/authorities.js";
import { lockKeys } from "../identities/keys.js";
import type { Parts } from "../parts.js";
import { latestPublished } from "../publishing/states.js";
import type { Database, IdentityRow, Tables } from "../tables.js";
import { describeRoots, proveOne, toHex } from "../trees/stored-trees.js";
import { isUnexpired } from "./unexpired.js";

export interface RevocationStatus {
  issuer: Record<string, string>;
  mtp: object;
}

/** From the last published state, since no verifier would accept another. */
export async function readRevocationStatus(
  db: Database,
  { did }: IdentityRow,
  nonce: string,
): Promise<RevocationStatus> {
  const published = await latestPublished(db, did);
  const mtp = await proveOne(db, { root: published.revocation_root, key: nonce });
  return { issuer: { state: toHex(published.state), ...describeRoots(published) }, mtp: mtp.toJSON() };
}

/** Revokes a credential or a key, as of the next publish. Doing so again changes nothing. */
export function revoke(parts: Parts, identity: IdentityRow, nonce: string): Promise<void> {
  return parts.db.transaction().execute((transaction) => revokeIn(parts, transaction, identity, nonce));
}

export async function revokeIn(
  parts: Parts,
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
  if (authority)
    requireSuccessor(
      authorities.filter((each) => each !== authority),
      parts.now(),
    );
  const revoking = transaction
    .updateTable("issuer_claims")
    .set({ revoked_at: parts.now() })
    .where("did", "=", did);
  await revoking.where("nonce", "=", nonce).execute();
  const about = { issuer: did, nonce: Number(nonce) };

  if (authority) {
    // Each by its own nonce too: a Merkle proof never looks at the key, and a wallet asks only about the nonce.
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
  } else {
    const credential = await transaction
      .selectFrom("issuer_credentials")
      .select(["id as credentialId", "subject", "type"])
      .where("did", "=", did)
      .where("nonce", "=", nonce)
      .executeTakeFirst();
    await parts.events.queue(transaction, { type: "credential.revoked", data: { ...about, ...credential } });
  }
  parts.counter.inc({ event: "revoked" });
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

/** How many credentials each auth credential has signed that still hold, by its nonce. */
export async function countLiveSignatures(
  { db, now }: Parts,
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
