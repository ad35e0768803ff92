import { VeilgateError } from "@veilgate/protocol";
import { type Kysely, type RawBuilder, sql } from "kysely";

/** How far a replica's clock may be from the database's. */
export const MAX_SKEW_SECONDS = 60;

const inProcess = new WeakSet<object>();

/** Notes that a database runs in this process, and so has neither a clock of its own nor other replicas. */
export function markInProcess<Tables>(db: Kysely<Tables>): void {
  inProcess.add(db);
}

/** SQL for the earlier of `now` and the database's time. By it, a replica with a fast clock deletes nothing early. */
export function agreedTime<Tables>(db: Kysely<Tables>, now: Date): RawBuilder<Date> {
  return inProcess.has(db) ? sql`${now}::timestamptz` : sql`least(${now}::timestamptz, now())`;
}

/** Throws if the database doesn't answer, or if its clock and `clock`, in milliseconds, disagree. */
export async function requireTrueClock<Tables>(db: Kysely<Tables>, clock: () => number): Promise<void> {
  const before = clock();
  const { rows } = await sql<{ now: Date }>`select now()`.execute(db);
  if (inProcess.has(db)) return;
  // The database read its clock at some moment of the query, so a slow query doesn't count as skew.
  const theirs = Number(rows[0]?.now);
  const [ahead, behind] = [before - theirs, theirs - clock()];
  const seconds = Math.round(Math.max(ahead, behind) / 1000);
  if (seconds <= MAX_SKEW_SECONDS) return;
  throw new VeilgateError(
    "CLOCK_SKEWED",
    `This replica's clock is ${seconds} s ${ahead > 0 ? "ahead of" : "behind"} the database's.`,
    { hint: "Keep the clocks of both machines set, as by NTP." },
  );
}
