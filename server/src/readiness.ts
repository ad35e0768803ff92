import { setTimeout as sleep } from "node:timers/promises";
import type { Check } from "@veilgate/service";
import { sql } from "kysely";
import type { Parts } from "./parts.js";

/** Below the second that a probe is commonly given. */
const CHAIN_WAIT_MS = 500;

/**
 * Only the database can make a replica unready. All replicas share the RPCs, and can check tokens without
 * them, so those are reported and not waited for: a slow one is given as it was last found.
 */
export function createChecker({ db, checker, gate }: Parts): () => Promise<Check[]> {
  let latest: Check[] = [{ name: "chains", ok: false, reason: "they have not answered yet" }];
  let probing: Promise<void> | undefined;

  async function probeChains(): Promise<void> {
    const [networks, ofGate] = await Promise.all([checker.probe(), gate?.probe()]);
    latest = [...networks, ...(ofGate ? [ofGate] : [])];
    probing = undefined;
  }

  return async () => {
    probing = probing ?? probeChains();
    await Promise.all([
      sql`select 1`.execute(db),
      Promise.race([probing, sleep(CHAIN_WAIT_MS, undefined, { ref: false })]),
    ]);
    return [{ name: "database", ok: true }, ...latest];
  };
}
