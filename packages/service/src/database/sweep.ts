import { type Kysely, sql } from "kysely";
import { agreedTime } from "./shared-clock.js";

const BATCH = 1000;

/** Deletes rows whose `delete_at` has come, a batch at a time so that no request waits. Gives whether more are left. */
export async function sweep<Tables>(
  db: Kysely<Tables>,
  tables: readonly (keyof Tables & string)[],
  now: Date,
): Promise<boolean> {
  let isBehind = false;
  for (const table of tables.map((name) => sql.table(name))) {
    const { numAffectedRows } = await sql`delete from ${table} where ctid = any(array(
      select ctid from ${table} where delete_at <= ${agreedTime(db, now)} limit ${BATCH} for update skip locked
    ))`.execute(db);
    isBehind ||= Number(numAffectedRows) === BATCH;
  }
  return isBehind;
}
