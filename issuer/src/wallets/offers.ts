import { randomUUID } from "node:crypto";
import { type Links, VeilgateError } from "@veilgate/protocol";
import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { findCredential } from "../credentials/store.js";
import { type Parts, secondsAfter } from "../parts.js";
import { asUuid, type Database } from "../tables.js";
import { type Message, writeOffer } from "./messages.js";

export const OFFER_SECONDS = 30 * 86_400;

/** The links to a message that `/v2/qr-store` answers. */
export function linksToStored(publicUrl: string, id: string): Links {
  return linksToUri(`${publicUrl}/v2/qr-store?id=${id}`);
}

/** Gives the offer's id. Only the credential's subject can take it up, so it is no secret. */
export async function storeOffer(
  db: Database,
  did: string,
  credentialId: string,
  now: Date,
): Promise<string> {
  const id = randomUUID();
  // An expired offer is kept for as long again, so that an old link can be told from a wrong one.
  const times = {
    expires_at: secondsAfter(now, OFFER_SECONDS),
    delete_at: secondsAfter(now, 2 * OFFER_SECONDS),
  };
  await db
    .insertInto("issuer_offers")
    .values({ id, did, credential_id: credentialId, ...times })
    .execute();
  return id;
}

/** The offer that a credential has, while that has a day left, or else a new one. */
export async function findOrStoreOffer(
  { db, now }: Pick<Parts, "db" | "now">,
  did: string,
  credentialId: string,
): Promise<{ id: string; expires_at: Date }> {
  const lasting = db
    .selectFrom("issuer_offers")
    .select(["id", "expires_at"])
    .where("credential_id", "=", credentialId)
    .where("did", "=", did)
    .where("expires_at", ">", secondsAfter(now(), 86_400))
    .orderBy("expires_at");
  const found = await lasting.executeTakeFirst();
  if (found) return found;
  await storeOffer(db, did, credentialId, now());
  return lasting.executeTakeFirstOrThrow();
}

export async function readOffer(
  { db, now, publicUrl }: Pick<Parts, "db" | "now" | "publicUrl">,
  id: string,
): Promise<Message | undefined> {
  const offer = await db
    .selectFrom("issuer_offers")
    .selectAll()
    .where("id", "=", asUuid(id))
    .executeTakeFirst();
  if (!offer) return undefined;
  const credential = await findCredential(db, offer.did, offer.credential_id);
  if (credential && !credential.revoked_at && offer.expires_at > now())
    return writeOffer(publicUrl, [credential], { id: offer.id });
  throw new VeilgateError("OFFER_EXPIRED", "This offer has expired, or its credential has been withdrawn.");
}
