// The parts of an issuer's revocation tree that are known to revoke no credential on which access still rests. What is
// stored below a stored subtree is always a part of it, so an equal hash clears everything below.
import type { Subtree } from "@veilgate/protocol/internal/hashing";
import { type RawBuilder, sql } from "kysely";
import type { Database } from "../tables.js";

/** An SQL condition: the column `path` begins with this one. A 2 sorts after both digits of a path. */
function isWithin(path: string): RawBuilder<boolean> {
  return sql`(path >= ${path} and path < ${`${path}2`})`;
}

const isAmong = (subtrees: Subtree[]): RawBuilder<boolean> =>
  sql`path = any(${subtrees.map(({ path }) => path)}::text[])`;

/** Those of `subtrees` that differ from what was cleared in their place. */
export async function findChanged(db: Database, issuer: string, subtrees: Subtree[]): Promise<Subtree[]> {
  const rows = await db
    .selectFrom("gateway_subtrees")
    .select(["path", "hash"])
    .where("issuer", "=", issuer)
    .where(isAmong(subtrees))
    .execute();
  const cleared = new Map(rows.map(({ path, hash }) => [path, BigInt(hash)]));
  return subtrees.filter(({ path, hash }) => cleared.get(path) !== hash);
}

export async function addCleared(db: Database, issuer: string, subtrees: Subtree[]): Promise<void> {
  if (subtrees.length === 0) return;
  await db
    .insertInto("gateway_subtrees")
    .values(subtrees.map(({ path, hash }) => ({ issuer, path, hash: String(hash) })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/** Clears a subtree, and forgets what was stored in its place and below. */
export async function replaceCleared(db: Database, issuer: string, subtree: Subtree): Promise<void> {
  await db
    .deleteFrom("gateway_subtrees")
    .where("issuer", "=", issuer)
    .where(isWithin(subtree.path))
    .execute();
  await addCleared(db, issuer, [subtree]);
}

/** Forgets what was stored in these places, and keeps what is below them. */
export async function forgetCleared(db: Database, issuer: string, subtrees: Subtree[]): Promise<void> {
  await db.deleteFrom("gateway_subtrees").where("issuer", "=", issuer).where(isAmong(subtrees)).execute();
}
