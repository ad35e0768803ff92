import { VeilgateError } from "@veilgate/protocol";
import { sql, type Transaction } from "kysely";
import { type RevokingParts, revokeIn } from "../credentials/revocation.js";
import { type CredentialQuery, type StoredCredential, selectCredentials } from "../credentials/store.js";
import { lockKeys } from "../identities/keys.js";
import { releaseInvitations } from "../members/invitations.js";
import { wishToPublish } from "../publishing/next-state.js";
import { findObstacle, type ObstacleParts, refuseIfBlocked } from "../publishing/obstacles.js";
import { readRevocationTimes } from "../publishing/revocation-times.js";
import type { Database, IdentityRow, Tables } from "../tables.js";

// `person` is always the keyed hash of a reference.

export async function profileOf(db: Database, did: string, person: string): Promise<string | undefined> {
  const tie = await db
    .selectFrom("issuer_people")
    .select("subject")
    .where("did", "=", did)
    .where("person", "=", person)
    .executeTakeFirst();
  return tie?.subject;
}

export async function isTied(db: Database, did: string, subject: string | null): Promise<boolean> {
  const ties = db.selectFrom("issuer_people").select("person").where("did", "=", did);
  return (await ties.where("subject", "=", subject).executeTakeFirst()) !== undefined;
}

/** Selects all that a person has enrolled for, on any of their DIDs. */
export function selectEnrolled(db: Database, did: string, person: string): CredentialQuery {
  return selectCredentials(db, did).where("person", "=", person);
}

/** The DID that a person is tied to, and those that they had before, unless one is now another person's. */
export async function didsOf(db: Database, did: string, person: string): Promise<string[]> {
  const ties = db.selectFrom("issuer_people as tie").select("tie.person").where("tie.did", "=", did);
  const rows = await selectEnrolled(db, did, person)
    .clearSelect()
    .select("subject")
    .distinct()
    .where((row) =>
      row.not(row.exists(ties.where("tie.subject", "=", sql.ref<string>("credential.subject")))),
    )
    .execute();
  const all = [await profileOf(db, did, person), ...rows.map(({ subject }) => subject)];
  return [...new Set(all.filter((each) => typeof each === "string"))];
}

export const REPLACED_WALLET =
  "This wallet was given up as lost, and you have had another since. Start again with that one, or with a new private profile.";

/**
 * Whether this DID was released, and is not the last that the person had. A dApp still knows its nullifier as someone
 * admitted long ago, so a person who came back to it could vote once with each.
 */
export async function isReplacedWallet(
  db: Database,
  { did, person, subject }: Tables["issuer_people"],
): Promise<boolean> {
  const released = db.selectFrom("issuer_released_dids").select("subject").where("did", "=", did);
  if (!(await released.where("subject", "=", subject).executeTakeFirst())) return false;
  const last = await selectEnrolled(db, did, person).orderBy("position", "desc").limit(1).executeTakeFirst();
  return last !== undefined && last.subject !== subject;
}

/** Selects what a person has enrolled for, and what their DIDs were given by the API or by a link. */
export function selectHeld(db: Database, did: string, person: string, dids: string[]): CredentialQuery {
  if (dids.length === 0) return selectEnrolled(db, did, person);
  return selectCredentials(db, did).where((row) =>
    row.or([row("person", "=", person), row.and([row("subject", "in", dids), row("person", "is", null)])]),
  );
}

/** Revokes credentials, and has that published without waiting for a batch. */
export async function revokeAtOnce(
  parts: RevokingParts,
  transaction: Transaction<Tables>,
  identity: IdentityRow,
  credentials: { nonce: string }[],
): Promise<void> {
  if (credentials.length === 0) return;
  for (const { nonce } of credentials) await revokeIn(parts, transaction, identity, nonce);
  await wishToPublish(transaction, identity.did, parts.now());
}

/** Narrows credentials to the unrevoked, and those whose revocation still waits for its batch. */
export function selectStillCounting(credentials: CredentialQuery): CredentialQuery {
  return credentials.where("revoked_in", "is", null);
}

export function countUnrevoked(credentials: StoredCredential[]): number {
  return credentials.filter(({ revoked_at }) => revoked_at === null).length;
}

export function unknownPerson(): VeilgateError {
  return new VeilgateError("NOT_FOUND", "Nobody has enrolled under this reference.", {
    field: "personRef",
    hint: "A reference is the personRef that your check gave. Upper and lower case differ.",
  });
}

/** For a person who has lost their wallet: revokes all that their DIDs hold, and frees their reference. */
export async function releasePerson(
  parts: ObstacleParts & RevokingParts,
  identity: IdentityRow,
  person: string,
): Promise<{ revoked: number; effectiveAt: string | undefined }> {
  const { did } = identity;
  const obstacle = await findObstacle(parts, identity);
  return parts.db.transaction().execute(async (db) => {
    await lockKeys(db, identity);
    await refuseToReleaseBlocked(db, did, person);
    const dids = await didsOf(db, did, person);
    const tie = await db
      .deleteFrom("issuer_people")
      .where("did", "=", did)
      .where("person", "=", person)
      .returning("subject")
      .executeTakeFirst();
    if (tie) await giveUpDids(db, did, person, dids);
    if (!tie)
      throw new VeilgateError("NOT_FOUND", "No profile is tied to this personRef.", { field: "personRef" });
    // An expired credential is revoked too, since an admission that it earned may outlast it.
    const held = await selectStillCounting(selectEnrolled(db, did, person)).execute();
    // A person who is freed while their old credential still counts could be admitted twice.
    if (held.length > 0) refuseIfBlocked(obstacle);
    await revokeAtOnce(parts, db, identity, held);
    const times = held[0] && (await readRevocationTimes({ ...parts, db }, did, held[0].nonce));
    return { revoked: countUnrevoked(held), effectiveAt: times?.effectiveAt.toISOString() };
  });
}

/** A new wallet gives a new nullifier, which no ban follows. So a block must be lifted on purpose first. */
async function refuseToReleaseBlocked(db: Database, did: string, person: string): Promise<void> {
  const blocks = db.selectFrom("issuer_blocks").select("person").where("did", "=", did);
  if (!(await blocks.where("person", "=", person).executeTakeFirst())) return;
  throw new VeilgateError("PERSON_BLOCKED", "This person is blocked, so they can't be released.", {
    field: "personRef",
    hint: 'If they are to come back, run "veilgate issuer unblock" first.',
  });
}

/** Marks what the API or a link gave these DIDs as the person's, and keeps both from giving them more. */
async function giveUpDids(db: Database, did: string, person: string, dids: string[]): Promise<void> {
  await db
    .updateTable("issuer_credentials")
    .set({ person })
    .where("did", "=", did)
    .where("subject", "in", dids)
    .where("person", "is", null)
    .execute();
  await db
    .insertInto("issuer_released_dids")
    .values(dids.map((subject) => ({ did, subject })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
  await releaseInvitations(db, person);
}
