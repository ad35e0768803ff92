import { VeilgateError } from "@veilgate/protocol";
import type { Transaction, Updateable } from "kysely";
import { z } from "zod";
import { type IssuingParts, issueCredential } from "../credentials/issue.js";
import {
  BASIC_DISPLAY,
  type CredentialRequest,
  line,
  omittable,
  SIGNATURE_PROOF,
  subjectFields,
  unixTime,
} from "../credentials/request.js";
import { type RevokingParts, revokeIn } from "../credentials/revocation.js";
import { findCredential, selectLiveCredentials } from "../credentials/store.js";
import { isSameJson } from "../documents/json.js";
import { findIdentity } from "../identities/identities.js";
import { lockKeys } from "../identities/keys.js";
import { type Parts, toSeconds } from "../parts.js";
import { wishToPublish } from "../publishing/next-state.js";
import {
  findMissingSetting,
  findObstacle,
  type ObstacleParts,
  refuseIfBlocked,
} from "../publishing/obstacles.js";
import { readRevocationTimes } from "../publishing/revocation-times.js";
import type { CredentialRow, Database, EnrolmentRow, IdentityRow, Tables } from "../tables.js";
import { OFFER_SECONDS, storeOffer } from "../wallets/offers.js";
import { statusTypeOf } from "./enrolment-types.js";
import { type Enrolment, endingIn, moveEnrolment, requireEnrolment, requireStatus } from "./enrolments.js";

export const personRef = line(500).describe(
  "The check's own id for the person, which must be the same each time they come.",
);

export const checkResult = z.discriminatedUnion("status", [
  z.object({
    status: z.literal("approved"),
    personRef,
    credentialSubject: subjectFields,
    expiration: omittable(unixTime),
  }),
  z.object({ status: z.literal("rejected"), reason: omittable(line(500)) }),
  z.object({ status: z.literal("checking"), url: z.url({ protocol: /^https?$/ }).pipe(line(2000)) }),
]);

type CheckResult = z.output<typeof checkResult>;
type Approval = Extract<CheckResult, { status: "approved" }>;

/** Thrown when another approval has tied the person to a profile first. */
class TiedMeanwhile extends Error {}

/** The parts that are needed for acting on the result of the operator's check. */
export type ResultParts = IssuingParts &
  RevokingParts &
  Pick<Parts, "development" | "loadSchemaType" | "networks" | "personHashes">;

/** Records the result of the operator's check on an enrolment. The same result may come again, and then changes nothing. */
export async function takeResult(parts: ResultParts, id: string, result: CheckResult): Promise<Enrolment> {
  const { db, now } = parts;
  const enrolment = await requireEnrolment(db, "id", id);
  if (enrolment.follows) return takeResult(parts, enrolment.follows, result);
  try {
    requireStatus(enrolment, "checking", now());
    if (result.status === "approved") await approve(parts, enrolment, result);
    else if (result.status === "rejected")
      await conclude(db, enrolment, { status: "rejected", reason: result.reason });
    else await conclude(db, enrolment, { check_url: result.url });
  } catch (error) {
    if (error instanceof TiedMeanwhile) return takeResult(parts, id, result);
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
  const { status, of, credential_id } = await requireEnrolment(db, "id", id);
  if (status !== result.status || result.status !== "approved") return status === result.status;
  const issued = await findCredential(db, of.did, credential_id ?? "");
  return (
    issued?.person === (await personHashes.hash(of.did, result.personRef)) &&
    says(issued, { ...result.credentialSubject, id: issued.subject, type: of.type })
  );
}

async function conclude(db: Database, { id }: EnrolmentRow, change: Updateable<EnrolmentRow>): Promise<void> {
  if (!(await moveEnrolment(db, id, "checking", change)))
    throw new VeilgateError("SESSION_SPENT", "This enrolment has had another result.");
}

/** A nullifier comes from the profile that holds the credential, so a person's credentials always go to their first. */
async function approve(parts: ResultParts, enrolment: Enrolment, approval: Approval): Promise<void> {
  const { db, now } = parts;
  const { of } = enrolment;
  const identity = await findIdentity(db, of.did);
  const person = await parts.personHashes.hash(of.did, approval.personRef);
  const subject = (await profileOf(db, identity, person)) ?? enrolment.signed_in_as ?? "";
  const credentialSubject = { ...approval.credentialSubject, id: subject };
  const request: CredentialRequest = {
    credentialSchema: of.schema_url,
    type: of.type,
    credentialSubject,
    expiration: approval.expiration ?? (of.valid_for ? toSeconds(now()) + of.valid_for : undefined),
    // A Merkle proof would keep the person waiting for a publish.
    proofs: [SIGNATURE_PROOF],
    credentialStatusType: await statusTypeOf(parts, identity, of),
    displayMethod: of.display_url ? { id: of.display_url, type: BASIC_DISPLAY } : undefined,
  };
  await issueCredential(parts, identity, request, {
    links: { person },
    async alongside(transaction, credentialId) {
      // This lock makes two approvals of one person run one after the other.
      await lockKeys(transaction, identity);
      await transaction
        .insertInto("issuer_people")
        .values({ did: of.did, person, subject })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      if ((await profileOf(transaction, identity, person)) !== subject) throw new TiedMeanwhile();
      const offer_id = await storeOffer(transaction, of.did, credentialId, now());
      const issued = { issued_to: subject, credential_id: credentialId, offer_id };
      await conclude(transaction, enrolment, {
        status: "approved",
        ...issued,
        ...endingIn(now(), OFFER_SECONDS),
      });
      await revokeOutdated(parts, transaction, identity, {
        person,
        of,
        fields: { ...credentialSubject, type: of.type },
      });
    },
  });
}

/** An earlier credential that says something else, such as an AML status that has since changed, must not go on counting. */
async function revokeOutdated(
  parts: RevokingParts & Pick<Parts, "db" | "development" | "networks">,
  transaction: Transaction<Tables>,
  identity: IdentityRow,
  { person, of, fields }: { person: string; of: Enrolment["of"]; fields: { id: string; type: string } },
): Promise<void> {
  const earlier = await selectLiveCredentials({ ...parts, db: transaction }, identity.did, fields.id)
    .where("person", "=", person)
    .where("type", "=", of.type)
    .where("context", "=", of.context)
    .execute();
  await revokeAndPublish(
    parts,
    transaction,
    identity,
    earlier.filter((credential) => !says(credential, fields)),
  );
}

function says({ document }: CredentialRow, fields: object): boolean {
  return isSameJson(JSON.parse(document).credentialSubject, fields);
}

/** Revokes credentials and publishes that without waiting for a batch, since a new credential replaces them at once. */
async function revokeAndPublish(
  parts: RevokingParts & Pick<Parts, "development" | "networks">,
  transaction: Transaction<Tables>,
  identity: IdentityRow,
  credentials: CredentialRow[],
): Promise<void> {
  if (credentials.length === 0) return;
  refuseIfBlocked(findMissingSetting(parts, identity));
  for (const { nonce } of credentials) await revokeIn(parts, transaction, identity, nonce);
  await wishToPublish(transaction, identity.did, parts.now());
}

type ReleasingParts = ObstacleParts & RevokingParts & Pick<Parts, "personHashes">;

/** For a person who has lost their wallet: revokes what they enrolled for, and frees their reference. */
export async function releasePerson(
  parts: ReleasingParts,
  identity: IdentityRow,
  reference: string,
): Promise<{ revoked: number; effectiveAt: string | undefined }> {
  const person = await parts.personHashes.hash(identity.did, reference);
  const obstacle = await findObstacle(parts, identity);
  return parts.db.transaction().execute(async (db) => {
    await lockKeys(db, identity);
    const tie = await db
      .deleteFrom("issuer_people")
      .where("did", "=", identity.did)
      .where("person", "=", person)
      .returning("subject")
      .executeTakeFirst();
    if (!tie)
      throw new VeilgateError("NOT_FOUND", "No profile is tied to this personRef.", { field: "personRef" });
    const held = await selectLiveCredentials({ ...parts, db }, identity.did, tie.subject)
      .where("person", "=", person)
      .execute();
    // A person who is freed while their old credential still counts could be admitted twice.
    if (held.length > 0) refuseIfBlocked(obstacle);
    await revokeAndPublish(parts, db, identity, held);
    const times = held[0] && (await readRevocationTimes({ ...parts, db }, identity.did, held[0].nonce));
    return { revoked: held.length, effectiveAt: times?.effectiveAt.toISOString() };
  });
}

async function profileOf(db: Database, { did }: IdentityRow, person: string): Promise<string | undefined> {
  return (
    await db
      .selectFrom("issuer_people")
      .select("subject")
      .where("did", "=", did)
      .where("person", "=", person)
      .executeTakeFirst()
  )?.subject;
}
