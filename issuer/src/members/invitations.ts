import { VeilgateError } from "@veilgate/protocol";
import type { PersonsInvitation } from "@veilgate/protocol/internal/issuer";
import { hashSecret } from "@veilgate/service";
import { findCredential, type StoredCredential } from "../credentials/store.js";
import { enrolUrlOf } from "../enrolment/enrolment-types.js";
import type { Parts } from "../parts.js";
import type { Database, EnrolmentTypeRow, InvitationRow } from "../tables.js";

export const INVITATION_SECONDS = 30 * 86_400;

/**
 * An invitation's secret follows from its id, under the key of the references. So an import that was cut short gives
 * the same links again, and a copy of the database gives none. It is in hex, which no mail program cuts short.
 */
export async function secretOf({ personHashes }: Pick<Parts, "personHashes">, id: string): Promise<string> {
  const [, keyed = ""] = (await personHashes.hash("invitation", id)).split(":");
  return Buffer.from(keyed, "base64url").toString("hex", 0, 16);
}

export function invitationUrlOf(publicUrl: string, of: EnrolmentTypeRow, secret: string): string {
  return `${enrolUrlOf(publicUrl, of)}?invitation=${secret}`;
}

/** An invitation to a credential that has expired is of no use. */
export function endOf({ expires_at, credential_expires_at }: InvitationRow): Date {
  return credential_expires_at && credential_expires_at < expires_at ? credential_expires_at : expires_at;
}

export const CLOSED = {
  unknown: "This invitation is not known. Check that you have the whole link, and the latest one.",
  used: "This invitation has been used. If that was not you, tell its sender at once.",
  expired: "This invitation has expired. Ask its sender for a new one.",
  withdrawn: "This invitation has been withdrawn. Its sender can tell you more.",
};

export function closed(why: string): VeilgateError {
  return new VeilgateError("LINK_CLOSED", why);
}

/** Throws unless the invitation can be taken up. A used one gives the credential that its wallet has yet to fetch. */
export async function requireUsable(
  { db, now }: Pick<Parts, "db" | "now">,
  invitation: InvitationRow,
): Promise<StoredCredential | undefined> {
  const { status, did, credential_id } = invitation;
  if (status === "withdrawn") throw closed(CLOSED.withdrawn);
  if (status === "open") {
    if (endOf(invitation) <= now() || invitation.fields === null) throw closed(CLOSED.expired);
    return undefined;
  }
  const given = status === "used" && credential_id && (await findCredential(db, did, credential_id));
  if (!given || given.is_fetched || given.revoked_at) throw closed(CLOSED.used);
  return given;
}

/** Finds the invitation behind a link, and throws unless it can be taken up. */
export async function requireInvitation(
  parts: Pick<Parts, "db" | "now">,
  of: EnrolmentTypeRow,
  secret: string,
): Promise<InvitationRow> {
  const invitation = await parts.db
    .selectFrom("issuer_invitations")
    .selectAll()
    .where("secret_hash", "=", hashSecret(secret))
    .where("type_name", "=", of.name)
    .executeTakeFirst();
  if (!invitation) throw closed(CLOSED.unknown);
  await requireUsable(parts, invitation);
  return invitation;
}

/** Closes a person's open invitations, and gives how many. Call it under the identity's lock. */
export async function withdrawInvitations(db: Database, person: string): Promise<number> {
  const { numUpdatedRows } = await db
    .updateTable("issuer_invitations")
    .set({ status: "withdrawn", fields: null })
    .where("person", "=", person)
    .where("status", "=", "open")
    .executeTakeFirstOrThrow();
  return Number(numUpdatedRows);
}

/** For a person whom a check has approved. Their link would replace its result with what a list once said. */
export async function closeInvitations(
  db: Database,
  { type, context }: EnrolmentTypeRow,
  person: string,
): Promise<void> {
  const types = db
    .selectFrom("issuer_enrolment_types")
    .select("name")
    .where((row) => row.and({ type, context }));
  await db
    .updateTable("issuer_invitations")
    .set({ status: "used", fields: null })
    .where("person", "=", person)
    .where("type_name", "in", types)
    .execute();
}

/** The lost phone may have the person's mail, so their links end. The next import gives them new ones. */
export async function releaseInvitations(db: Database, person: string): Promise<void> {
  await db
    .updateTable("issuer_invitations")
    .set({ status: "released", fields: null })
    .where("person", "=", person)
    .where("status", "in", ["open", "used"])
    .execute();
}

export async function describeInvitations(
  { db, now }: Pick<Parts, "db" | "now">,
  person: string,
): Promise<PersonsInvitation[]> {
  const rows = await db
    .selectFrom("issuer_invitations as invitation")
    .innerJoin("issuer_enrolment_types", "name", "type_name")
    .selectAll("invitation")
    .select("type")
    .where("person", "=", person)
    .orderBy("type_name")
    .execute();
  return rows.map((row) => ({
    type: row.type,
    status: row.status === "open" && endOf(row) <= now() ? "expired" : row.status,
    expiresAt: endOf(row).toISOString(),
  }));
}

/** Erases the fields of those who never came. A new invitation takes them from the list again. */
export async function eraseExpiredInvitations({ db, now }: Pick<Parts, "db" | "now">): Promise<void> {
  await db
    .updateTable("issuer_invitations")
    .set({ fields: null })
    .where("fields", "is not", null)
    .where("expires_at", "<=", now())
    .execute();
}
