import { query } from "../query.js";

const STORED = "delete_at > now() + interval '1 day'";

/** Copies a verified session, under new ids and for a week, until the database has `count` such copies. */
export async function storeSessions(url: string, count: number): Promise<void> {
  await query(
    url,
    `insert into gateway_sessions
      select gen_random_uuid(), gen_random_uuid(), kind, secret_hash, status, version, policy, request, terms, proofs,
        last_failure, result, expires_at, now() + interval '7 days' + copy * interval '1 ms'
      from (select * from gateway_sessions where status = 'verified' limit 1) one, generate_series(1, ${count}) copy`,
    "vacuum analyze",
    "checkpoint",
  );
}

/** Deletes all but those copies, and gives how many are left. */
export async function keepOnlyStored(url: string): Promise<number> {
  const statements = [
    `delete from gateway_sessions where not ${STORED}`,
    "select count(*) from gateway_sessions",
  ];
  return Number((await query<{ count: string }>(url, ...statements))[0]?.count);
}
