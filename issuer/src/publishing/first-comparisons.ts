import { setTimeout as sleep } from "node:timers/promises";
import { findIdentity } from "../identities/identities.js";
import type { Parts } from "../parts.js";
import { reconcile } from "./reconcile.js";
import { isAbandoned, requireCurrent } from "./stale-database.js";

const COMPARED_AT_START = 8;
const LONGEST_WAIT_MS = 3000;

/**
 * A start may follow a restore, so no stored identity is used before it has been compared with its chain. If the chain
 * can't be read, the identity is used all the same, and the publisher goes on comparing it.
 */
export async function startFirstComparisons(
  parts: Pick<Parts, "db" | "networks" | "now" | "settings">,
): Promise<Parts["requireCurrent"]> {
  const { db, settings } = parts;
  const stored = await db
    .selectFrom("issuer_identities")
    .select("did")
    .orderBy("created_at", "desc")
    .execute();
  const waiting = new Map<string, Promise<unknown> | undefined>(
    stored.filter(({ did }) => !isAbandoned(settings, did)).map(({ did }) => [did, undefined]),
  );

  function compare(did: string): Promise<unknown> {
    // The publisher meets any failure again, and logs it.
    const comparing =
      waiting.get(did) ?? Promise.allSettled([reconcile(parts, did)]).then(() => waiting.delete(did));
    waiting.set(did, comparing);
    return comparing;
  }

  // Some are compared now, so that the first answer of `/ready` is true.
  await Promise.race([
    Promise.all([...waiting.keys()].slice(0, COMPARED_AT_START).map(compare)),
    sleep(LONGEST_WAIT_MS, undefined, { ref: false }),
  ]);
  const uncompared = new Set(waiting.keys());
  return async (identity) => {
    const { did } = identity;
    if (waiting.has(did)) await compare(did);
    // The caller may have read its row before the comparison ended.
    requireCurrent(settings, uncompared.has(did) ? await findIdentity(db, did) : identity);
  };
}
