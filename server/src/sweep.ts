import { sql } from "kysely";
import type { Database, Tables } from "./tables.js";

const BATCH = 1000;

const tables: (keyof Tables)[] = [
  "gateway_sessions",
  "gateway_nonces",
  "gateway_logouts",
  "gateway_relays",
  "gateway_keys",
];

/** Deletes rows whose time has come, a batch at a time so that no request waits. Gives whether more are left. */
export async function sweep(db: Database, now: Date): Promise<boolean> {
  let isBehind = false;
  for (const table of tables.map((name) => sql.table(name))) {
    const { numAffectedRows } = await sql`delete from ${table} where ctid = any(array(
      select ctid from ${table} where delete_at <= ${now} limit ${BATCH} for update skip locked
    ))`.execute(db);
    isBehind ||= Number(numAffectedRows) === BATCH;
  }
  return isBehind;
}
