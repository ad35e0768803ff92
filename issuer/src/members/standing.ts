import { type StoredCredential, selectCredentials } from "../credentials/store.js";
import type { Database, EnrolmentTypeRow, InvitationRow } from "../tables.js";

/** What the issuer has of one person, for one type of credential. */
export interface Standing {
  isBlocked: boolean;
  /** The DID that they are tied to. */
  subject: string | undefined;
  invitation: InvitationRow | undefined;
  /** All of that type on that DID, however it was issued. Oldest first. */
  held: StoredCredential[];
}

/** Takes the keyed hashes of references, and gives their standings in the same order, by four queries. */
export async function readStandings(
  db: Database,
  of: EnrolmentTypeRow,
  people: string[],
): Promise<Standing[]> {
  if (people.length === 0) return [];
  const { did } = of;
  const ties = await db
    .selectFrom("issuer_people")
    .selectAll()
    .where("did", "=", did)
    .where("person", "in", people)
    .execute();
  const blocks = await db
    .selectFrom("issuer_blocks")
    .select("person")
    .where("did", "=", did)
    .where("person", "in", people)
    .execute();
  const invitations = await db
    .selectFrom("issuer_invitations")
    .selectAll()
    .where("person", "in", people)
    .execute();
  const subjects = ties.map(({ subject }) => subject);
  const credentials =
    subjects.length === 0
      ? []
      : await selectCredentials(db, did).where("subject", "in", subjects).orderBy("position").execute();
  // The issuer can't read an encrypted credential, so it can neither compare nor renew one.
  const ofType = credentials.filter(
    ({ type, context, encrypted }) => type === of.type && context === of.context && !encrypted,
  );
  return people.map((person) => {
    const subject = ties.find((tie) => tie.person === person)?.subject;
    return {
      subject,
      isBlocked: blocks.some((block) => block.person === person),
      invitation: invitations.find((each) => each.person === person && each.type_name === of.name),
      held: ofType.filter((each) => each.subject === subject && (each.person ?? person) === person),
    };
  });
}
