import type { Person, PersonsCredential } from "@veilgate/protocol/internal/issuer";
import type { StoredCredential } from "../credentials/store.js";
import { describeInvitations } from "../members/invitations.js";
import type { Parts } from "../parts.js";
import { readRevocationTimes } from "../publishing/revocation-times.js";
import { blockedAt } from "./blocks.js";
import { didsOf, profileOf, selectHeld } from "./people.js";

type DescribingParts = Pick<Parts, "db" | "now" | "settings">;

/** What the issuer has under a reference's hash, less the credentials' fields. */
export async function describePerson(parts: DescribingParts, did: string, person: string): Promise<Person> {
  const { db } = parts;
  const [dids, since] = [await didsOf(db, did, person), await blockedAt(db, did, person)];
  const credentials: PersonsCredential[] = [];
  for (const held of await selectHeld(db, did, person, dids).orderBy("position").execute())
    credentials.push(await describeCredential(parts, held));
  return {
    enrolled: dids.length > 0 || credentials.length > 0,
    subject: await profileOf(db, did, person),
    blocked: since !== undefined,
    blockedAt: since?.toISOString(),
    credentials,
    invitations: await describeInvitations(parts, person),
  };
}

async function describeCredential(parts: DescribingParts, row: StoredCredential): Promise<PersonsCredential> {
  const times = row.revoked_at && (await readRevocationTimes(parts, row.did, row.nonce));
  return {
    id: row.id,
    type: row.type,
    subject: row.subject ?? "",
    nonce: Number(row.nonce),
    statusType: row.status_type,
    enrolmentId: row.enrolment_id ?? undefined,
    externalId: row.external_id ?? undefined,
    issuedAt: row.created_at.toISOString(),
    expiresAt: row.expires_at?.toISOString(),
    revoked: times !== null,
    ...(times && {
      revocation: { published: times.isPublished, effectiveAt: times.effectiveAt.toISOString() },
    }),
  };
}
