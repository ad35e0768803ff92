import type { SelectQueryBuilder, Updateable } from "kysely";
import type { Parts } from "../parts.js";
import type { Database, Roots, StateRow, Tables } from "../tables.js";

export type StateKey = Pick<StateRow, "did" | "number">;

export const UNSIGNED = { signed: null, sender: null, sender_nonce: null };

export function newState(state: StateKey & Roots & { state: string }, now: Date): StateRow {
  const unsent = { call: null, tx_hashes: [], block_number: null, block_time: null, failure: null };
  return { ...state, ...UNSIGNED, ...unsent, status: "created", created_at: now, modified_at: now };
}

export function selectStates(
  db: Database,
  did: string,
): SelectQueryBuilder<Tables, "issuer_states", StateRow> {
  return db.selectFrom("issuer_states").selectAll().where("did", "=", did);
}

export function readState(db: Database, { did, number }: StateKey): Promise<StateRow> {
  return selectStates(db, did).where("number", "=", number).executeTakeFirstOrThrow();
}

export function latestPublished(db: Database, did: string): Promise<StateRow> {
  return selectStates(db, did)
    .where("status", "=", "published")
    .orderBy("number", "desc")
    .limit(1)
    .executeTakeFirstOrThrow();
}

/** The state that the chain must take next, if it is behind. */
export async function firstUnpublished(db: Database, did: string): Promise<StateRow | undefined> {
  return stateAfter(db, await latestPublished(db, did));
}

export function stateAfter(db: Database, { did, number }: StateKey): Promise<StateRow | undefined> {
  return selectStates(db, did)
    .where("number", "=", number + 1)
    .executeTakeFirst();
}

/** Updates a state unless it is published, which another replica may have recorded meanwhile. */
export async function updateUnpublished(
  { db, now }: Pick<Parts, "db" | "now">,
  { did, number }: StateKey,
  change: Updateable<StateRow>,
): Promise<void> {
  await db
    .updateTable("issuer_states")
    .set({ ...change, modified_at: now() })
    .where("did", "=", did)
    .where("number", "=", number)
    .where("status", "!=", "published")
    .execute();
}
