import { VeilgateError } from "@veilgate/protocol";
import type { Transaction } from "kysely";
import { type IssuingParts, issueCredential } from "../credentials/issue.js";
import { type StoredCredential, selectCredentials } from "../credentials/store.js";
import { isUnexpired } from "../credentials/unexpired.js";
import { findIdentity } from "../identities/identities.js";
import { lockKeys } from "../identities/keys.js";
import { type Parts, secondsAfter, toSeconds } from "../parts.js";
import type { Database, IdentityRow, Tables } from "../tables.js";
import { BLOCKED_REASON, blockedAt } from "./blocks.js";
import { writeRequest } from "./enrolment-types.js";
import {
  concludeWithOffer,
  type Enrolment,
  moveEnrolment,
  requireEnrolment,
  requireStatus,
} from "./enrolments.js";
import { compileMainDidQuery, type MainDidAnswer, readMainDidAnswer } from "./main-did-query.js";
import { isReplacedWallet, profileOf, REPLACED_WALLET, selectEnrolled } from "./people.js";

/** The parts that are needed for moving a person from their main DID to a profile. */
export type MovingParts = IssuingParts & Pick<Parts, "authenticator" | "loadSchemaType">;

type Enrolled = StoredCredential & { person: string };

/** Why the person can't be moved, in words for their page. */
class Unmovable extends Error {}
/** Thrown when the person was moved, released or blocked, or the credential revoked, while its copy was being signed. */
class ChangedMeanwhile extends Error {}

/** A credential is stored moments after its `issuanceDate`. */
const STORING_SECONDS = 3600;

/**
 * Takes a wallet's proof that its credential is on its main DID, and offers the same credential to the profile that
 * sent the proof. Such a person has had no nullifier, so this can't give anyone a second one.
 */
export async function moveFromMainDid(
  parts: MovingParts,
  enrolment: Enrolment,
  token: string,
): Promise<void> {
  const { db, now } = parts;
  const { id, of, thread } = enrolment;
  const { hash } = await parts.loadSchemaType(of.schema_url, of.type);
  const query = compileMainDidQuery(of, hash.bigInt());
  const answer = readMainDidAnswer(
    await parts.authenticator.verify(token, { issuer: of.did, thread, query }, toSeconds(now())),
  );
  if (enrolment.status === "pending") {
    await move(parts, { ...enrolment, signed_in_as: answer.sender }, hash.marshalText(), answer).catch(
      async (error) => {
        if (error instanceof Unmovable) {
          const change = { signed_in_as: answer.sender, reason: error.message };
          await moveEnrolment(db, id, "pending", { ...change, status: "rejected" });
        } else if (error.code !== "SESSION_SPENT") throw error;
      },
    );
  }
  // A wallet that missed the answer may post again.
  const stored = await requireEnrolment(db, "id", id);
  if (stored.signed_in_as !== answer.sender) requireStatus(stored, "pending", now());
  if (stored.reason)
    throw new VeilgateError(
      stored.reason === BLOCKED_REASON ? "PERSON_BLOCKED" : "MOVE_REFUSED",
      stored.reason,
    );
}

async function move(
  parts: MovingParts,
  enrolment: Enrolment,
  schemaHash: string,
  answer: MainDidAnswer,
): Promise<void> {
  const { db, now } = parts;
  const identity = await findIdentity(db, enrolment.of.did);
  const old = await findShown(db, identity, schemaHash, answer);
  const { person } = old;
  const tied = await profileOf(db, identity.did, person);
  // Someone who has been moved before stays on that profile, whichever one answers now.
  const subject = tied === old.subject || !tied ? answer.sender : tied;
  if (subject === old.subject)
    throw new Unmovable("Your wallet answered as its main DID again. Choose a private profile when it asks.");
  if (subject !== tied && (await isReplacedWallet(db, { did: identity.did, person, subject })))
    throw new Unmovable(REPLACED_WALLET);

  const external_id = enrolment.external_id ?? old.external_id;
  async function offer(transaction: Transaction<Tables>, id: string): Promise<void> {
    await lockKeys(transaction, identity);
    await findShown(transaction, identity, schemaHash, answer);
    const { numUpdatedRows } = await transaction
      .updateTable("issuer_people")
      .set({ subject })
      .where("did", "=", identity.did)
      .where("person", "=", person)
      .where("subject", "in", [old.subject ?? "", subject])
      .executeTakeFirstOrThrow();
    if (numUpdatedRows === 0n) throw tied ? new ChangedMeanwhile() : new Unmovable(ENROL_AGAIN);
    await concludeWithOffer(transaction, { ...enrolment, external_id }, { id, subject }, now());
  }

  // Someone who comes again before collecting is offered the same copy.
  const copy = await selectEnrolled(db, identity.did, person)
    .where("subject", "=", subject)
    .where("schema_hash", "=", schemaHash)
    .where("revoked_at", "is", null)
    .where(isUnexpired(now()))
    .orderBy("position", "desc")
    .executeTakeFirst();
  const { type: _type, ...fields } = JSON.parse(old.document).credentialSubject;
  const request = await writeRequest(parts, identity, enrolment.of, {
    credentialSubject: { ...fields, id: subject },
    expiration: old.expires_at ? toSeconds(old.expires_at) : undefined,
  });
  const links = { person, enrolment_id: enrolment.id, external_id };
  try {
    if (copy) await db.transaction().execute((transaction) => offer(transaction, copy.id));
    else await issueCredential(parts, identity, request, { links, alongside: offer });
  } catch (error) {
    if (!(error instanceof ChangedMeanwhile)) throw error;
    await move(parts, enrolment, schemaHash, answer);
  }
}

const ENROL_AGAIN = "This credential has been revoked or replaced. Use your newer one, or enrol again.";

/** Finds the credential that the proof is about, and throws unless it may be moved. */
async function findShown(
  db: Database,
  { did }: IdentityRow,
  schemaHash: string,
  { issuedAt, isOnMainDid }: MainDidAnswer,
): Promise<Enrolled> {
  if (!isOnMainDid)
    throw new Unmovable("Your credential is on a private profile already, so there is nothing to put right.");
  const near = await selectCredentials(db, did)
    .where("schema_hash", "=", schemaHash)
    .where("credential.created_at", ">=", issuedAt)
    .where("credential.created_at", "<", secondsAfter(issuedAt, STORING_SECONDS))
    .where("document", "like", `%${issuedAt.toISOString()}%`)
    .execute();
  const [shown, twin] = near.filter(
    ({ document }) => Date.parse(JSON.parse(document).issuanceDate) === issuedAt.getTime(),
  );
  // Of two credentials from one millisecond, the other may be on a profile, or be someone else's.
  if (twin || !shown?.person)
    throw new Unmovable("The issuer can't find the enrolment that gave this credential. Ask its operator.");
  if (await blockedAt(db, did, shown.person)) throw new Unmovable(BLOCKED_REASON);
  // The proof may rest on a state from before the revocation.
  if (shown.revoked_at) throw new Unmovable(ENROL_AGAIN);
  return { ...shown, person: shown.person };
}
