import { setTimeout as sleep } from "node:timers/promises";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type Check, type Logger, repeat } from "@veilgate/service";
import { sql } from "kysely";
import type { Metrics } from "../metrics.js";
import type { Relayer } from "../relayer/relayer.js";
import { readLatestStatus } from "./issuers.js";
import { judgeLag, readLag } from "./lag.js";
import { type Looking, lookAtIssuer } from "./look-at-issuer.js";
import type { CheckedCredential } from "./record.js";
import type { Status } from "./status-source.js";

/** Ends access when the credential on which it rests is revoked. */
export interface Following {
  /** Throws unless the credential is unrevoked in its issuer's latest state. */
  check(credential: { issuer: string; nonce: bigint }): Promise<CheckedCredential>;
  /** Whether access is being ended in time. */
  probe(): Promise<Check>;
  /** A failed check for each issuer whose source has never given this process its latest state. It never rejects. */
  probeSources(dids: string[]): Promise<Check[]>;
  stop(): Promise<void>;
}

const ROUND_MS = 1000;
const METRICS_MS = 5000;
/** How long a sign-in waits for the endings that its issuer's latest state brings. */
const CATCH_UP_MS = 5000;
const CATCH_UP_POLL_MS = 100;
const ISSUERS_AT_ONCE = 16;
const MOST_KEPT_STATUSES = 2000;

export function startFollowing(
  parts: Pick<Looking, "db" | "issuers" | "now" | "pause"> & {
    metrics: Metrics;
    relayer: Relayer | undefined;
  },
  logger: Logger,
): Following {
  const { db, now, issuers, metrics } = parts;
  const stopping = new AbortController();
  let hasEnded = false;
  const looking: Looking = {
    ...parts,
    signal: stopping.signal,
    onEnded(): void {
      hasEnded = true;
      metrics.endedCredentials.inc();
    },
  };
  const looks = new Map<string, Promise<void>>();
  const failing = new Set<string>();

  /** Never rejects. Of a row of failures only the first is logged. */
  function look(issuer: string, isUrgent: boolean): Promise<void> {
    const running =
      looks.get(issuer) ??
      lookAtIssuer(looking, issuer, isUrgent)
        .then(
          () => void failing.delete(issuer),
          (error) => {
            if (!failing.has(issuer))
              logger.warn({ error }, "An issuer can't be followed, and will be tried again");
            failing.add(issuer);
          },
        )
        .finally(() => {
          looks.delete(issuer);
          // Only now, so that the voidings of one state share a batch.
          if (hasEnded) parts.relayer?.wake();
          hasEnded = false;
        });
    looks.set(issuer, running);
    return running;
  }

  // Looks are not waited for, so that a slow issuer holds up no other.
  const watching = repeat({ name: "issuers' states", pauseMs: ROUND_MS, logger }, async () => {
    const due = db.selectFrom("gateway_issuers").select("did").where("due_at", "<=", sql<Date>`now()`);
    for (const { did } of await due.orderBy("due_at").limit(ISSUERS_AT_ONCE).execute()) void look(did, false);
  });
  const measuring = repeat({ name: "following's metrics", pauseMs: METRICS_MS, logger }, async () => {
    const { issuer, voidings } = await readLag(db, now());
    metrics.followingLag.set(Math.max(issuer?.seconds ?? 0, voidings.seconds));
    metrics.voidingBacklog.set(voidings.count);
  });

  // Without these, one holder's repeated sign-ins could use up the gateway's allowance at the status source.
  const kept = new Map<string, Status>();
  async function readStatus(issuer: string, nonce: bigint): Promise<Status> {
    const key = `${issuer} ${nonce}`;
    const known = kept.get(key);
    if (known && (await issuers.isLatest(issuer, known.state))) return known;
    const status = await readLatestStatus(issuers, issuer, nonce);
    kept.set(key, status);
    if (kept.size > MOST_KEPT_STATUSES) kept.delete(kept.keys().next().value as string);
    return status;
  }

  /** So a lost phone's access is ended before its successor's begins, and not at the next look. */
  async function catchUp(issuer: string, { root }: Status): Promise<void> {
    const behind = db
      .selectFrom("gateway_issuers")
      .select("holder")
      .where("did", "=", issuer)
      .where("root", "is distinct from", String(root));
    if (!(await behind.executeTakeFirst())) return;
    const deadline = performance.now() + CATCH_UP_MS;
    const isHeld = async (): Promise<boolean> => Boolean((await behind.executeTakeFirst())?.holder);
    // A look that is under way, on any replica, may have begun before the publish.
    while (performance.now() < deadline && (await isHeld())) await sleep(CATCH_UP_POLL_MS);
    const patience = sleep(Math.max(0, deadline - performance.now()), undefined, { ref: false });
    await Promise.race([look(issuer, true), patience]);
  }

  const answered = new Set<string>();
  async function probeSource(issuer: string): Promise<Check[]> {
    try {
      if (!answered.has(issuer)) await readLatestStatus(issuers, issuer, 0n, []);
      answered.add(issuer);
      return [];
    } catch (error) {
      return [{ name: "status source", ok: false, reason: reasonOf(error) }];
    }
  }

  return {
    async check({ issuer, nonce }) {
      const status = await readStatus(issuer, nonce);
      if (status.revoked === nonce)
        throw new VeilgateError("CREDENTIAL_REVOKED", "The credential's issuer has revoked it.");
      await catchUp(issuer, status);
      return { issuer, nonce, status };
    },
    probe: async () => judgeLag(await readLag(db, now())),
    probeSources: async (dids) => (await Promise.all(dids.map(probeSource))).flat(),
    async stop(): Promise<void> {
      stopping.abort();
      await Promise.all([watching.stop(), measuring.stop()]);
      await Promise.all(looks.values());
    },
  };
}
