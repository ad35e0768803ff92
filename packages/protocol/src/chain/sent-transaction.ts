import type { Address, Client, Hash, TransactionReceipt } from "viem";
import { getTransaction, getTransactionCount, getTransactionReceipt } from "viem/actions";

/** A transaction's place among its sender's. A node forgets a replaced transaction, so a page must keep this. */
export interface TransactionSlot {
  from: Address;
  nonce: number;
}

/** `replaced` means that another transaction took its nonce. That one may be the same call at a higher fee. */
export type TransactionFate =
  | { status: "mined"; receipt: TransactionReceipt }
  | { status: "pending"; slot: TransactionSlot | undefined }
  | { status: "replaced" };

/** One look at a sent transaction, for a page that may be reloaded. Pass the `slot` that an earlier look gave. */
export async function readTransactionFate(
  client: Client,
  hash: Hash,
  slot?: TransactionSlot,
): Promise<TransactionFate> {
  // The count is read first, so that a transaction that is mined between the two reads is not called replaced.
  const isTaken = slot && (await getTransactionCount(client, { address: slot.from })) > slot.nonce;
  const receipt = await getTransactionReceipt(client, { hash }).catch((error) => {
    if (error?.name !== "TransactionReceiptNotFoundError") throw error;
  });
  if (receipt) return { status: "mined", receipt };
  if (slot && !isTaken) return { status: "pending", slot };
  const held = await getTransaction(client, { hash }).catch((error) => {
    if (error?.name !== "TransactionNotFoundError") throw error;
  });
  // A node may have a mined transaction before it has the receipt.
  if (isTaken && !held?.blockNumber) return { status: "replaced" };
  return { status: "pending", slot: held ? { from: held.from, nonce: held.nonce } : undefined };
}
