import { Kysely, PostgresDialect, type PostgresPool } from "kysely";
import type { DatabaseOptions } from "./connections.js";
import { openPglite } from "./pglite.js";
import { connectPostgres } from "./postgres.js";
import { markInProcess } from "./shared-clock.js";

/** Opens either database behind one SQL. A query throws `DATABASE_UNAVAILABLE` while it can't be reached. */
export async function openDatabase<Tables>(options: DatabaseOptions): Promise<Kysely<Tables>> {
  const { url, logger } = options;
  const pool = url === undefined ? await openPglite(options) : connectPostgres(url, logger);
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool: pool as PostgresPool }) });
  if (url === undefined) markInProcess(db);
  // kysely ends only a pool that it has used.
  await db.connection().execute(async () => undefined);
  return db;
}
