import { VeilgateError } from "@veilgate/protocol";
import { lockFor } from "@veilgate/service";
import type { Transaction } from "kysely";
import type { Parts } from "../parts.js";
import {
  brokenConstraint,
  type Database,
  type IdentityRow,
  type KeyRow,
  type KeyType,
  type Tables,
} from "../tables.js";
import { listAuthorities } from "./authorities.js";

export async function createKey(
  parts: Pick<Parts, "db" | "keyRing" | "now">,
  { did }: IdentityRow,
  keyType: KeyType,
  name: string,
): Promise<string> {
  const key = await parts.keyRing.create(keyType);
  try {
    await parts.db
      .insertInto("issuer_keys")
      .values({ ...key, did, name, created_at: parts.now() })
      .execute();
  } catch (error) {
    if (!brokenConstraint(error)) throw error;
    await parts.keyRing.destroy(key.id);
    throw nameTaken();
  }
  return key.id;
}

export async function findKey(db: Database, { did }: IdentityRow, id: string): Promise<KeyRow> {
  const query = db.selectFrom("issuer_keys").selectAll().where("did", "=", did).where("id", "=", id);
  const key = /^[\w=]+$/.test(id) ? await query.executeTakeFirst() : undefined;
  if (!key) throw new VeilgateError("NOT_FOUND", "This identity has no such key.");
  return key;
}

export async function renameKey(db: Database, { id }: KeyRow, name: string): Promise<void> {
  await db
    .updateTable("issuer_keys")
    .set({ name })
    .where("id", "=", id)
    .execute()
    .catch((error) => Promise.reject(brokenConstraint(error) ? nameTaken() : error));
}

/** The keys that the identity depends on: its account's, and those of its unrevoked auth credentials. */
export async function keysInUse(db: Database, identity: IdentityRow): Promise<Set<string | null>> {
  const unrevoked = (await listAuthorities(db, identity.did)).filter(({ revoked_at }) => !revoked_at);
  return new Set([identity.account_key_id, ...unrevoked.map(({ key_id }) => key_id)]);
}

export async function deleteKey(
  { db, keyRing }: Pick<Parts, "db" | "keyRing">,
  identity: IdentityRow,
  { id }: KeyRow,
): Promise<void> {
  await db.transaction().execute(async (transaction) => {
    await lockKeys(transaction, identity);
    if ((await keysInUse(transaction, identity)).has(id)) {
      const why =
        id === identity.account_key_id
          ? "controls the identity"
          : "has an auth credential that is not revoked";
      throw new VeilgateError("KEY_IN_USE", `This key ${why}, so it can't be deleted.`);
    }
    await transaction.deleteFrom("issuer_keys").where("id", "=", id).execute();
    // The secret is destroyed last. If the key store fails, the row stays, and the call can be made again.
    await keyRing.destroy(id);
  });
}

/** Takes the lock that every change to an identity's signing keys must hold. */
export function lockKeys(transaction: Transaction<Tables>, { did }: { did: string }): Promise<void> {
  return lockFor(transaction, `issuer/keys/${did}`);
}

function nameTaken(): VeilgateError {
  return new VeilgateError("REQUEST_INVALID", "Another key of this identity has this name.", {
    field: "name",
  });
}
