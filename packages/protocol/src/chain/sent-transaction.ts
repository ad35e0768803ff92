import type { Address, Client, Hash, TransactionReceipt } from "viem";
import { getTransaction, getTransactionCount, getTransactionReceipt } from "viem/actions";

/**
 * A transaction's sender and nonce. A chain's node forgets a replaced transaction, so a page must keep these.
 *
 * @example
 * const slot: TransactionSlot = { from: "0x70997970C51812dc3A010C7d01b50e0d17dc79C8", nonce: 3 };
 */
export interface TransactionSlot {
  from: Address;
  nonce: number;
}

/**
 * What became of a sent transaction. `replaced` means that another one took its nonce, which may be the same call at
 * a higher fee.
 *
 * @example
 * const succeeded = (fate: TransactionFate) => fate.status === "mined" && fate.receipt.status === "success";
 */
export type TransactionFate =
  | { status: "mined"; receipt: TransactionReceipt }
  | { status: "pending"; slot: TransactionSlot | undefined }
  | { status: "replaced" };

/**
 * Looks once at a sent transaction, and says whether it is pending, mined or replaced. Pass the `slot` that an
 * earlier look gave, or a replacement can't be seen.
 *
 * @example
 * import { readTransactionFate, type SigningClient } from "@veilgate/protocol";
 * import type { Hex } from "viem";
 *
 * declare const client: SigningClient, hash: Hex;
 *
 * const first = await readTransactionFate(client, hash);
 * // Later, even after a reload:
 * if (first.status === "pending") console.log((await readTransactionFate(client, hash, first.slot)).status);
 */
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
