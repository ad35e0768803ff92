import { setTimeout as sleep } from "node:timers/promises";
import { VeilgateError } from "@veilgate/protocol";
import type { RevokingParts } from "../credentials/revocation.js";
import { isUnexpired } from "../credentials/unexpired.js";
import { type Parts, secondsAfter } from "../parts.js";
import { findMissingSetting } from "../publishing/obstacles.js";
import type { CredentialRow, IdentityRow } from "../tables.js";
import { FOLLOWABLE_STATUS } from "./enrolment-types.js";
import { noteCollected } from "./enrolments.js";
import { revokeAtOnce, selectEnrolled } from "./people.js";

/** The parts that are needed for handing a wallet a credential that came by enrolment. */
export type CollectingParts = RevokingParts & Pick<Parts, "db" | "development" | "networks">;

/** A wallet's request is kept waiting for up to 10 seconds, unless the publish is evidently stuck. */
const [LOOKS, PAUSE_MS, STUCK_SECONDS] = [50, 200, 120];

/** Call this before a wallet is given a credential that came by enrolment. It throws if the wallet must come again. */
export async function collect(
  parts: CollectingParts,
  identity: IdentityRow,
  credential: CredentialRow & { person: string },
): Promise<void> {
  await waitForFormerWallet(parts, credential);
  await revokeSuperseded(parts, identity, credential);
  await noteCollected(parts.db, credential.id);
}

/** A new wallet gives a new nullifier. So it gets nothing until the chain says that the lost one's credentials are revoked. */
async function waitForFormerWallet(
  { db, now }: Pick<Parts, "db" | "now">,
  { did, person, subject, created_at }: CredentialRow & { person: string },
): Promise<void> {
  const unpublished = selectEnrolled(db, did, person)
    .leftJoin("issuer_states as revoking", (join) =>
      join.onRef("revoking.did", "=", "claim.did").onRef("revoking.number", "=", "claim.revoked_in"),
    )
    .clearSelect()
    .select("revoked_at")
    .where("subject", "<>", subject)
    .where("revoked_at", "<=", created_at)
    .where("revoking.status", "is distinct from", "published");
  for (let looks = 1; ; looks++) {
    const { revoked_at } = (await unpublished.executeTakeFirst()) ?? {};
    if (!revoked_at) return;
    if (looks === LOOKS || secondsAfter(revoked_at, STUCK_SECONDS) < now()) {
      throw new VeilgateError(
        "NOT_PUBLISHED",
        "The issuer is still publishing the revocation of your former wallet's credentials. Scan again in a minute.",
      );
    }
    await sleep(PAUSE_MS);
  }
}

/**
 * A wallet proves with the first credential that it finds. One that is on the main DID, or that lacks the
 * status type or the expiry that a policy follows, would go on failing in place of the new one. It is revoked only now, so that the person is never left with neither.
 */
async function revokeSuperseded(
  parts: CollectingParts,
  identity: IdentityRow,
  { person, subject, schema_hash, status_type, expires_at, position }: CredentialRow & { person: string },
): Promise<void> {
  if (findMissingSetting(parts, identity)) return;
  const earlier = await selectEnrolled(parts.db, identity.did, person)
    .where("schema_hash", "=", schema_hash)
    .where("position", "<", position)
    .where("revoked_at", "is", null)
    .where(isUnexpired(parts.now()))
    .execute();
  const superseded = earlier.filter(
    (each) =>
      each.subject !== subject ||
      (expires_at !== null && each.expires_at === null) ||
      (status_type === FOLLOWABLE_STATUS && each.status_type !== FOLLOWABLE_STATUS),
  );
  if (superseded.length > 0)
    await parts.db.transaction().execute((db) => revokeAtOnce(parts, db, identity, superseded));
}
