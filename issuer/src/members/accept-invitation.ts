import { VeilgateError } from "@veilgate/protocol";
import type { Transaction } from "kysely";
import { issueCredential } from "../credentials/issue.js";
import { findCredential } from "../credentials/store.js";
import { blockedAt, personBlocked } from "../enrolment/blocks.js";
import { writeRequest } from "../enrolment/enrolment-types.js";
import {
  concludeWithOffer,
  type Enrolment,
  moveEnrolment,
  requireEnrolment,
  requireStatus,
} from "../enrolment/enrolments.js";
import { isReplacedWallet, profileOf, REPLACED_WALLET } from "../enrolment/people.js";
import { type ResultParts, revokeOutdated } from "../enrolment/results.js";
import { findIdentity } from "../identities/identities.js";
import { lockKeys } from "../identities/keys.js";
import { toSeconds } from "../parts.js";
import type { Database, InvitationRow, Tables } from "../tables.js";
import { type Message, writeOffer } from "../wallets/messages.js";
import { CLOSED, closed, requireUsable } from "./invitations.js";
import { lifetimeOf } from "./member-type.js";

type SignedIn = Enrolment & { signed_in_as: string };

/** Thrown when the invitation or its person changed while the credential was being signed. */
class ChangedMeanwhile extends Error {}

const SOMEONE_ELSES =
  "This wallet belongs to another member already. Open the invitation again, and sign in with your own wallet.";

/** Makes whoever has signed in the invited member. Gives the offer, unless the member is tied to another DID. */
export async function acceptInvitation(
  parts: ResultParts,
  enrolment: SignedIn,
): Promise<Message | undefined> {
  const { db, now } = parts;
  const { id, of, signed_in_as } = enrolment;
  if (enrolment.status === "pending") {
    await accept(parts, enrolment).catch(async (error) => {
      if (error.code === "SESSION_SPENT") return;
      if (!(error instanceof VeilgateError && ["LINK_CLOSED", "PERSON_BLOCKED"].includes(error.code)))
        throw error;
      await moveEnrolment(db, id, "pending", { status: "rejected", reason: error.message, signed_in_as });
    });
  }
  // A wallet that missed the answer may post again.
  const stored = await requireEnrolment(db, "id", id);
  if (stored.signed_in_as !== signed_in_as) requireStatus(stored, "pending", now());
  if (stored.reason) throw closed(stored.reason);
  const credential = await findCredential(db, of.did, stored.credential_id ?? "");
  return credential?.subject === signed_in_as ? writeOffer(parts.publicUrl, [credential]) : undefined;
}

async function accept(parts: ResultParts, enrolment: SignedIn): Promise<void> {
  const { db, now } = parts;
  const { of, signed_in_as } = enrolment;
  const invitation = await readInvitation(db, enrolment);
  const { person, external_id, credential_expires_at: until } = invitation;
  const named = { ...enrolment, external_id };
  const unfetched = await requireUsable(parts, invitation);
  if (unfetched) {
    if (unfetched.subject !== signed_in_as) throw closed(CLOSED.used);
    return concludeWithOffer(db, named, { id: unfetched.id, subject: signed_in_as }, now());
  }

  const identity = await findIdentity(db, of.did);
  const tied = await profileOf(db, of.did, person);
  const subject = tied ?? signed_in_as;
  if (!tied && (await isReplacedWallet(db, { did: of.did, person, subject }))) throw closed(REPLACED_WALLET);
  const fields = JSON.parse(invitation.fields ?? "{}");
  const request = await writeRequest(parts, identity, of, {
    credentialSubject: { ...fields, id: subject },
    expiration: until ? toSeconds(until) : toSeconds(now()) + lifetimeOf(of),
  });
  async function spend(transaction: Transaction<Tables>, id: string): Promise<void> {
    // An import, a withdrawal, a block and a release all take this lock.
    await lockKeys(transaction, identity);
    const isSame =
      JSON.stringify(await readInvitation(transaction, enrolment)) === JSON.stringify(invitation);
    if (!isSame || (await profileOf(transaction, of.did, person)) !== tied) throw new ChangedMeanwhile();
    if (await blockedAt(transaction, of.did, person)) throw personBlocked();
    if (!tied) await tie(transaction, { did: of.did, person, subject });
    await transaction
      .updateTable("issuer_invitations")
      .set({ status: "used", credential_id: id, fields: null })
      .where("id", "=", invitation.id)
      .execute();
    await concludeWithOffer(transaction, named, { id, subject }, now());
    await revokeOutdated(parts, transaction, identity, { person, of, fields });
  }
  await issueCredential(parts, identity, request, {
    links: { person, enrolment_id: enrolment.id, external_id },
    alongside: spend,
  }).catch((error) => (error instanceof ChangedMeanwhile ? accept(parts, enrolment) : Promise.reject(error)));
}

async function readInvitation(db: Database, { invitation_id }: Enrolment): Promise<InvitationRow> {
  const invitation = await db
    .selectFrom("issuer_invitations")
    .selectAll()
    .where("id", "=", invitation_id)
    .executeTakeFirst();
  // A newer invitation has taken its place.
  if (!invitation) throw closed(CLOSED.withdrawn);
  return invitation;
}

/** Two members on one profile would share a nullifier, and so one vote. */
async function tie(transaction: Transaction<Tables>, row: Tables["issuer_people"]): Promise<void> {
  const other = await transaction
    .selectFrom("issuer_people")
    .select("person")
    .where("did", "=", row.did)
    .where("subject", "=", row.subject)
    .executeTakeFirst();
  if (other) throw closed(SOMEONE_ELSES);
  await transaction.insertInto("issuer_people").values(row).execute();
}
