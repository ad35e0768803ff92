import { type SelectQueryBuilder, sql, type Transaction } from "kysely";
import { lockKeys } from "../identities/keys.js";
import type { Parts } from "../parts.js";
import { brokenConstraint, type ClaimRow, type Database, type StateRow, type Tables } from "../tables.js";
import { addLeaves, inBatches, stateOf } from "../trees/stored-trees.js";
import { batchDueAt } from "./revocation-times.js";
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

async function hasChanges(db: Database, did: string): Promise<boolean> {
  for (const waiting of selectWaiting(db, did)) if (await waiting.limit(1).executeTakeFirst()) return true;
  return false;
}

/** Has the publisher look at an identity by `latest`. It also locks the identity's row. */
export async function attendBy(transaction: Transaction<Tables>, did: string, latest: Date): Promise<void> {
  await transaction
    .updateTable("issuer_identities")
    // The due time never moves later, or frequent calls would postpone the publish for ever.
    .set({ due_at: sql`least(due_at, ${latest})` })
    .where("did", "=", did)
    .execute();
}

/** Records a request to publish the waiting changes (a "wish"). Some replica starts that publish by `latest`. */
export async function wishToPublish(
  transaction: Transaction<Tables>,
  did: string,
  latest: Date,
): Promise<void> {
  const identity = transaction.updateTable("issuer_identities").where("did", "=", did);
  await attendBy(transaction, did, latest);
  // Record no request if nothing waits, or it would cause a later change to be published unasked.
  if (await hasChanges(transaction, did)) await identity.set({ wishes: sql`wishes + 1` }).execute();
}

/**
 * Clears the requests to publish that a new state fulfils. A request that came while the state was made stays, if
 * changes still wait.
 */
async function answerWishes(transaction: Transaction<Tables>, did: string, seen: number): Promise<void> {
  const identity = transaction.updateTable("issuer_identities").where("did", "=", did);
  // The row's lock comes first, so that no wish is counted between the look for changes and the commit.
  await identity.set({ wishes: sql`wishes - ${seen}` }).execute();
  if (!(await hasChanges(transaction, did))) await identity.set({ wishes: 0 }).execute();
}

/** Whether the chain lacks anything. Changes are read first, since they turn into a state. */
export async function hasPendingActions(db: Database, did: string): Promise<boolean> {
  return (await hasChanges(db, did)) || (await firstUnpublished(db, did)) !== undefined;
}

/**
 * Stores the state that follows `previous` and holds all that waits. From then on it never changes, whatever
 * becomes of its transaction. Gives nothing if nobody has asked for it and no batch of revocations is due, or if
 * another replica was quicker.
 */
export async function createNextState(
  parts: Pick<Parts, "db" | "now" | "settings">,
  previous: StateRow,
): Promise<StateRow | undefined> {
  const { db, now } = parts;
  const { did } = previous;
  // The requests to publish are read after `previous` and before the changes, so the new state holds every change that
  // they were made for.
  const { wishes, batch } = await db
    .selectFrom("issuer_identities")
    .select(["wishes", batchDueAt(parts).as("batch")])
    .where("did", "=", did)
    .executeTakeFirstOrThrow();
  if (wishes === 0 && !(batch && batch <= now())) return undefined;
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
      await answerWishes(transaction, did, wishes);
    });
    return next;
  } catch (error) {
    if (brokenConstraint(error)) return undefined;
    throw error;
  }
}
