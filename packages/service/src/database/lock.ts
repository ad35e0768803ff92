import { sql, type Transaction } from "kysely";

/** Waits until no other transaction, on any replica, holds the lock of this name, and holds it to the end. */
export async function lockFor<Tables>(transaction: Transaction<Tables>, name: string): Promise<void> {
  await sql`select pg_advisory_xact_lock(hashtextextended(${`veilgate/${name}`}, 0))`.execute(transaction);
}
