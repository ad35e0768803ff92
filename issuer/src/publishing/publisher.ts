import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type Logger, repeat } from "@veilgate/service";
import { sql } from "kysely";
import { BaseError } from "viem";
import { findIdentity } from "../identities/identities.js";
import { type Parts, secondsAfter } from "../parts.js";
import type { StateRow } from "../tables.js";
import { ignoreRpcError, isFresh, isRpcError } from "./lag.js";
import { createNextState, hasChanges, hasPendingActions, wishToPublish } from "./next-state.js";
import { reconcile } from "./reconcile.js";
import { sendState } from "./send-state.js";
import { firstUnpublished, latestPublished, readState, updateUnpublished } from "./states.js";

/**
 * Brings each identity's chain up to its database. All that it knows is stored, and each step can be repeated, so
 * it needs no lease: any replica takes up the work wherever another left it.
 */
export interface Publisher {
  /** Gives the state that it sent. If one is on its way already, what waits is published after it. */
  publish(did: string): Promise<StateRow | "idle" | "running">;
  /** Sends the state that has not reached the chain again, without waiting for its time. */
  retry(did: string): Promise<StateRow | undefined>;
  stop(): Promise<void>;
}

const PAUSE_MS = 250;
/** In seconds: while a transaction is awaited, while one replica is at work, while all is published, and at most after failures. */
const WAITS = { busy: 1, taken: 30, idle: 60, longest: 600 };

export function startPublisher(parts: Parts, logger: Logger): Publisher {
  const { db, now } = parts;
  const turns = new Map<string, Promise<unknown>>();
  const identities = db.updateTable("issuer_identities");

  /** One at a time for each identity, so that this process never proves a transition twice. */
  function inTurn(did: string): Promise<StateRow | undefined> {
    const turn = Promise.allSettled([turns.get(did)]).then(() =>
      advance(did).catch((error) => fail(did, error)),
    );
    const forget = (): unknown => turns.get(did) === turn && turns.delete(did);
    turns.set(did, turn);
    turn.then(forget, forget);
    return turn;
  }

  async function advance(did: string): Promise<StateRow | undefined> {
    const identity = await findIdentity(db, did);
    const thisIdentity = identities.where("did", "=", did);
    if ((await reconcile(parts, did)) === "lagging") return lookAgainSoon(did);
    let state = await firstUnpublished(db, did);
    if (!state && identity.wishes > 0) {
      state = await createNextState(parts, await latestPublished(db, did));
      // A wish that came meanwhile may be for a later change, and stays.
      const isAnswered = state !== undefined || !(await hasChanges(db, did));
      if (isAnswered) await thisIdentity.set({ wishes: 0 }).where("wishes", "=", identity.wishes).execute();
    }
    if (state) {
      const [sent] = await Promise.allSettled([sendState(parts, identity, state)]);
      const reconciled = await reconcile(parts, did).catch(ignoreRpcError);
      if (sent.status === "rejected" && reconciled === "lagging") return lookAgainSoon(did);
      // The contract refuses a state that another replica has published meanwhile, and that is no failure.
      if (sent.status === "rejected" && (await readState(db, state)).status !== "published")
        throw sent.reason;
    }
    const isBehind = (await firstUnpublished(db, did)) !== undefined;
    const [soon, later] = [secondsAfter(now(), WAITS.busy), secondsAfter(now(), WAITS.idle)];
    await thisIdentity
      .set({
        due_at: isBehind
          ? soon
          : sql`case when wishes > 0 then ${soon}::timestamptz else ${later}::timestamptz end`,
      })
      // A transaction that is sent and then reverts has not mended anything yet.
      .$if(!isBehind, (query) => query.set({ failures: 0 }))
      .execute();
    return state && readState(db, state);
  }

  async function lookAgainSoon(did: string): Promise<undefined> {
    await identities
      .set({ due_at: secondsAfter(now(), WAITS.busy) })
      .where("did", "=", did)
      .execute();
    return undefined;
  }

  async function fail(did: string, cause: unknown): Promise<undefined> {
    const state = await firstUnpublished(db, did);
    // A node has just taken the transaction, and a read that fails says nothing against it.
    if (state?.status === "pending" && isFresh(state, parts) && isRpcError(cause)) return lookAgainSoon(did);
    const error = toFailure(cause);
    const { failures } = await findIdentity(db, did);
    const due_at = secondsAfter(now(), Math.min(WAITS.longest, 2 ** (failures + 1)));
    await identities
      .set({ failures: failures + 1, due_at })
      .where("did", "=", did)
      .execute();
    if (state) await updateUnpublished(parts, state, { status: "failed", failure: error.message });
    parts.counter.inc({ event: "publish_failed" });
    logger.warn(
      { issuer: did, error: error.code === "INTERNAL_ERROR" ? cause : error },
      "The chain is not known to have an identity's latest state. It will be tried again",
    );
    throw error;
  }

  let isFirstRound = true;
  const following = repeat({ name: "publish", pauseMs: PAUSE_MS, logger }, async () => {
    // Putting the time off spares other replicas the same work. Nothing depends on that.
    const taking = identities.set({ due_at: secondsAfter(now(), WAITS.taken) }).returning("did");
    for (const { did } of await (isFirstRound ? taking : taking.where("due_at", "<=", now())).execute()) {
      // `fail` has logged it.
      if (!turns.has(did)) inTurn(did).catch(() => undefined);
    }
    isFirstRound = false;
  });

  return {
    async publish(did) {
      if (!(await hasPendingActions(db, did))) return "idle";
      const earlier = await firstUnpublished(db, did);
      const isRunning = earlier !== undefined && earlier.status !== "failed";
      await wishToPublish(db, did, secondsAfter(now(), isRunning ? WAITS.busy : WAITS.taken));
      if (isRunning) return "running";
      return (await inTurn(did)) ?? "running";
    },
    async retry(did) {
      const state = await firstUnpublished(db, did);
      return state && ((await inTurn(did)) ?? readState(db, state));
    },
    async stop(): Promise<void> {
      await following.stop();
      await Promise.allSettled(turns.values());
    },
  };
}

function toFailure(cause: unknown): VeilgateError {
  if (!(cause instanceof VeilgateError || cause instanceof BaseError)) {
    return new VeilgateError("INTERNAL_ERROR", "Publishing failed. The log has the cause.", { cause });
  }
  // viem's long message holds the RPC's URL, which may hold a key. Its first line doesn't.
  const hint = `${(cause instanceof VeilgateError && cause.hint) || ""} Nothing is lost, and the issuer tries again by itself.`;
  return new VeilgateError("PUBLISH_FAILED", reasonOf(cause), { hint: hint.trim(), cause });
}
