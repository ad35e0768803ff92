import { randomUUID } from "node:crypto";
import { didOfVerifier, VeilgateError } from "@veilgate/protocol";
import { sql } from "kysely";
import { zeroAddress } from "viem";
import {
  type DraftingParts,
  draftCredential,
  type IssuingParts,
  issueCredential,
} from "../credentials/issue.js";
import { hasProof } from "../credentials/present.js";
import type { CredentialRequest } from "../credentials/request.js";
import { type StoredCredential, selectCredentials } from "../credentials/store.js";
import { type Parts, toSeconds } from "../parts.js";
import { asUuid, type Database, type IdentityRow, type LinkRow } from "../tables.js";
import { type Message, writeOffer, writeSignIn } from "../wallets/messages.js";

// A link gives the same credential to whoever scans it, once for each DID.

export async function createLink(
  parts: DraftingParts,
  identity: IdentityRow,
  terms: CredentialRequest,
  limits: Pick<LinkRow, "max_issuance" | "expires_at">,
): Promise<string> {
  if (limits.expires_at && limits.expires_at <= parts.now()) {
    throw new VeilgateError("REQUEST_INVALID", "expiration has passed.", { field: "expiration" });
  }
  // Draft a credential for a made-up holder, so that the operator finds a fault now and no visitor finds it later.
  await draftCredential(parts, identity, addressTo(terms, didOfVerifier(zeroAddress)));
  const link = {
    id: randomUUID(),
    did: identity.did,
    terms: JSON.stringify(terms),
    issued: 0,
    is_active: true,
  };
  await parts.db
    .insertInto("issuer_links")
    .values({ ...link, ...limits, created_at: parts.now() })
    .execute();
  return link.id;
}

export function findLink(db: Database, id: string): Promise<LinkRow | undefined> {
  return db.selectFrom("issuer_links").selectAll().where("id", "=", asUuid(id)).executeTakeFirst();
}

export function termsOf(link: LinkRow): CredentialRequest {
  return JSON.parse(link.terms);
}

export function statusOfLink(link: LinkRow, now: Date): "active" | "inactive" | "exceeded" {
  if (!link.is_active) return "inactive";
  const isOver =
    (link.expires_at !== null && link.expires_at <= now) || link.issued >= (link.max_issuance ?? Infinity);
  return isOver || (termsOf(link).expiration ?? Infinity) <= toSeconds(now) ? "exceeded" : "active";
}

export function requireActive(link: LinkRow | undefined, now: Date): void {
  if (link && statusOfLink(link, now) === "active") return;
  throw new VeilgateError(
    "LINK_CLOSED",
    `This link ${link?.is_active ? "has expired, or has given all its credentials" : "has been switched off"}.`,
  );
}

export function signInForLink(publicUrl: string, link: LinkRow): Message {
  const callbackUrl = `${publicUrl}/v2/identities/${link.did}/credentials/links/callback?linkID=${link.id}`;
  return writeSignIn(link.did, link.id, { callbackUrl, reason: `To get a ${termsOf(link).type}` });
}

/** The parts that are needed for issuing a credential through a link. */
export type LinkParts = IssuingParts & Pick<Parts, "authenticator" | "personHashes">;

/** Gives the offer, unless the credential must wait for a publish. Whoever has had one is offered the same again. */
export async function answerLink(
  parts: LinkParts,
  identity: IdentityRow,
  link: LinkRow,
  token: string,
): Promise<Message | undefined> {
  const { db, now } = parts;
  const subject = await parts.authenticator.senderOf(
    token,
    { issuer: link.did, thread: link.id },
    toSeconds(now()),
  );
  const findIssued = (): Promise<StoredCredential | undefined> =>
    selectCredentials(db, link.did)
      .where("link_id", "=", link.id)
      .where("subject", "=", subject)
      .executeTakeFirst();

  if (!(await findIssued())) {
    requireActive(link, now());
    const holder = await parts.personHashes.hash(link.id, subject);
    await issueCredential(parts, identity, addressTo(termsOf(link), subject), {
      links: { link_id: link.id },
      async alongside(transaction) {
        const counted = await transaction
          .updateTable("issuer_links")
          .set({ issued: sql`issued + 1` })
          .where("id", "=", link.id)
          .returningAll()
          .executeTakeFirst();
        requireActive(counted && { ...counted, issued: counted.issued - 1 }, now());
        const isFirst = await transaction
          .insertInto("issuer_link_holders")
          .values({ link_id: link.id, holder })
          .onConflict((conflict) => conflict.doNothing())
          .returning("holder")
          .executeTakeFirst();
        if (!isFirst) throw withdrawn();
      },
    }).catch(async (error) => {
      // The same wallet may have answered twice at once.
      if (!(await findIssued())) throw error;
    });
  }
  const credential = await findIssued();
  if (!credential || credential.revoked_at) throw withdrawn();
  return hasProof(credential) ? writeOffer(parts.publicUrl, [credential]) : undefined;
}

function withdrawn(): VeilgateError {
  return new VeilgateError(
    "LINK_CLOSED",
    "The credential that this link gave you has been revoked or deleted.",
  );
}

function addressTo(terms: CredentialRequest, id: string): CredentialRequest {
  return { ...terms, credentialSubject: { ...terms.credentialSubject, id } };
}
