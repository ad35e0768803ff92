import { type RevokingParts, revokeIn } from "../credentials/revocation.js";
import { selectCredentials } from "../credentials/store.js";
import { findIdentity } from "../identities/identities.js";
import type { Parts } from "../parts.js";
import { findMissingSetting } from "../publishing/obstacles.js";
import type { CredentialRow, IdentityRow } from "../tables.js";

// js-sdk proves with the first unrevoked credential that it finds, and fails if that one has expired. So a renewed
// credential is revoked once it has expired and its wallet has the new one. Any sooner would end a running admission.

export type RetiringParts = RevokingParts & Pick<Parts, "db" | "development" | "networks" | "requireCurrent">;

/** Notes that a wallet has fetched a credential, which supersedes the person's earlier ones of that type. */
export async function noteFetched(
  parts: RetiringParts,
  identity: IdentityRow,
  { id, person, subject, schema_hash, position, is_fetched }: CredentialRow,
): Promise<void> {
  if (is_fetched) return;
  const update = parts.db.updateTable("issuer_credentials").where("did", "=", identity.did);
  if (person && !findMissingSetting(parts, identity)) {
    const { numUpdatedRows } = await update
      .set({ is_superseded: true })
      .where("subject", "=", subject)
      .where("schema_hash", "=", schema_hash)
      .where("position", "<", position)
      .where("expires_at", "is not", null)
      .where((row) => row.or([row("person", "=", person), row("person", "is", null)]))
      .executeTakeFirstOrThrow();
    if (numUpdatedRows > 0n) await retire(parts, identity, subject);
  }
  await update.set({ is_fetched: true }).where("id", "=", id).execute();
}

/** Revokes the superseded credentials that have expired since they were marked. */
export async function retireSuperseded(parts: RetiringParts): Promise<void> {
  const due = await parts.db
    .selectFrom("issuer_credentials")
    .select("did")
    .distinct()
    .where("is_superseded", "=", true)
    .where("expires_at", "<=", parts.now())
    .execute();
  for (const { did } of due) {
    const identity = await findIdentity(parts.db, did);
    // One that is abandoned, or behind its chain, must not hold up the others.
    const isCurrent = await parts.requireCurrent(identity).then(
      () => true,
      () => false,
    );
    if (isCurrent) await retire(parts, identity);
  }
}

const AT_ONCE = 1000;

async function retire(parts: RetiringParts, identity: IdentityRow, subject?: string | null): Promise<void> {
  const all = selectCredentials(parts.db, identity.did)
    .where("is_superseded", "=", true)
    .where("expires_at", "<=", parts.now());
  for (const { id, nonce } of await (subject ? all.where("subject", "=", subject) : all)
    .limit(AT_ONCE)
    .execute()) {
    await parts.db.transaction().execute(async (transaction) => {
      await revokeIn(parts, transaction, identity, nonce);
      await transaction
        .updateTable("issuer_credentials")
        .set({ is_superseded: false })
        .where("did", "=", identity.did)
        .where("id", "=", id)
        .execute();
    });
  }
}
