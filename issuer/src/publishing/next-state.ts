import { type SelectQueryBuilder, sql } from "kysely";
import { lockKeys } from "../identities/keys.js";
import type { Parts } from "../parts.js";
import { brokenConstraint, type ClaimRow, type Database, type StateRow, type Tables } from "../tables.js";
import { addLeaves, inBatches, stateOf } from "../trees/stored-trees.js";
import { firstUnpublished, newState } from "./states.js";

type Waiting = SelectQueryBuilder<
  Tables,
  "issuer_claims",
  Pick<ClaimRow, "nonce" | "index_hash" | "value_hash">
>;

const ROWS_AT_ONCE = 5000;

/** The claims and the revocations that no state holds yet. */
function selectWaiting(db: Database, did: string): [claims: Waiting, revocations: Waiting] {
  const all = db
    .selectFrom("issuer_claims")
    .select(["nonce", "index_hash", "value_hash"])
    .where("did", "=", did);
  return [
    all.where("tree_path", "is not", null).where("added_in", "is", null),
    all.where("revoked_at", "is not", null).where("revoked_in", "is", null),
  ];
}

export async function hasChanges(db: Database, did: string): Promise<boolean> {
  for (const waiting of selectWaiting(db, did)) if (await waiting.limit(1).executeTakeFirst()) return true;
  return false;
}

/** Stores that what waits must be published. Some replica sees to it at `due_at`, unless that is done by then. */
export async function wishToPublish(db: Database, did: string, due_at: Date): Promise<void> {
  await db
    .updateTable("issuer_identities")
    .set({ wishes: sql`wishes + 1`, due_at })
    .where("did", "=", did)
    .execute();
}

/** Whether the chain lacks anything. Changes are read first, since they turn into a state. */
export async function hasPendingActions(db: Database, did: string): Promise<boolean> {
  return (await hasChanges(db, did)) || (await firstUnpublished(db, did)) !== undefined;
}

/**
 * Stores the state that follows `previous` and holds all that waits. From then on it never changes, whatever
 * becomes of its transaction. Gives nothing if nothing waits, or if another replica was quicker.
 */
export async function createNextState({ db, now }: Parts, previous: StateRow): Promise<StateRow | undefined> {
  const { did } = previous;
  const [claimsQuery, revocationsQuery] = selectWaiting(db, did);
  const [claims, revocations] = [await claimsQuery.execute(), await revocationsQuery.execute()];
  if (claims.length + revocations.length === 0) return undefined;

  const leaves = claims.map(({ index_hash, value_hash }) => ({
    key: BigInt(index_hash ?? 0),
    value: BigInt(value_hash ?? 0),
  }));
  const claims_root = await addLeaves(db, previous.claims_root, leaves);
  const roots = {
    claims_root,
    revocation_root: await addLeaves(
      db,
      previous.revocation_root,
      revocations.map(({ nonce }) => ({ key: BigInt(nonce), value: 0n })),
    ),
    roots_root: await addLeaves(db, previous.roots_root, [{ key: BigInt(claims_root), value: 0n }]),
  };
  const next = newState({ did, number: previous.number + 1, state: stateOf(roots), ...roots }, now());
  try {
    await db.transaction().execute(async (transaction) => {
      // Revoking a key updates many of the same rows, in another order.
      await lockKeys(transaction, previous);
      await transaction.insertInto("issuer_states").values(next).execute();
      for (const [column, rows] of [
        ["added_in", claims],
        ["revoked_in", revocations],
      ] as const) {
        for (const nonces of inBatches(
          rows.map(({ nonce }) => nonce),
          ROWS_AT_ONCE,
        )) {
          await transaction
            .updateTable("issuer_claims")
            .set(column, next.number)
            .where("did", "=", did)
            .where("nonce", "in", nonces)
            .execute();
        }
      }
    });
    return next;
  } catch (error) {
    if (brokenConstraint(error)) return undefined;
    throw error;
  }
}
