import { randomBytes, randomUUID } from "node:crypto";
import { type EnrolmentView, VeilgateError } from "@veilgate/protocol";
import { hashSecret, matchesAny } from "@veilgate/service";
import type { Updateable } from "kysely";
import { findIdentity } from "../identities/identities.js";
import { requireInvitation } from "../members/invitations.js";
import { type Parts, secondsAfter, toSeconds } from "../parts.js";
import type { Settings } from "../settings.js";
import { asUuid, type Database, type EnrolmentRow, type EnrolmentTypeRow } from "../tables.js";
import { type Message, writeSignIn } from "../wallets/messages.js";
import { linksToStored, OFFER_SECONDS, storeOffer } from "../wallets/offers.js";
import { enrolUrlOf, findEnrolmentType, isMerklized } from "./enrolment-types.js";
import { writeMainDidQuery } from "./main-did-query.js";

export type Enrolment = EnrolmentRow & { of: EnrolmentTypeRow };

interface Opening {
  externalId?: string | undefined;
  fromMainDid?: boolean | undefined;
  /** The secret in an invitation's link. */
  invitation?: string | undefined;
}

const SIGN_IN_SECONDS = 15 * 60;

export function endingIn(now: Date, seconds: number): Pick<EnrolmentRow, "expires_at" | "delete_at"> {
  return { expires_at: secondsAfter(now, seconds), delete_at: secondsAfter(now, seconds + 3600) };
}

export async function openEnrolment(
  parts: Pick<Parts, "db" | "loadSchemaType" | "now" | "requireCurrent" | "settings">,
  typeName: string,
  { externalId, fromMainDid = false, invitation: invitationSecret }: Opening = {},
): Promise<{ enrolment: Enrolment; secret: string }> {
  const of = await findEnrolmentType(parts.db, typeName);
  const invitation =
    invitationSecret === undefined || fromMainDid
      ? undefined
      : await requireInvitation(parts, of, invitationSecret);
  if (!invitation && !fromMainDid) {
    if (of.is_invitation_only)
      throw new VeilgateError("ENROLMENT_DISABLED", "This credential is given only by invitation.");
    requireCheck(parts.settings);
  }
  if (fromMainDid && !(await isMerklized(parts, of))) {
    throw new VeilgateError(
      "REQUEST_INVALID",
      "A wallet can't show which credential of this type it holds, so ask the issuer to release you.",
      { field: "fromMainDid" },
    );
  }
  await parts.requireCurrent(await findIdentity(parts.db, of.did));
  const secret = randomBytes(32).toString("base64url");
  const ids = { id: randomUUID(), thread: randomUUID(), secret_hash: hashSecret(secret) };
  const row = await parts.db
    .insertInto("issuer_enrolments")
    .values({
      ...ids,
      type_name: of.name,
      status: "pending",
      is_collected: false,
      external_id: externalId,
      from_main_did: fromMainDid,
      invitation_id: invitation?.id,
      created_at: parts.now(),
      ...endingIn(parts.now(), SIGN_IN_SECONDS),
    })
    .returningAll()
    .executeTakeFirstOrThrow();
  return { enrolment: { ...row, of }, secret };
}

/** The address of an enrolment's own page, which holds its secret. */
export function pageUrlOf(publicUrl: string, { id, of }: Enrolment, secret: string): string {
  return `${enrolUrlOf(publicUrl, of)}/${id}?secret=${secret}`;
}

export function requireCheck(settings: Settings): void {
  if (settings.VEILGATE_CHECK_URL) return;
  throw new VeilgateError("ENROLMENT_DISABLED", "This issuer has no check to run.", {
    hint: "The operator sets VEILGATE_CHECK_URL.",
  });
}

export async function findEnrolment(
  db: Database,
  column: "id" | "thread",
  value: string,
): Promise<Enrolment | undefined> {
  const row = await db
    .selectFrom("issuer_enrolments")
    .selectAll()
    .where(column, "=", asUuid(value))
    .executeTakeFirst();
  return row && { ...row, of: await findEnrolmentType(db, row.type_name) };
}

export async function requireEnrolment(
  db: Database,
  column: "id" | "thread",
  value: string,
): Promise<Enrolment> {
  const enrolment = await findEnrolment(db, column, value);
  if (!enrolment)
    throw new VeilgateError("SESSION_UNKNOWN", "There is no such enrolment, or it has been deleted.");
  return enrolment;
}

/** Returns an enrolment only to the caller who opened it, and so holds its secret. It has the progress of the one that it follows. */
export async function requireOwnEnrolment(
  db: Database,
  id: string,
  secret: string | undefined,
): Promise<Enrolment> {
  const enrolment = await requireEnrolment(db, "id", id);
  if (!matchesAny(secret, [enrolment.secret_hash]))
    throw new VeilgateError("UNAUTHORIZED", "This needs the secret that came with the enrolment.");
  return enrolment.follows
    ? { ...(await requireEnrolment(db, "id", enrolment.follows)), id: enrolment.id }
    : enrolment;
}

export function requireStatus(
  { status, expires_at }: EnrolmentRow,
  expected: "pending" | "checking",
  now: Date,
): void {
  if (status !== expected) {
    const past = {
      pending: "has no wallet signed in yet",
      checking: "has a wallet signed in already",
      approved: "has been approved",
      rejected: "has been rejected",
    };
    throw new VeilgateError("SESSION_SPENT", `This enrolment ${past[status]}.`);
  }
  if (expires_at <= now) throw new VeilgateError("SESSION_EXPIRED", "This enrolment has expired.");
}

export function viewOf({ publicUrl, now }: Pick<Parts, "now" | "publicUrl">, row: Enrolment): EnrolmentView {
  const status = row.status !== "rejected" && row.expires_at <= now() ? "expired" : row.status;
  return {
    id: row.id,
    status,
    ...(status === "pending" && { links: linksToStored(publicUrl, row.thread) }),
    ...(status === "checking" && row.check_url && { checkUrl: row.check_url }),
    ...(status === "approved" &&
      row.offer_id && {
        links: linksToStored(publicUrl, row.offer_id),
        toEarlierProfile: row.issued_to !== row.signed_in_as,
        collected: row.is_collected,
      }),
    ...(row.reason && { reason: row.reason }),
    ...(row.of.display_url && { displayUrl: row.of.display_url }),
    expiresAt: toSeconds(row.expires_at),
  };
}

export function signInForEnrolment(
  { publicUrl, now }: Pick<Parts, "now" | "publicUrl">,
  enrolment: Enrolment,
): Message {
  requireStatus(enrolment, "pending", now());
  const { thread, of } = enrolment;
  return writeSignIn(of.did, thread, {
    callbackUrl: `${publicUrl}/v2/enrolments/callback?thread=${thread}`,
    reason: of.title,
    scope: enrolment.from_main_did ? [writeMainDidQuery(of)] : [],
  });
}

/** Tells the page that shows an offer that a wallet has taken it. */
export async function noteCollected(db: Database, credentialId: string): Promise<void> {
  await db
    .updateTable("issuer_enrolments")
    .set({ is_collected: true })
    .where("credential_id", "=", credentialId)
    .execute();
}

/** Changes an enrolment, or throws if it no longer has the status that it was read with. */
export async function conclude(
  db: Database,
  { id, status }: EnrolmentRow,
  change: Updateable<EnrolmentRow>,
): Promise<void> {
  if (!(await moveEnrolment(db, id, status, change)))
    throw new VeilgateError("SESSION_SPENT", "This enrolment has had another result.");
}

/** Approves an enrolment with the offer of a credential. */
export async function concludeWithOffer(
  db: Database,
  enrolment: Enrolment,
  { id, subject }: { id: string; subject: string },
  now: Date,
): Promise<void> {
  await conclude(db, enrolment, {
    status: "approved",
    signed_in_as: enrolment.signed_in_as,
    external_id: enrolment.external_id,
    issued_to: subject,
    credential_id: id,
    offer_id: await storeOffer(db, enrolment.of.did, id, now),
    ...endingIn(now, OFFER_SECONDS),
  });
}

/** Changes an enrolment that still has the status `from`, and says whether it had. */
export async function moveEnrolment(
  db: Database,
  id: string,
  from: EnrolmentRow["status"],
  change: Updateable<EnrolmentRow>,
): Promise<boolean> {
  const changed = await db
    .updateTable("issuer_enrolments")
    .set(change)
    .where("id", "=", id)
    .where("status", "=", from)
    .returning("id")
    .execute();
  return changed.length > 0;
}
