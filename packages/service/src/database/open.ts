import { Kysely, PostgresDialect, type PostgresPool } from "kysely";
import type { Logger } from "../logger.js";
import { openPglite } from "./pglite.js";
import { connectPostgres } from "./postgres.js";

export interface DatabaseOptions {
  /** The URL of a PostgreSQL database. Without it, PGlite runs in this process. */
  url?: string | undefined;
  /** Where PGlite keeps its files. */
  folder: string;
  /** A folder for an empty PGlite database. Making one takes seconds, and copying one doesn't. */
  cache?: string | undefined;
  logger: Logger;
}

/** What kysely asks of a connection. Nothing here uses cursors. */
export interface Connection {
  query(sql: string, parameters: unknown[]): Promise<{ command: string; rowCount: number; rows: unknown[] }>;
  release(): void;
}

export interface Connections {
  connect(): Promise<Connection>;
  end(): Promise<void>;
}

/** Opens either database behind one SQL. A query throws `DATABASE_UNAVAILABLE` while it can't be reached. */
export async function openDatabase<Tables>(options: DatabaseOptions): Promise<Kysely<Tables>> {
  const { url, logger } = options;
  const pool = url === undefined ? await openPglite(options) : connectPostgres(url, logger);
  const db = new Kysely<Tables>({ dialect: new PostgresDialect({ pool: pool as PostgresPool }) });
  // kysely ends only a pool that it has used.
  await db.connection().execute(async () => undefined);
  return db;
}
