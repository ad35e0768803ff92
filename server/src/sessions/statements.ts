// The statements of a sign-in. Each takes any number of sessions.
import { type RawBuilder, sql } from "kysely";
import type { Database, SessionRow, TokenRow } from "../tables.js";

/** What a change does about a session that another transaction has locked. Only a lone change may wait. */
export type IfLocked = "skip" | "wait";

/** A change to a session that stays open. Without a `status`, it keeps its own. */
export type Note = Pick<SessionRow, "id" | "last_failure"> & { status?: "scanned" };

/** What a verified session is left with, and the row of the token that it earns. */
export type Spending = Pick<SessionRow, "id" | "proofs" | "result" | "delete_at"> & {
  token: TokenRow | undefined;
};

export async function selectSessions(
  db: Database,
  column: "id" | "thread",
  uuids: readonly string[],
): Promise<(SessionRow | undefined)[]> {
  const { rows } = await sql<SessionRow>`
    select * from gateway_sessions where ${sql.ref(column)} = any(${uuids}::uuid[])`.execute(db);
  const found = new Map(rows.map((row) => [row[column], row]));
  return uuids.map((uuid) => found.get(uuid.toLowerCase()));
}

export async function insertSessions(db: Database, rows: readonly SessionRow[]): Promise<void> {
  await sql`insert into gateway_sessions select * from ${rowsOf("gateway_sessions", rows)}`.execute(db);
}

/** Gives the notes that it stored: at most one for each unspent session. */
export function noteSessions(db: Database, notes: readonly Note[], ifLocked: IfLocked): Promise<Note[]> {
  return changeUnspent(
    db,
    notes,
    ifLocked,
    (chosen) => sql`
      changed as (
        update gateway_sessions stored
        set status = coalesce(given.status, stored.status), last_failure = given.last_failure,
          version = stored.version + 1
        from ${rowsOf("gateway_sessions", chosen)} given
        where stored.id = given.id and stored.id = any(array(select id from unspent))
        returning stored.id
      )`,
  );
}

/** Gives the spendings that it stored, with their tokens. Of those that race for a session, one is stored. */
export function spendSessions<Each extends Spending>(
  db: Database,
  spendings: readonly Each[],
  ifLocked: IfLocked,
): Promise<Each[]> {
  return changeUnspent(db, spendings, ifLocked, (chosen) => {
    const sessions = chosen.map(({ id, proofs, result, delete_at }) => ({ id, proofs, result, delete_at }));
    const tokens = chosen.flatMap(({ token }) => token ?? []);
    return sql`
      changed as (
        update gateway_sessions stored
        set status = 'verified', request = null, terms = null, last_failure = null, proofs = given.proofs,
          result = given.result, delete_at = given.delete_at, version = stored.version + 1
        from ${rowsOf("gateway_sessions", sessions)} given
        where stored.id = given.id and stored.id = any(array(select id from unspent))
        returning stored.id
      ), tokens as (
        insert into gateway_tokens
        select * from ${rowsOf("gateway_tokens", tokens)} where token_id in (select id from changed)
      )`;
  });
}

/** Locks the sessions that are not spent, as `unspent`. `write` must list the ones that it changes, as `changed`. */
async function changeUnspent<Change extends { id: string }>(
  db: Database,
  changes: readonly Change[],
  ifLocked: IfLocked,
  write: (chosen: Change[]) => RawBuilder<unknown>,
): Promise<Change[]> {
  // Given two changes to a row, PostgreSQL would apply one and not say which.
  const chosen = new Map<string, Change>();
  for (const change of changes) if (!chosen.has(change.id)) chosen.set(change.id, change);
  const { rows } = await sql<{ id: string }>`
    with unspent as materialized (
      select id from gateway_sessions where id = any(${[...chosen.keys()]}::uuid[]) and status <> 'verified'
      for update ${sql.raw(ifLocked === "skip" ? "skip locked" : "")}
    ), ${write([...chosen.values()])}
    select id from changed`.execute(db);
  return rows.flatMap(({ id }) => chosen.get(id) ?? []);
}

/** Rows of a table's type, as one parameter. A column that a row lacks is null. */
function rowsOf(table: "gateway_sessions" | "gateway_tokens", rows: readonly object[]): RawBuilder<unknown> {
  return sql`json_populate_recordset(null::${sql.table(table)}, ${JSON.stringify(rows)}::text::json)`;
}
