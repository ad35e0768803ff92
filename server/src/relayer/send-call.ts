import { broadcast } from "@veilgate/protocol/internal/chain";
import { type Hex, keccak256 } from "viem";
import { onChain } from "../passes/gate.js";
import type { Database, TransactionRow } from "../tables.js";
import { firstOffer } from "./fees.js";
import { locked, type Market, type Relaying } from "./relaying.js";
import { addTransaction, type Call, listTransactions, updateTransaction } from "./transaction-store.js";

/** A call that the gate would take now, at a price within the cap. */
export interface Prepared {
  call: Call;
  deadline: number;
  market: Market;
}

/** The rows that a call is for: passes, or voidings. Both functions run under the relayer's lock. */
export interface Cargo {
  isUncarried(db: Database): Promise<boolean>;
  load(db: Database, transactionId: string): Promise<unknown>;
}

/**
 * Puts a call in a new transaction, and broadcasts that. If the account has no funds for it, the transaction is
 * forgotten, so that it holds up no later one, and its cargo waits again. Gives nothing if another replica was quicker.
 */
export async function sendCall(
  relaying: Relaying,
  prepared: Prepared,
  cargo: Cargo,
): Promise<"carried" | "unfunded" | undefined> {
  const { db, gate } = relaying;
  const row = await carry(relaying, prepared, cargo);
  if (!row) return undefined;
  const outcome = await broadcast(gate.client, row.signed as Hex);
  if (outcome === "unfunded" && (await forget(relaying, row))) return outcome;
  if (outcome === "taken")
    await updateTransaction(db, row, {}, { status: "sent", txHash: keccak256(row.signed as Hex) });
  return "carried";
}

async function carry(
  relaying: Relaying,
  { call, deadline, market }: Prepared,
  cargo: Cargo,
): Promise<TransactionRow | undefined> {
  const { gate, account, feeCap } = relaying;
  const counted = await onChain(
    gate.client.getTransactionCount({ address: account.address, blockTag: "pending" }),
  );
  return locked(relaying.db, async (db) => {
    if (!(await cargo.isUncarried(db))) return undefined;
    // An RPC's count can lag behind the transactions that it has taken, and leaves out those that it has dropped.
    const last = (await listTransactions({ ...relaying, db })).findLast(
      ({ sender }) => sender === account.address,
    );
    const nonce = Math.max(counted, (last?.nonce ?? -1) + 1);
    const offer = { ...call, ...firstOffer(market.estimate, feeCap), nonce };
    const row = await addTransaction({ ...relaying, db }, offer, market, deadline);
    await cargo.load(db, row.id);
    return row;
  });
}

/** The database unloads a deleted transaction's voidings by itself. */
function forget({ db }: Relaying, { id, version }: TransactionRow): Promise<boolean> {
  return db.transaction().execute(async (into) => {
    const { numDeletedRows } = await into
      .deleteFrom("gateway_transactions")
      .where("id", "=", id)
      .where("version", "=", version)
      .executeTakeFirst();
    if (numDeletedRows === 0n) return false;
    await into
      .updateTable("gateway_relays")
      .set({ transaction_id: null })
      .where("transaction_id", "=", id)
      .execute();
    return true;
  });
}
