import path from "node:path";
import { findPostgres, type LocalPostgres, startLocalPostgres } from "@veilgate/devnet/internal/postgres";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";
import { createLogger, openDatabase } from "@veilgate/service";
import { sql } from "kysely";
import { afterAll } from "vitest";
import { scratchFolder } from "./projects.js";

/** Without PostgreSQL its tests are skipped, but in CI they fail. */
export const hasPostgres = Boolean(findPostgres() ?? process.env.CI);
export const databaseKinds = hasPostgres ? ["PGlite", "PostgreSQL"] : ["PGlite"];
export const cache = path.dirname(provingKeysFolder());

/** Gives a function that declares tests only in the last kind's run. It is for those that no SQL can affect. */
export function onlyOnLast(kind: string) {
  return (declare: () => void) => {
    if (kind === databaseKinds.at(-1)) declare();
  };
}

let server: Promise<LocalPostgres> | undefined;
afterAll(async () => (await server)?.stop());

/** This file's own server. */
export function postgres() {
  server ??= startLocalPostgres();
  return server;
}

/** The settings of an empty database. */
export async function newDatabase(kind: string) {
  const DATABASE_URL = kind === "PostgreSQL" ? await (await postgres()).createDatabase() : undefined;
  return { DATABASE_URL, VEILGATE_DATA_DIR: await scratchFolder() };
}

export function connect({ DATABASE_URL: url, VEILGATE_DATA_DIR: folder }) {
  return openDatabase({ url, folder, cache, logger: createLogger("test", "silent") });
}

/**
 * Puts a PostgreSQL database's clock far ahead, and gives its settings. A replica deletes only what has ended by both
 * clocks, so its own then decides, as it does on PGlite.
 */
export async function withClockAhead(env) {
  if (!env.DATABASE_URL) return env;
  const db = await connect(env);
  await sql`create function public.now() returns timestamptz stable return pg_catalog.now() + interval '20 years'`.execute(
    db,
  );
  await db.destroy();
  return { ...env, DATABASE_URL: `${env.DATABASE_URL}?options=-c%20search_path=public,pg_catalog` };
}
