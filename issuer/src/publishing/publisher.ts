import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { type Logger, repeat } from "@veilgate/service";
import { sql } from "kysely";
import { BaseError } from "viem";
import type { RevokingParts } from "../credentials/revocation.js";
import { findIdentity } from "../identities/identities.js";
import { continueRotation, IS_ROTATING } from "../identities/rotations.js";
import { secondsAfter } from "../parts.js";
import type { StateRow } from "../tables.js";
import { ignoreRpcError, isFresh, isOnItsWay, isRpcError, lacksOldState } from "./lag.js";
import { createNextState, hasPendingActions, wishToPublish } from "./next-state.js";
import { reconcile } from "./reconcile.js";
import { batchDueAt } from "./revocation-times.js";
import { type SendingParts, sendState, UnknownOutcome } from "./send-state.js";
import { firstUnpublished, latestPublished, readState, stateAfter, updateUnpublished } from "./states.js";

/**
 * Brings each identity's chain up to its database. All that it knows is stored, and each step can be repeated, so
 * it needs no lease: any replica takes up the work wherever another left it.
 */
export interface Publisher {
  /**
   * Publishes the waiting changes, and returns the state that it sent. If a state is already on its way, they are
   * published after it.
   */
  publish(did: string): Promise<StateRow | "idle" | "running">;
  /** Sends the state that has not reached the chain again, without waiting for its time. */
  retry(did: string): Promise<StateRow | undefined>;
  stop(): Promise<void>;
}

const PAUSE_MS = 250;
/** Identities that the background work attends to at once. Each takes a connection, and perhaps a gigabyte to prove. */
const AT_ONCE = 4;
/** In seconds: while a transaction is awaited, while one replica is at work, while all is published, and at most after failures. */
const WAITS = { busy: 1, taken: 30, idle: 60, longest: 600 };

/** An SQL condition on `issuer_identities`: whether the chain lacks the identity's last state. */
const IS_BEHIND = sql<boolean>`(
  select status <> 'published' from issuer_states where did = issuer_identities.did order by number desc limit 1
)`;

type PublishingParts = SendingParts & RevokingParts;

export function startPublisher(parts: PublishingParts, logger: Logger): Publisher {
  const { db, now } = parts;
  const turns = new Map<string, Promise<unknown>>();
  const identities = db.updateTable("issuer_identities");

  /** Runs one attempt at a time for each identity, so that this process never proves a transition twice. */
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
    if ((await reconcile(parts, did)) === "lagging") return lookAgainSoon(did);
    const identity = await findIdentity(db, did);
    await continueRotation(parts, identity);
    const previous = await latestPublished(db, did);
    const state = (await stateAfter(db, previous)) ?? (await createNextState(parts, previous));
    if (!state) return schedule(did, secondsAfter(now(), WAITS.busy));

    const [sent] = await Promise.allSettled([sendState(parts, identity, state)]);
    const reconciled = await reconcile(parts, did).catch(ignoreRpcError);
    const current = await readState(db, state);
    // The contract refuses a state that another replica has published meanwhile, and that is no failure.
    if (sent.status === "rejected" && current.status !== "published") {
      const isLag =
        reconciled === "lagging" ||
        (isRpcError(sent.reason) && isOnItsWay(current, parts)) ||
        (lacksOldState(sent.reason) && isFresh(previous, parts));
      if (isLag) return lookAgainSoon(did);
      throw sent.reason;
    }
    // A quick chain has mined a new transaction by the next round.
    const hasMoved = current.status !== state.status && ["pending", "published"].includes(current.status);
    await schedule(did, secondsAfter(now(), hasMoved ? 0 : WAITS.busy));
    return current;
  }

  /** Looks again at `soon` if work is left. It is one statement, since another replica may be making a state. */
  async function schedule(did: string, soon: Date): Promise<undefined> {
    const later = secondsAfter(now(), WAITS.idle);
    await identities
      .set({
        due_at: sql`case when wishes > 0 or ${IS_BEHIND} or ${IS_ROTATING} then ${soon}::timestamptz
          else least(${later}::timestamptz, ${batchDueAt(parts)}) end`,
        // A transaction that is sent and then reverts has not mended anything yet.
        failures: sql`case when ${IS_BEHIND} then failures else 0 end`,
      })
      .where("did", "=", did)
      .execute();
    return undefined;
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
    if (state && isOnItsWay(state, parts) && isRpcError(cause)) return lookAgainSoon(did);
    const error = toFailure(cause);
    const { failures } = await findIdentity(db, did);
    // Fees can fall at any time, and a look at them costs nothing.
    const longest = error.code === "FEE_TOO_HIGH" ? WAITS.idle : WAITS.longest;
    const due_at = secondsAfter(now(), Math.min(longest, 2 ** (failures + 1)));
    await identities
      .set({ failures: failures + 1, due_at })
      .where("did", "=", did)
      .execute();
    // A failed read says nothing about a transaction that a node has taken.
    const mayBeMined =
      state &&
      (isRpcError(cause)
        ? state.status === "pending" && state.signed
        : cause instanceof UnknownOutcome && isOnItsWay(state, parts));
    if (state && !mayBeMined)
      await updateUnpublished(parts, state, { status: "failed", failure: error.message });
    parts.counter.inc({ event: "publish_failed" });
    logger.warn(
      { issuer: did, error: error.code === "INTERNAL_ERROR" ? cause : error },
      error.code === "DATABASE_BEHIND"
        ? `${error.message} ${error.hint}`
        : "The chain is not known to have an identity's latest state. It will be tried again",
    );
    throw error;
  }

  /** Claims the identities that are due. Those that have something to publish come first. */
  function takeDue(most: number): Promise<{ did: string }[]> {
    const due = db
      .selectFrom("issuer_identities")
      .select("did")
      .where("due_at", "<=", now())
      .where(
        sql<boolean>`did <> all(${[...turns.keys(), ...parts.settings.VEILGATE_ABANDONED_IDENTITIES]}::text[])`,
      )
      .orderBy(sql`wishes > 0 or ${IS_BEHIND} or ${IS_ROTATING} or ${batchDueAt(parts)} is not null`, "desc")
      .orderBy("due_at")
      .limit(most)
      .forNoKeyUpdate()
      .skipLocked();
    // Postponing `due_at` only spares other replicas the same work. Correctness doesn't depend on it.
    return identities
      .set({ due_at: secondsAfter(now(), WAITS.taken) })
      .where("did", "=", sql<string>`any(array(${due}))`)
      .returning("did")
      .execute();
  }

  let isFirstRound = true;
  let working = 0;
  let hasBacklog = false;
  const following = repeat({ name: "publish", pauseMs: PAUSE_MS, logger }, async () => {
    if (isFirstRound) await identities.set({ due_at: now() }).execute();
    isFirstRound = false;
    const free = AT_ONCE - working;
    const taken = free > 0 ? await takeDue(free) : [];
    hasBacklog = taken.length === free;
    working += taken.length;
    for (const { did } of taken) {
      // `fail` has logged it.
      void Promise.allSettled([inTurn(did)]).then(() => {
        working--;
        if (hasBacklog) following.wake();
      });
    }
  });

  return {
    async publish(did) {
      if (!(await hasPendingActions(db, did))) return "idle";
      const earlier = await firstUnpublished(db, did);
      const isRunning = earlier !== undefined && earlier.status !== "failed";
      const latest = secondsAfter(now(), isRunning ? WAITS.busy : WAITS.taken);
      await db.transaction().execute((transaction) => wishToPublish(transaction, did, latest));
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
  // Trying again doesn't mend this, and its hint says what does.
  if (cause instanceof VeilgateError && cause.code === "DATABASE_BEHIND") return cause;
  if (!(cause instanceof VeilgateError || cause instanceof BaseError)) {
    return new VeilgateError("INTERNAL_ERROR", "Publishing failed. The log has the cause.", { cause });
  }
  // viem's long message holds the RPC's URL, which may hold a key. Its first line doesn't.
  const hint = `${(cause instanceof VeilgateError && cause.hint) || ""} Nothing is lost, and the issuer tries again by itself.`;
  const code =
    cause instanceof VeilgateError && cause.code === "FEE_TOO_HIGH" ? cause.code : "PUBLISH_FAILED";
  return new VeilgateError(code, reasonOf(cause), { hint: hint.trim(), cause });
}
