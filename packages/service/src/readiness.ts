import { setTimeout as sleep } from "node:timers/promises";
import type { Kysely } from "kysely";
import { requireTrueClock } from "./database/shared-clock.js";
import type { Check, Freshness } from "./http/operation-routes.js";

/** This is less than one second, which is the usual timeout of a readiness probe. */
const PROBE_WAIT_MS = 500;
/** A check costs at most five calls, so a minute for each keeps a replica within 7,200 calls a day. */
const PAUSE_FOR_EACH_CHECK_MS = 60_000;
const FIRST_RETRY_MS = 1000;

/**
 * Only the database and the clock, in milliseconds, can make a replica unready. All replicas share what `probe` asks,
 * such as RPCs, so that is reported and not waited for: a slow answer is given as it was last found. Those calls are
 * billed, so a result is kept until it is old or doubted. `probe` never rejects.
 */
export function createChecker<Tables>(
  db: Kysely<Tables>,
  probe: () => Promise<Check[]>,
  clock: () => number = Date.now,
): (freshness?: Freshness) => Promise<Check[]> {
  let latest: Check[] = [{ name: "chains", ok: false, reason: "they have not answered yet" }];
  let probing: Promise<void> | undefined;
  let dueAt = 0;
  let failuresInARow = 0;

  async function probeOnce(): Promise<void> {
    latest = await probe();
    failuresInARow = latest.every(({ ok }) => ok) ? 0 : failuresInARow + 1;
    // The end of a short outage is seen soon, and a long one costs no more than health does.
    const retryMs = failuresInARow > 0 ? FIRST_RETRY_MS * 2 ** (failuresInARow - 1) : Infinity;
    dueAt = performance.now() + Math.min(retryMs, PAUSE_FOR_EACH_CHECK_MS * latest.length);
    probing = undefined;
  }

  return async (freshness = "kept") => {
    const isAsked = freshness === "fresh" || (freshness === "doubted" && failuresInARow === 0);
    if (isAsked || performance.now() >= dueAt) probing ??= probeOnce();
    await Promise.all([
      requireTrueClock(db, clock),
      freshness === "fresh"
        ? probing
        : Promise.race([probing, sleep(PROBE_WAIT_MS, undefined, { ref: false })]),
    ]);
    return [{ name: "database", ok: true }, ...latest];
  };
}
