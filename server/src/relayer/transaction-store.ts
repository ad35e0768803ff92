import { randomUUID } from "node:crypto";
import type { RelayState, VeilgateError } from "@veilgate/protocol";
import { recordSent } from "@veilgate/protocol/internal/chain";
import { type Address, type FeeValuesEIP1559, type Hex, keccak256 } from "viem";
import type { Database, TransactionRow } from "../tables.js";
import { toDate } from "../time.js";
import type { Queued } from "./gather.js";
import { columnsOf, isAmong } from "./relay-store.js";
import type { Market, Relaying } from "./relaying.js";

export interface Call {
  to: Address;
  data?: Hex | undefined;
  gas: bigint;
}

/** What is signed for a nonce. */
export interface Offer extends Call, FeeValuesEIP1559 {
  nonce: number;
}

/** A transaction that nobody has settled by then belongs to a key or a chain that is no longer in use. */
export const OPEN_FOR = 7 * 86_400;

export async function sign(
  { account, gate }: Relaying,
  offer: Offer,
  { time }: Market,
): Promise<Pick<TransactionRow, "signed" | "sent" | "priced_at"> & { signed: Hex }> {
  const signed = await account.signTransaction({ ...offer, chainId: gate.chainId });
  const sent = recordSent({ ...offer, hash: keccak256(signed), from: account.address });
  return { signed, sent: JSON.stringify(sent), priced_at: toDate(time) };
}

/** Signs and stores a transaction, which must happen before it is broadcast. `deadline` is that of its passes, if any. */
export async function addTransaction(
  relaying: Relaying,
  offer: Offer,
  market: Market,
  deadline?: number,
): Promise<TransactionRow> {
  const signing = await sign(relaying, offer, market);
  const row: TransactionRow = {
    id: randomUUID(),
    chain_id: String(relaying.gate.chainId),
    sender: relaying.account.address,
    nonce: offer.nonce,
    status: "open",
    version: 0,
    ...signing,
    carriers: JSON.stringify(deadline === undefined ? [] : [keccak256(signing.signed)]),
    deadline: toDate(deadline ?? market.time),
    delete_at: toDate(market.time + OPEN_FOR),
  };
  await relaying.db.insertInto("gateway_transactions").values(row).execute();
  return row;
}

/** This chain's transactions, of any key, by nonce. */
export function listTransactions({ db, gate }: Relaying): Promise<TransactionRow[]> {
  return db
    .selectFrom("gateway_transactions")
    .selectAll()
    .where("chain_id", "=", String(gate.chainId))
    .orderBy("nonce")
    .execute();
}

/** The passes of a transaction whose state is not that of the rest. */
export interface Exceptions {
  banned?: { queued: Queued; ban: VeilgateError }[];
  /** These wait for another transaction, unless they have failed. */
  spared?: Queued[];
}

/**
 * Changes a transaction and the state of its passes or voidings together. Gives nothing if another replica has changed it since
 * it was read, and then the caller must not act on it.
 */
export function updateTransaction(
  db: Database,
  { id, version }: TransactionRow,
  changes: Partial<TransactionRow>,
  state?: RelayState,
  { banned = [], spared = [] }: Exceptions = {},
): Promise<TransactionRow | undefined> {
  return db.transaction().execute(async (into) => {
    const row = await into
      .updateTable("gateway_transactions")
      .set({ ...changes, version: Object.keys(changes).length > 0 ? version + 1 : version })
      .where("id", "=", id)
      .where("version", "=", version)
      .returningAll()
      .executeTakeFirst();
    if (!row || !state) return row;
    const carried = into.updateTable("gateway_relays").where("transaction_id", "=", id);
    for (const { queued, ban } of banned)
      await carried
        .set(columnsOf({ status: "failed", failure: ban }))
        .where(isAmong([queued]))
        .execute();
    if (spared.length > 0)
      await carried
        .set({ ...columnsOf({ status: "waiting" }), transaction_id: null })
        .where(isAmong(spared))
        .where("status", "<>", "failed")
        .execute();
    await carried
      .set({ ...columnsOf(state), ...(row.status === "replaced" && { transaction_id: null }) })
      // A failure stands unless the pass is seen in a block after all.
      .$if(state.status !== "mined", (query) => query.where("status", "<>", "failed"))
      .execute();
    // A voiding is never given up. If its transaction fails, it waits for another.
    const isLost = state.status === "failed" || row.status === "replaced";
    await into
      .updateTable("gateway_voidings")
      .set({ is_done: state.status === "mined", ...(isLost && { transaction_id: null }) })
      .where("transaction_id", "=", id)
      .execute();
    return row;
  });
}
