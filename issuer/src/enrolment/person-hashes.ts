import { createHmac, randomBytes, randomUUID } from "node:crypto";
import { hashSecret, lockFor } from "@veilgate/service";
import { sql } from "kysely";
import { type KeyStore, requireSecret } from "../key-stores/key-store.js";
import type { Database } from "../tables.js";

/**
 * Hashes the check's references, and the DIDs that a link has served, under a key, since both can be guessed. The key
 * is random and lives in the key store, so it is in no copy of the database and depends on no setting.
 */
export interface PersonHashes {
  /** Loads or makes the key, and puts every stored hash under it. After a failure, the next call tries again. */
  prepare(): Promise<void>;
  /** `scope` is the identity that enrolled the person, or the link that served them. */
  hash(scope: string, reference: string): Promise<string>;
}

/** The tables' constraints also contain this value. */
const KEYED = "hmac:";
const ROWS_AT_ONCE = 2000;
const HASH_COLUMNS = [
  ["issuer_people", "person"],
  ["issuer_credentials", "person"],
  ["issuer_link_holders", "holder"],
] as const;

export function createPersonHashes(db: Database, store: KeyStore): PersonHashes {
  let opening: Promise<Uint8Array> | undefined;
  function open(): Promise<Uint8Array> {
    opening ??= loadKey(db, store)
      .then(async (key) => {
        for (const column of HASH_COLUMNS) while (await keySomeRows(db, column, key));
        return key;
      })
      .catch((error) => {
        opening = undefined;
        throw error;
      });
    return opening;
  }
  return {
    prepare: async () => void (await open()),
    hash: async (scope, reference) =>
      keyed(await open(), hashSecret(`${scope} ${reference.trim().normalize()}`)),
  };
}

/** It takes the plain hash, which is all that is known of a row that was stored without a key. */
function keyed(key: Uint8Array, plainHash: string): string {
  return KEYED + createHmac("sha256", key).update(plainHash).digest("base64url");
}

async function loadKey(db: Database, store: KeyStore): Promise<Uint8Array> {
  const named = db.selectFrom("issuer_secrets").select("name").where("purpose", "=", "people");
  if (!(await named.executeTakeFirst())) {
    const [name, key] = [`people-${randomUUID()}`, randomBytes(32)];
    await store.put(name, key);
    const isFirst = await db
      .insertInto("issuer_secrets")
      .values({ purpose: "people", name })
      .onConflict((conflict) => conflict.doNothing())
      .returning("name")
      .executeTakeFirst();
    if (isFirst) return key;
    // Another replica was quicker.
    await store.delete(name);
  }
  const { name } = await named.executeTakeFirstOrThrow();
  // Under a new key nobody would be recognised, and each person could enrol a second profile.
  return requireSecret(store, name);
}

/** Says whether more rows may be left. */
function keySomeRows(
  db: Database,
  [table, name]: (typeof HASH_COLUMNS)[number],
  key: Uint8Array,
): Promise<boolean> {
  const column = sql.ref(name);
  return db.transaction().execute(async (transaction) => {
    await lockFor(transaction, "issuer/person-hashes");
    const { rows } = await sql<{ person: string }>`
      select ${column} as person from ${sql.table(table)} where not starts_with(${column}, ${KEYED}) limit ${ROWS_AT_ONCE}
    `.execute(transaction);
    if (rows.length === 0) return false;
    const hashes = Object.fromEntries(rows.map(({ person }) => [person, keyed(key, person)]));
    await sql`
      update ${sql.table(table)} set ${column} = hashes.value
      from json_each_text(${JSON.stringify(hashes)}::text::json) as hashes where ${column} = hashes.key
    `.execute(transaction);
    return true;
  });
}
