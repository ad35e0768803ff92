import { VeilgateError } from "@veilgate/protocol";
import type { RevokingParts } from "../credentials/revocation.js";
import { lockKeys } from "../identities/keys.js";
import { withdrawInvitations } from "../members/invitations.js";
import type { Parts } from "../parts.js";
import type { Database, IdentityRow } from "../tables.js";
import { countUnrevoked, didsOf, revokeAtOnce, selectHeld, selectStillCounting } from "./people.js";

/** All that a blocked person is told. Their operator may be bound not to say more. */
export const BLOCKED_REASON = "This issuer can't give you a credential. Its operator can tell you more.";

export function personBlocked(): VeilgateError {
  return new VeilgateError("PERSON_BLOCKED", BLOCKED_REASON);
}

export async function blockedAt(db: Database, did: string, person: string): Promise<Date | undefined> {
  const block = await db
    .selectFrom("issuer_blocks")
    .select("blocked_at")
    .where("did", "=", did)
    .where("person", "=", person)
    .executeTakeFirst();
  return block?.blocked_at;
}

/** Whether a DID is a blocked person's. Under any other DID they are known only once the check names them. */
export async function isDidBlocked(db: Database, did: string, subject: string): Promise<boolean> {
  const block = await db
    .selectFrom("issuer_people as tie")
    .innerJoin("issuer_blocks as block", (join) =>
      join.onRef("block.did", "=", "tie.did").onRef("block.person", "=", "tie.person"),
    )
    .select("blocked_at")
    .where("tie.did", "=", did)
    .where("subject", "=", subject)
    .executeTakeFirst();
  return block !== undefined;
}

/** Blocks a person, revokes all that they hold and ends their open enrolments, as one change. Gives how many it revoked. */
export function blockPerson(
  parts: RevokingParts & Pick<Parts, "db">,
  identity: IdentityRow,
  person: string,
): Promise<number> {
  const { did } = identity;
  return parts.db.transaction().execute(async (db) => {
    // An approval takes this lock too, so either it sees the block, or the block sees its credential.
    await lockKeys(db, identity);
    await db
      .insertInto("issuer_blocks")
      .values({ did, person, blocked_at: parts.now() })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    await withdrawInvitations(db, person);
    // An issuance by the API shares the lock of this row, so the same holds for that.
    const tie = db.selectFrom("issuer_people").select("person").where("did", "=", did);
    await tie.where("person", "=", person).forUpdate().execute();
    const dids = await didsOf(db, did, person);
    if (dids.length === 0) return 0;
    // An expired credential is revoked too, since an admission that it earned may outlast it.
    const held = selectStillCounting(selectHeld(db, did, person, dids));
    await db
      .updateTable("issuer_enrolments")
      .set({ status: "rejected", reason: BLOCKED_REASON })
      .where("type_name", "in", db.selectFrom("issuer_enrolment_types").select("name").where("did", "=", did))
      .where("is_collected", "=", false)
      .where((row) =>
        row.or([
          row.and([row("status", "=", "checking"), row("signed_in_as", "in", dids)]),
          row("credential_id", "in", held.clearSelect().select("credential.id")),
        ]),
      )
      .execute();
    const credentials = await held.execute();
    await revokeAtOnce(parts, db, identity, credentials);
    return countUnrevoked(credentials);
  });
}

/** Says whether there was a block. The person stays tied to their profile, and so keeps their nullifier. */
export async function unblockPerson(db: Database, did: string, person: string): Promise<boolean> {
  const { numDeletedRows } = await db
    .deleteFrom("issuer_blocks")
    .where("did", "=", did)
    .where("person", "=", person)
    .executeTakeFirstOrThrow();
  return numDeletedRows > 0n;
}
