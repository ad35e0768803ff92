import { createHash } from "node:crypto";
import { findPostgres } from "@veilgate/devnet/internal/postgres";
import { type Migrations, migrate, migrateOutbox } from "@veilgate/service";
import { sql } from "kysely";
import { onTestFinished, test } from "vitest";
import { migrations as issuer } from "../../issuer/dist/migrations.js";
import { migrations as gateway } from "../../server/dist/tables.js";
import { connect, newDatabase } from "../support/databases.js";
import { pin } from "./pin.js";

// From PostgreSQL 18, "not null" is also listed among the constraints.
const readSchema = sql<{ line: string }>`
  with tables as (select oid, relname from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace)
  select concat(
    relname, ' column ', attname, ' ', format_type(atttypid, atttypmod),
    case when attnotnull then ' not null' end,
    case when attidentity <> '' then ' identity' end,
    ' default ' || pg_get_expr(adbin, adrelid)
  ) as line
  from tables join pg_attribute on attrelid = tables.oid
  left join pg_attrdef on adrelid = attrelid and adnum = attnum
  where attnum > 0 and not attisdropped
  union all
  select concat(relname, ' constraint ', conname, ' ', pg_get_constraintdef(pg_constraint.oid))
  from tables join pg_constraint on conrelid = tables.oid where contype <> 'n'
  union all
  select concat(tablename, ' index ', indexdef) from pg_indexes where schemaname = 'public'`;

test.each(Object.entries({ gateway, issuer }))("the %s's database", async (part, migrations) => {
  const db = await connect(await newDatabase(findPostgres() ? "PostgreSQL" : "PGlite"));
  onTestFinished(() => db.destroy());
  await migrate(db, part, migrations);
  await migrateOutbox(db);

  const applied = await db.selectFrom("veilgate_migrations").selectAll().execute();
  const versions = applied.map((row) =>
    [
      `migration ${row.part} ${row.version}`,
      ...(row.part === part ? [digestOf(migrations[row.version - 1])] : []),
    ].join(" "),
  );
  const { rows } = await readSchema.execute(db);
  await pin(`databases/${part}`, [...versions.sort(), ...rows.map(({ line }) => line).sort()]);
});

/** A database that has had a version never runs it again, so its statements must not change. */
function digestOf(statements: Migrations[number]): string {
  return createHash("sha256").update(statements.join(";").replace(/\s+/g, " ")).digest("hex").slice(0, 16);
}
