import { randomUUID } from "node:crypto";
import type { RelayState, SignedPass } from "@veilgate/protocol";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { hashSecret } from "@veilgate/service";
import { type RawBuilder, sql } from "kysely";
import type { Hash } from "viem";
import type { Database, RelayRow } from "../tables.js";
import { toDate, toSeconds } from "../time.js";
import type { Queued } from "./gather.js";
import { locked, type Relaying } from "./relaying.js";

/** A verified session's pass. `did` is its holder, for the limits, since the pass itself may name no identity. */
export interface Earned {
  sessionId: string;
  secretHash: string;
  pass: SignedPass;
  did: string;
}

/** The seconds until a limit has room. */
export type Limited = { retryAfter: number };

const HOUR = 3600;
const DAY = 24 * HOUR;

/** A relay that was given up with no transaction, as in a pause or for want of funds, counts against no limit. */
const wasNotSent = sql<boolean>`(status = 'failed' and transaction_id is null)`;

export function findRelay(db: Database, sessionId: string): Promise<RelayRow | undefined> {
  return db.selectFrom("gateway_relays").selectAll().where("session_id", "=", sessionId).executeTakeFirst();
}

export function stateOfRelay({ status, tx_hash, failure }: RelayRow): RelayState {
  if (status === "waiting") return { status };
  return status === "failed"
    ? { status, failure: JSON.parse(failure as string) }
    : { status, txHash: tx_hash as Hash };
}

export function columnsOf(state: RelayState): Pick<RelayRow, "status" | "tx_hash" | "failure"> {
  const failure = state.status === "failed" && { code: state.failure.code, message: state.failure.message };
  return {
    status: state.status,
    tx_hash: "txHash" in state ? state.txHash : null,
    failure: failure ? JSON.stringify(failure) : null,
  };
}

/** Stores a pass as waiting, unless the relayer has it already or a limit is reached. */
export function enqueue(
  relaying: Relaying,
  { sessionId, secretHash, pass, did }: Earned,
): Promise<RelayRow | Limited> {
  const { db, now } = relaying;
  const person = hashSecret(pass.nullifier === "0" ? String(didToId(did)) : pass.nullifier);
  const who = { person, address: hashSecret(pass.user) };
  return locked(db, async (into) => {
    const earlier = await findRelay(into, sessionId);
    if (earlier && earlier.status !== "failed") return earlier;
    const retryAfter = await timeToWait({ ...relaying, db: into }, who);
    if (retryAfter > 0) return { retryAfter };
    await into.deleteFrom("gateway_relays").where("session_id", "=", sessionId).where(wasNotSent).execute();
    // An attempt that failed in a transaction stays under another id, so that it still counts against the limits.
    await into
      .updateTable("gateway_relays")
      .set({ session_id: randomUUID() })
      .where("session_id", "=", sessionId)
      .execute();
    const relay: RelayRow = {
      session_id: sessionId,
      secret_hash: secretHash,
      ...who,
      pass: JSON.stringify(pass),
      transaction_id: null,
      ...columnsOf({ status: "waiting" }),
      sent_at: toDate(now()),
      delete_at: toDate(now() + DAY),
    };
    await into.insertInto("gateway_relays").values(relay).execute();
    return relay;
  });
}

/** The seconds until both limits have room. They are counted in the database, and so hold across replicas. */
async function timeToWait(
  { db, settings, now }: Relaying,
  { person, address }: Pick<RelayRow, "person" | "address">,
): Promise<number> {
  const newest = db
    .selectFrom("gateway_relays")
    .select("sent_at")
    .where(({ not }) => not(wasNotSent))
    .orderBy("sent_at", "desc")
    .limit(1);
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

function toQueued({ session_id, pass, sent_at }: RelayRow): Queued {
  return { sessionId: session_id, pass: JSON.parse(pass as string), since: toSeconds(sent_at) };
}

export function isAmong(group: Queued[]): RawBuilder<boolean> {
  return sql`session_id = any(${group.map(({ sessionId }) => sessionId)}::uuid[])`;
}

const isUncarried = sql<boolean>`status = 'waiting' and transaction_id is null`;

/** The passes that no transaction carries, oldest first. */
export async function listUncarried(db: Database): Promise<Queued[]> {
  const rows = db.selectFrom("gateway_relays").selectAll().where(isUncarried).orderBy("sent_at");
  return (await rows.execute()).map(toQueued);
}

export async function areUncarried(db: Database, group: Queued[]): Promise<boolean> {
  const free = db.selectFrom("gateway_relays").select("session_id").where(isUncarried).where(isAmong(group));
  return (await free.execute()).length === group.length;
}

export async function listCarried(db: Database, transactionId: string): Promise<Queued[]> {
  const rows = db.selectFrom("gateway_relays").selectAll().where("transaction_id", "=", transactionId);
  return (await rows.execute()).map(toQueued);
}

export async function loadPasses(db: Database, group: Queued[], transactionId: string): Promise<void> {
  await db
    .updateTable("gateway_relays")
    .set({ transaction_id: transactionId })
    .where(isAmong(group))
    .execute();
}

/** Gives up passes, but for those that another replica has put in a transaction meanwhile. */
export async function failUncarried(
  db: Database,
  group: Queued[],
  failure: { code: string; message: string },
): Promise<void> {
  await db
    .updateTable("gateway_relays")
    .set(columnsOf({ status: "failed", failure }))
    .where(isAmong(group))
    .where(isUncarried)
    .execute();
}

/** The passes that a voiding covers, whether or not it has reached the gate yet. */
export async function findVoided(db: Database, passes: SignedPass[]): Promise<SignedPass[]> {
  const voidings = await db
    .selectFrom("gateway_voidings")
    .select(["chain_id", "policy", "address", "proved_at"])
    .where(sql<boolean>`address = any(${passes.map(({ user }) => user)}::text[])`)
    .execute();
  return passes.filter(({ chainId, policy, user, provedAt }) =>
    voidings.some(
      (row) =>
        row.address === user &&
        row.policy === policy &&
        row.chain_id === String(chainId) &&
        provedAt <= toSeconds(row.proved_at),
    ),
  );
}

/** The passes that are neither mined nor given up. */
export async function readBacklog({
  db,
  now,
}: Relaying): Promise<{ backlog: number; oldestSeconds: number }> {
  const { total, oldest } = await db
    .selectFrom("gateway_relays")
    .select(({ fn }) => [fn.countAll().as("total"), fn.min<Date | null>("sent_at").as("oldest")])
    .where("status", "in", ["waiting", "sent"])
    .where("pass", "is not", null)
    .executeTakeFirstOrThrow();
  return { backlog: Number(total), oldestSeconds: oldest ? Math.max(0, now() - toSeconds(oldest)) : 0 };
}
