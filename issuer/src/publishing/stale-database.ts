import { VeilgateError } from "@veilgate/protocol";
import type { Parts } from "../parts.js";
import type { Settings } from "../settings.js";
import type { IdentityRow } from "../tables.js";

// A database that was restored from an old backup lacks the trees of a state that the chain has. The chain holds only
// their hash, so they can't be rebuilt, and any state that the issuer published next would undo revocations.

export function databaseBehind(did: string): VeilgateError {
  return new VeilgateError(
    "DATABASE_BEHIND",
    `The chain holds a state of ${did} that the database doesn't, as happens after a restore from an old backup.`,
    {
      hint: `Restore a backup that was made after its last publish. If there is none, start the issuer with VEILGATE_ABANDONED_IDENTITIES=${did}, create a new identity, and name that in your policies.`,
    },
  );
}

export function isAbandoned(settings: Settings, did: string): boolean {
  return settings.VEILGATE_ABANDONED_IDENTITIES.includes(did);
}

/** Throws for an identity whose credentials the database can't answer for. */
export function requireCurrent(settings: Settings, { did, missing_state_time }: IdentityRow): void {
  if (isAbandoned(settings, did)) {
    throw new VeilgateError("IDENTITY_ABANDONED", "The operator has abandoned this identity.", {
      hint: "Its credentials can't be proved any more. Get new ones from the identity that took its place.",
    });
  }
  if (missing_state_time) throw databaseBehind(did);
}

/** For `/ready`: throws if the database is known to be behind the chain for any identity that is still in use. */
export async function requireNoneBehind({ db, settings }: Pick<Parts, "db" | "settings">): Promise<void> {
  const behind = await db
    .selectFrom("issuer_identities")
    .select("did")
    .where("missing_state_time", "is not", null)
    .orderBy("did")
    .execute();
  const first = behind.find(({ did }) => !isAbandoned(settings, did));
  if (first) throw databaseBehind(first.did);
}
