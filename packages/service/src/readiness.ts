import { setTimeout as sleep } from "node:timers/promises";
import { type Kysely, sql } from "kysely";
import type { Check } from "./http/operation-routes.js";

/** This is less than one second, which is the usual timeout of a readiness probe. */
const PROBE_WAIT_MS = 500;

/**
 * Only the database can make a replica unready. All replicas share what `probe` asks, such as RPCs, so that is
 * reported and not waited for: a slow answer is given as it was last found. `probe` never rejects.
 */
export function createChecker<Tables>(
  db: Kysely<Tables>,
  probe: () => Promise<Check[]>,
): () => Promise<Check[]> {
  let latest: Check[] = [{ name: "chains", ok: false, reason: "they have not answered yet" }];
  let probing: Promise<void> | undefined;

  async function probeOnce(): Promise<void> {
    latest = await probe();
    probing = undefined;
  }

  return async () => {
    probing = probing ?? probeOnce();
    await Promise.all([
      sql`select 1`.execute(db),
      Promise.race([probing, sleep(PROBE_WAIT_MS, undefined, { ref: false })]),
    ]);
    return [{ name: "database", ok: true }, ...latest];
  };
}
