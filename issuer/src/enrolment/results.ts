import { VeilgateError } from "@veilgate/protocol";
import type { Transaction } from "kysely";
import { z } from "zod";
import { type IssuingParts, issueCredential } from "../credentials/issue.js";
import { line, omittable, subjectFields, unixTime } from "../credentials/request.js";
import type { RevokingParts } from "../credentials/revocation.js";
import { findCredential } from "../credentials/store.js";
import { isUnexpired } from "../credentials/unexpired.js";
import { isSameJson } from "../documents/json.js";
import { findIdentity } from "../identities/identities.js";
import { lockKeys } from "../identities/keys.js";
import { closeInvitations } from "../members/invitations.js";
import { type Parts, toSeconds } from "../parts.js";
import { findMissingSetting, refuseIfBlocked } from "../publishing/obstacles.js";
import type { CredentialRow, IdentityRow, Tables } from "../tables.js";
import { BLOCKED_REASON, blockedAt } from "./blocks.js";
import { writeRequest } from "./enrolment-types.js";
import {
  conclude,
  concludeWithOffer,
  type Enrolment,
  moveEnrolment,
  requireEnrolment,
  requireStatus,
} from "./enrolments.js";
import { didsOf, isReplacedWallet, profileOf, REPLACED_WALLET, revokeAtOnce, selectHeld } from "./people.js";

export const personRef = line(500).describe(
  "The check's own id for the person, which must be the same each time they come.",
);

export const externalId = omittable(line()).describe(
  "Your own id for the enrolment, such as a customer's number. The issuer stores it as it is, and lists it.",
);

export const checkResult = z.discriminatedUnion("status", [
  z.object({
    status: z.literal("approved"),
    personRef,
    credentialSubject: subjectFields,
    expiration: omittable(unixTime),
    externalId,
  }),
  z.object({ status: z.literal("rejected"), reason: omittable(line(500)), externalId }),
  z.object({
    status: z.literal("checking"),
    url: z.url({ protocol: /^https?$/ }).pipe(line(2000)),
    externalId,
  }),
]);

type CheckResult = z.output<typeof checkResult>;
type Approval = Extract<CheckResult, { status: "approved" }>;

/** Thrown when the person was tied, moved, released or blocked while their credential was being signed. */
class ChangedMeanwhile extends Error {}

/** The parts that are needed for acting on the result of the operator's check. */
export type ResultParts = IssuingParts &
  RevokingParts &
  Pick<Parts, "development" | "loadSchemaType" | "networks" | "personHashes">;

/** Records the result of the operator's check on an enrolment. The same result may come again, and then changes nothing. */
export async function takeResult(parts: ResultParts, id: string, result: CheckResult): Promise<Enrolment> {
  const { db, now } = parts;
  const enrolment = await requireEnrolment(db, "id", id);
  if (enrolment.follows) return takeResult(parts, enrolment.follows, result);
  if (result.status === "approved") await refuseIfPersonBlocked(parts, enrolment, result);
  // A column that is undefined stays as it is.
  const named = { external_id: result.externalId };
  try {
    requireStatus(enrolment, "checking", now());
    if (result.status === "approved")
      await approve(parts, { ...enrolment, external_id: result.externalId ?? enrolment.external_id }, result);
    else if (result.status === "rejected")
      await conclude(db, enrolment, { ...named, status: "rejected", reason: result.reason });
    else await conclude(db, enrolment, { ...named, check_url: result.url });
  } catch (error) {
    if (error instanceof ChangedMeanwhile) return takeResult(parts, id, result);
    if (Object(error).code !== "SESSION_SPENT" || !(await isRepeat(parts, id, result))) throw error;
  }
  return requireEnrolment(db, "id", id);
}

/**
 * Whether a result repeats the stored one. An approval with other content is a correction, and must not be
 * reported as accepted.
 */
async function isRepeat(
  { db, personHashes }: Pick<Parts, "db" | "personHashes">,
  id: string,
  result: CheckResult,
): Promise<boolean> {
  const { status, of, credential_id, external_id } = await requireEnrolment(db, "id", id);
  if (result.externalId !== undefined && result.externalId !== external_id) return false;
  if (status !== result.status || result.status !== "approved") return status === result.status;
  const issued = await findCredential(db, of.did, credential_id ?? "");
  return (
    issued?.person === (await personHashes.hash(of.did, result.personRef)) &&
    says(issued, result.credentialSubject)
  );
}

/** Ends the enrolment of a person who is blocked, if it is still open, and tells the check why. */
async function refuseIfPersonBlocked(
  { db, personHashes }: Pick<Parts, "db" | "personHashes">,
  { id, of, external_id }: Enrolment,
  { personRef, externalId }: Approval,
): Promise<void> {
  if (!(await blockedAt(db, of.did, await personHashes.hash(of.did, personRef)))) return;
  const change = { reason: BLOCKED_REASON, external_id: externalId ?? external_id };
  await moveEnrolment(db, id, "checking", { ...change, status: "rejected" });
  throw new VeilgateError("PERSON_BLOCKED", "This person is blocked, so no credential is issued.", {
    field: "personRef",
  });
}

/** A nullifier comes from the profile that holds the credential, so a person's credentials always go to their first. */
async function approve(parts: ResultParts, enrolment: Enrolment, approval: Approval): Promise<void> {
  const { db, now } = parts;
  const { of } = enrolment;
  const identity = await findIdentity(db, of.did);
  const person = await parts.personHashes.hash(of.did, approval.personRef);
  const tied = await profileOf(db, of.did, person);
  const subject = tied ?? enrolment.signed_in_as ?? "";
  if (!tied && (await isReplacedWallet(db, { did: of.did, person, subject }))) {
    await conclude(db, enrolment, {
      external_id: enrolment.external_id,
      status: "rejected",
      reason: REPLACED_WALLET,
    });
    throw new VeilgateError("MOVE_REFUSED", "This person can't go back to a wallet that they have replaced.");
  }
  const credentialSubject = { ...approval.credentialSubject, id: subject };
  const expiration = approval.expiration ?? (of.valid_for ? toSeconds(now()) + of.valid_for : undefined);
  const request = await writeRequest(parts, identity, of, { credentialSubject, expiration });
  await issueCredential(parts, identity, request, {
    links: { person, enrolment_id: enrolment.id, external_id: enrolment.external_id },
    async alongside(transaction, id) {
      // This lock makes a person's approvals, and their block, run one after the other.
      await lockKeys(transaction, identity);
      if (await blockedAt(transaction, of.did, person)) throw new ChangedMeanwhile();
      if ((await profileOf(transaction, of.did, person)) !== tied) throw new ChangedMeanwhile();
      if (!tied)
        await transaction.insertInto("issuer_people").values({ did: of.did, person, subject }).execute();
      await concludeWithOffer(transaction, enrolment, { id, subject }, now());
      await closeInvitations(transaction, of, person);
      await revokeOutdated(parts, transaction, identity, { person, of, fields: approval.credentialSubject });
    },
  });
}

/** An earlier credential that says something else, such as an AML status that has since changed, must not go on counting. */
export async function revokeOutdated(
  parts: RevokingParts & Pick<Parts, "development" | "networks">,
  transaction: Transaction<Tables>,
  identity: IdentityRow,
  { person, of, fields }: { person: string; of: Enrolment["of"]; fields: object },
): Promise<void> {
  const earlier = await selectHeld(
    transaction,
    identity.did,
    person,
    await didsOf(transaction, identity.did, person),
  )
    .where("encrypted", "is", null)
    .where("type", "=", of.type)
    .where("context", "=", of.context)
    .where("revoked_at", "is", null)
    .where(isUnexpired(parts.now()))
    .execute();
  const outdated = earlier.filter((credential) => !says(credential, fields));
  if (outdated.length > 0) refuseIfBlocked(findMissingSetting(parts, identity));
  await revokeAtOnce(parts, transaction, identity, outdated);
}

function says({ document, subject, type }: CredentialRow, fields: object): boolean {
  return isSameJson(JSON.parse(document).credentialSubject, { ...fields, id: subject, type });
}
