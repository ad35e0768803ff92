import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type Kysely, sql } from "kysely";
import { lockFor } from "./lock.js";

/** The statements of each version, from 1. A version that has been released never changes. */
export type Migrations = readonly (readonly string[])[];

/** Brings one part's tables to their last version, in one transaction. Replicas may call it at once. */
export async function migrate<Tables>(
  db: Kysely<Tables>,
  part: string,
  migrations: Migrations,
): Promise<void> {
  try {
    await db.transaction().execute(async (transaction) => {
      await lockFor(transaction, "migrations");
      await sql`create table if not exists veilgate_migrations (
        part text, version integer, applied_at timestamptz not null default now(), primary key (part, version)
      )`.execute(transaction);
      const { rows } = await sql`select from veilgate_migrations where part = ${part}`.execute(transaction);
      if (rows.length > migrations.length) throw tooNew(part, rows.length, migrations.length);
      for (let version = rows.length + 1; version <= migrations.length; version++) {
        for (const statement of migrations[version - 1] ?? []) await sql.raw(statement).execute(transaction);
        await sql`insert into veilgate_migrations (part, version) values (${part}, ${version})`.execute(
          transaction,
        );
      }
    });
  } catch (cause) {
    if (cause instanceof VeilgateError) throw cause;
    throw new VeilgateError(
      "DATABASE_INCOMPATIBLE",
      `The ${part} tables can't be set up: ${reasonOf(cause)}.`,
      {
        hint: "Nothing was changed. The database's user must be allowed to create tables.",
        cause,
      },
    );
  }
}

function tooNew(part: string, found: number, known: number): VeilgateError {
  return new VeilgateError(
    "DATABASE_INCOMPATIBLE",
    `The ${part} tables are at version ${found}, and this release knows only ${known}.`,
    { hint: "Run the release that last used this database, or a later one." },
  );
}
