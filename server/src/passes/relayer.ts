import { randomUUID } from "node:crypto";
import { type SignedPass, VeilgateError } from "@veilgate/protocol";
import { type Broadcast, broadcast } from "@veilgate/protocol/internal/chain";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { feeCapOf, hashSecret, lockFor, requireFeeWithinCap } from "@veilgate/service";
import pLimit from "p-limit";
import { type Hash, type Hex, keccak256, parseTransaction } from "viem";
import type { Parts } from "../parts.js";
import type { Database, Tables } from "../tables.js";
import { toDate, toSeconds } from "../time.js";
import type { Gate } from "./gate.js";
import { type PreparedTransaction, prepareTransaction } from "./relay-transaction.js";

/** The seconds until a limit has room. */
type Limited = { retryAfter: number };

/** A verified session's pass. `did` is its holder, for the limits, since the pass itself may name no identity. */
type Earned = { sessionId: string; pass: SignedPass; did: string };

/** Submits a session's pass, once, and gives the transaction. */
export type Relayer = (earned: Earned) => Promise<{ txHash: Hash } | Limited>;

type Relay = Tables["gateway_relays"];
type Wanted = Earned & { prepared: PreparedTransaction };
type Finished = { txHash: Hash } | { failure: Exclude<Broadcast, "taken"> };

const HOUR = 3600;
const DAY = 24 * HOUR;
const MAX_WAITING = 32;
/** The seconds for which a relay that was stored but not sent goes ahead of new ones. Its pass ages meanwhile. */
const NONCE_HELD = 60;
/** An RPC's count is taken to lag by no more than this many transactions, and this many seconds. */
const LAG = { transactions: 32, seconds: 30 };

type RelayingParts = Pick<Parts, "db" | "gate" | "metrics" | "now" | "settings">;

export function createRelayer(parts: RelayingParts): Relayer {
  const { db, gate, settings, now } = parts;
  const account = settings.VEILGATE_RELAYER_KEY;
  // Waiting for the database's lock takes a connection, so this process's requests queue here first.
  const inTurn = pLimit(1);

  const find = (from: Database, sessionId: string): Promise<Relay | undefined> =>
    from.selectFrom("gateway_relays").selectAll().where("session_id", "=", sessionId).executeTakeFirst();

  /** The seconds until both limits have room. They are counted in the database, and so hold across replicas. */
  async function timeToWait(
    from: Database,
    { person, address }: Pick<Relay, "person" | "address">,
  ): Promise<number> {
    const newest = from.selectFrom("gateway_relays").select("sent_at").orderBy("sent_at", "desc").limit(1);
    const ofAll = await newest.offset(settings.VEILGATE_RELAYS_PER_HOUR - 1).executeTakeFirst();
    const ofPerson = await newest
      .where((row) => row.or([row("person", "=", person), row("address", "=", address)]))
      .offset(settings.VEILGATE_RELAYS_PER_PERSON - 1)
      .executeTakeFirst();
    const freeAt = Math.max(
      ofAll ? toSeconds(ofAll.sent_at) + HOUR : 0,
      ofPerson ? toSeconds(ofPerson.sent_at) + DAY : 0,
    );
    return freeAt - now();
  }

  /** Replicas share the account, and so its nonce. */
  function locked<Result>(work: (transaction: Database) => Promise<Result>): Promise<Result> {
    return db.transaction().execute(async (transaction) => {
      await lockFor(transaction, "gateway/relayer");
      return work(transaction);
    });
  }

  /** Stores a new relay, unless a limit is reached. One that is stored already goes again whatever gas costs now. */
  async function begin(
    into: Database,
    through: Gate,
    { sessionId, pass, did, prepared }: Wanted,
  ): Promise<Relay | Limited> {
    const person = hashSecret(pass.nullifier === "0" ? String(didToId(did)) : pass.nullifier);
    const who = { person, address: hashSecret(pass.user) };
    const retryAfter = await timeToWait(into, who);
    if (retryAfter > 0) return { retryAfter };
    requireFeeWithinCap(settings, through.chainId, prepared.fees, SEND_IT);
    const recent = await findRecent(into);
    const unconfirmed = await prepared.sign([...recent, ...(await sendWaiting(into, through))]);
    const times = { sent_at: toDate(now()), delete_at: toDate(now() + DAY) };
    const relay = { session_id: sessionId, ...who, tx_hash: keccak256(unconfirmed), unconfirmed, ...times };
    await into.insertInto("gateway_relays").values(relay).execute();
    return relay;
  }

  async function findRecent(from: Database): Promise<Hash[]> {
    const taken = await from
      .selectFrom("gateway_relays")
      .select("tx_hash")
      .where("unconfirmed", "is", null)
      .where("sent_at", ">", toDate(now() - LAG.seconds))
      .orderBy("sent_at", "desc")
      .limit(LAG.transactions)
      .execute();
    return taken.map(({ tx_hash }) => tx_hash as Hash);
  }

  /**
   * Sends the relays that another replica has stored but not sent, so that no new transaction takes their nonces.
   * Returns the relays that a node has accepted.
   */
  async function sendWaiting(into: Database, through: Gate): Promise<Hash[]> {
    const waiting = await into
      .selectFrom("gateway_relays")
      .selectAll()
      .where("unconfirmed", "is not", null)
      .where("sent_at", ">", toDate(now() - NONCE_HELD))
      .orderBy("sent_at")
      .execute();
    const taken: Hash[] = [];
    for (const relay of waiting) {
      const { to, chainId } = parseTransaction(relay.unconfirmed as Hex);
      if (!through.isAt(to, chainId)) continue;
      const outcome = await send(into, through, relay);
      if (outcome === "unknown") break;
      if (outcome === "taken") taken.push(relay.tx_hash as Hash);
    }
    return taken;
  }

  async function send(into: Database, through: Gate, { session_id, unconfirmed }: Relay): Promise<Broadcast> {
    if (unconfirmed === null) return "taken";
    const outcome = await broadcast(through.client, unconfirmed as Hex);
    if (outcome === "taken") {
      await into
        .updateTable("gateway_relays")
        .set({ unconfirmed: null })
        .where("session_id", "=", session_id)
        .execute();
      parts.metrics.relays.inc();
    }
    return outcome;
  }

  /**
   * Until a node accepts or refuses a relay, it stays stored: it counts against the limits, and a retry sends the
   * same bytes.
   */
  async function finish(into: Database, through: Gate, sessionId: string): Promise<Finished> {
    const relay = await find(into, sessionId);
    // The chain has meanwhile refused this relay, in another request for the same session.
    if (!relay) return { failure: "refused" };
    const outcome = await send(into, through, relay);
    if (outcome === "taken") return { txHash: relay.tx_hash as Hash };
    if (outcome !== "unknown")
      await into.deleteFrom("gateway_relays").where("session_id", "=", sessionId).execute();
    return { failure: outcome };
  }

  /**
   * A transaction that was mined just after a pause began has reverted, and its pass may be sent again. Its row stays
   * under another id, so each attempt counts against the limits.
   */
  async function forgetIfReverted({ client }: Gate, { session_id, tx_hash }: Relay): Promise<boolean> {
    const receipt = await client.getTransactionReceipt({ hash: tx_hash as Hash }).catch(() => undefined);
    if (receipt?.status !== "reverted") return false;
    await db
      .updateTable("gateway_relays")
      .set({ session_id: randomUUID() })
      .where("session_id", "=", session_id)
      .where("tx_hash", "=", tx_hash)
      .execute();
    return true;
  }

  return async (earned) => {
    const { sessionId, pass } = earned;
    if (!gate || !account)
      throw new VeilgateError("RELAY_DISABLED", "This gateway relays no passes.", { hint: SEND_IT });
    const earlier = await find(db, sessionId);
    if (earlier?.unconfirmed === null && !(await forgetIfReverted(gate, earlier)))
      return { txHash: earlier.tx_hash as Hash };
    if (!gate.isAt(pass.gate, pass.chainId)) {
      throw new VeilgateError("PASS_MISSING", "The session's pass is for a gate that is no longer in use.", {
        hint: "Open a new session, and prove again.",
      });
    }
    // A pass for a gate of version 1 names its holder's identity, and must not even be simulated.
    await gate.requireVersion();
    const prepared = await prepareTransaction(gate, account, pass, feeCapOf(settings, gate.chainId));
    if (inTurn.pendingCount >= MAX_WAITING)
      throw new VeilgateError("SERVICE_BUSY", "The relayer is full. Try again.");
    const result = await inTurn(async () => {
      // The transaction is stored before it is sent, so that a crash in between can't make the relayer pay twice.
      const relay = await locked(
        async (into) => (await find(into, sessionId)) ?? begin(into, gate, { ...earned, prepared }),
      );
      return "retryAfter" in relay ? relay : locked((into) => finish(into, gate, sessionId));
    });
    if ("failure" in result)
      throw new VeilgateError("RELAY_FAILED", failures[result.failure], { hint: SEND_IT });
    return result;
  };
}

const failures = {
  unknown: "The chain did not say whether it took the transaction. Asking again sends the same one.",
  refused: "The chain refused the relayer's transaction.",
  unfunded: "The relayer has run out of funds.",
};

export const SEND_IT = "Anyone can send the pass to the gate's admitWithPass.";
