import { type RelayState, VeilgateError } from "@veilgate/protocol";
import { MAX_BATCHED_PASSES } from "@veilgate/protocol/internal/gate";
import type { RelayerReport } from "@veilgate/protocol/internal/gateway";
import { feeCapOf, type Logger, matchesAny, repeat } from "@veilgate/service";
import pLimit from "p-limit";
import type { Hash } from "viem";
import { type Gate, onChain } from "../passes/gate.js";
import { isUuid } from "../sessions/store.js";
import type { RelayRow } from "../tables.js";
import { createFollower } from "./follower.js";
import { preparePass } from "./prepare-passes.js";
import { type Earned, enqueue, findRelay, type Limited, readBacklog, stateOfRelay } from "./relay-store.js";
import { PROVE_AGAIN, type Relaying, readMarket, SEND_IT } from "./relaying.js";
import type { Prepared } from "./send-call.js";
import { sendDuePasses } from "./send-passes.js";
import { sendVoidings } from "./send-voidings.js";

/** A transaction that a node holds, or word that the pass is waiting for its batch, or the limit that was reached. */
type Submitted = { txHash: Hash } | { status: "waiting" } | Limited;

/**
 * Takes passes, and voidings of them, to the gate at the operator's cost. A pass waits in `gateway_relays` until a row of
 * `gateway_transactions` carries it, and any replica pushes that transaction until it is mined.
 */
export interface Relayer {
  /** Takes a session's pass, once. */
  submit(earned: Earned): Promise<Submitted>;
  read(sessionId: string, secret: string | undefined): Promise<RelayState>;
  report(): Promise<RelayerReport>;
  /** Says that voidings have been queued. */
  wake(): void;
  stop(): Promise<void>;
}

const MAX_WAITING = MAX_BATCHED_PASSES;
const ROUND_MS = 1000;
/** A page's polls cause at most one look in this time. */
const POLL_MS = 2000;
const UNCARRIED_PAUSE_MS = 5000;
const BALANCE_PAUSE_MS = { busy: 10_000, idle: 5 * 60_000 };

/** Gives nothing if the gateway has no relayer's key. */
export function startRelayer(
  parts: Pick<Relaying, "bans" | "db" | "metrics" | "now" | "settings"> & { gate: Gate | undefined },
  logger: Logger,
): Relayer | undefined {
  const { db, gate, metrics, settings } = parts;
  const account = settings.VEILGATE_RELAYER_KEY;
  if (!gate || !account) return undefined;
  const relaying: Relaying = {
    ...parts,
    gate,
    account,
    logger,
    feeCap: feeCapOf(settings, gate.chainId),
    sendAgain: () => sending.wake(),
  };
  const follower = createFollower(relaying);
  // Waiting for the database's lock takes a connection, so this process's requests queue here first.
  const inTurn = pLimit(1);
  const maxWait = settings.VEILGATE_BATCH_SECONDS;
  let nextRound: { arrivals: Map<string, Prepared>; done: Promise<void> } | undefined;

  /** Passes that arrive while the relayer is busy share its next round, and so a batch, without any wait of their own. */
  function joinRound(arrival?: { sessionId: string; prepared: Prepared }): Promise<void> {
    if (!nextRound) {
      const arrivals = new Map<string, Prepared>();
      const done = inTurn(() => {
        nextRound = undefined;
        return sendDuePasses(relaying, arrivals);
      });
      nextRound = { arrivals, done };
    }
    if (arrival) nextRound.arrivals.set(arrival.sessionId, arrival.prepared);
    return nextRound.done;
  }

  /** A failed look changes nothing, so the caller gets what was last known. */
  async function refresh(sessionId: string, maxAgeMs: number): Promise<RelayRow | undefined> {
    const known = await findRelay(db, sessionId);
    if (!known?.transaction_id) return known;
    await follower.follow(known.transaction_id, maxAgeMs).catch((error) => {
      if (!(error instanceof VeilgateError)) throw error;
    });
    return findRelay(db, sessionId);
  }

  async function begin(earned: Earned, known: RelayRow | undefined): Promise<Limited | undefined> {
    const { sessionId, pass } = earned;
    if (!relaying.gate.isAt(pass.gate, pass.chainId)) {
      const message = "The session's pass is for a gate that is no longer in use.";
      throw new VeilgateError("PASS_MISSING", message, { hint: PROVE_AGAIN });
    }
    const prepared = await preparePass(relaying, pass, { isTakenOn: known?.status === "waiting" });
    if (inTurn.pendingCount >= MAX_WAITING)
      throw new VeilgateError("SERVICE_BUSY", "The relayer is full. Try again.");
    const relay = await inTurn(enqueue, relaying, earned);
    if ("retryAfter" in relay) return relay;
    if (maxWait > 0) setTimeout(sending.wake, maxWait * 1000).unref();
    await joinRound({ sessionId, prepared }).catch(async (error) => {
      // The round may have failed only at a later pass.
      if (!(await findRelay(db, sessionId))?.transaction_id) throw error;
    });
    return undefined;
  }

  async function submit(earned: Earned): Promise<Submitted> {
    let relay = await refresh(earned.sessionId, 0);
    // The second attempt is for a nonce that an RPC's lag made look free.
    for (let attempt = 1; attempt <= 2 && needsTransaction(relay, attempt); attempt++) {
      const limited = await begin(earned, relay);
      if (limited) return limited;
      relay = await findRelay(db, earned.sessionId);
      if (maxWait > 0 && relay?.status === "waiting" && !relay.transaction_id) return { status: "waiting" };
      if (relay?.status === "waiting") relay = await refresh(earned.sessionId, 0);
    }
    const state = relay && stateOfRelay(relay);
    if (state && "txHash" in state) return { txHash: state.txHash };
    const message = state?.status === "failed" ? state.failure.message : NOT_YET_TAKEN;
    throw new VeilgateError("RELAY_FAILED", message, { hint: SEND_IT });
  }

  let balanceReadAt = -Infinity;
  async function readBalance(): Promise<bigint> {
    balanceReadAt = performance.now();
    const balance = await onChain(relaying.gate.client.getBalance({ address: relaying.account.address }));
    metrics.relayerBalance.set({ address: relaying.account.address }, Number(balance));
    return balance;
  }

  let hasSpent = false;
  const following = repeat({ name: "relays", pauseMs: ROUND_MS, logger }, async () => {
    hasSpent = (await follower.followAll()) || hasSpent;
  });
  const sending = repeat({ name: "waiting passes", pauseMs: UNCARRIED_PAUSE_MS, logger }, () => joinRound());
  const voiding = repeat({ name: "voidings", pauseMs: UNCARRIED_PAUSE_MS, logger }, () =>
    inTurn(sendVoidings, relaying),
  );
  const measuring = repeat({ name: "relayer's metrics", pauseMs: ROUND_MS, logger }, async () => {
    const { backlog, oldestSeconds } = await readBacklog(relaying);
    metrics.relayerBacklog.set(backlog);
    metrics.relayerOldest.set(oldestSeconds);
    if (performance.now() - balanceReadAt < BALANCE_PAUSE_MS[hasSpent ? "busy" : "idle"]) return;
    hasSpent = false;
    await readBalance();
  });

  return {
    submit,
    async read(sessionId, secret) {
      const known = isUuid(sessionId) ? await findRelay(db, sessionId) : undefined;
      if (!known) throw new VeilgateError("NOT_FOUND", "The relayer does not have this session's pass.");
      if (!matchesAny(secret, known.secret_hash ? [known.secret_hash] : []))
        throw new VeilgateError("UNAUTHORIZED", "This needs the session's secret, as a bearer token.");
      return stateOfRelay((await refresh(sessionId, POLL_MS)) ?? known);
    },
    async report() {
      const [balance, { estimate }, backlog] = await Promise.all([
        readBalance(),
        readMarket(relaying),
        readBacklog(relaying),
      ]);
      const [feePerGas, feeCap] = [String(estimate.maxFeePerGas), String(relaying.feeCap)];
      const funds = { address: account.address, balance: String(balance), feePerGas, feeCap };
      return { ...funds, ...backlog, batchSeconds: maxWait };
    },
    wake: voiding.wake,
    async stop(): Promise<void> {
      await Promise.all([following.stop(), sending.stop(), voiding.stop(), measuring.stop()]);
    },
  };
}

/** A pass whose relay has failed is tried again, as after a pause, but only once for each request. */
function needsTransaction(relay: RelayRow | undefined, attempt: number): boolean {
  if (relay?.status === "waiting") return relay.transaction_id === null;
  return attempt === 1 && (!relay || relay.status === "failed");
}

const NOT_YET_TAKEN =
  "No node has taken the transaction yet. The relayer goes on trying until the pass expires.";
