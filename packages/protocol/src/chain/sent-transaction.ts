import {
  type Address,
  type Client,
  type Hash,
  type Hex,
  keccak256,
  type RpcTransaction,
  type TransactionReceipt,
  toHex,
} from "viem";
import { getTransactionReceipt } from "viem/actions";

/** An RPC's nodes differ in what they hold, so one miss is not a drop. */
const DROPPED_AFTER_MS = 60_000;

/**
 * What to keep of a sent transaction, as JSON, so that its fate can be read after a reload or a restart. The hash is
 * enough to start with. Each look adds what it learnt, because a node forgets a transaction that was replaced.
 *
 * @example
 * import type { Hash } from "viem";
 *
 * declare const hash: Hash;
 * const sent: SentTransaction = { hash };
 */
export interface SentTransaction {
  hash: Hash;
  /** The hashes under which the same call was sent before, with the same nonce. */
  earlier?: Hash[] | undefined;
  from?: Address | undefined;
  nonce?: number | undefined;
  /** A digest of its recipient, value and data, by which a faster copy is told from a cancellation. */
  call?: Hash | undefined;
  /** Since when the RPC has not had it, in milliseconds. */
  missingSince?: number | undefined;
}

/**
 * What became of a sent transaction. Only `mined` is a success, and only `reverted` and `replaced` are failures. A
 * reorganisation can undo any of the three until its block is final.
 *
 * - `mined`: the call succeeded. With `spedUp`, it did so under another hash, which the receipt has.
 * - `reverted`: the call is in a block, and did nothing.
 * - `replaced`: the transaction `by` took its nonce, and is not the same call. With `cancelled`, it called nothing.
 * - `dropped`: the RPC has not had it for a minute, and its nonce is free. Send it again, with that nonce.
 * - `pending`: the RPC holds it.
 * - `unknown`: the RPC does not have it just now, or a read failed with `error`. Look again later.
 *
 * @example
 * const failed = ({ status }: TransactionFate) => status === "reverted" || status === "replaced";
 */
export type TransactionFate = {
  /** The record to keep for the next look. */
  sent: SentTransaction;
} & (
  | { status: "mined"; receipt: TransactionReceipt; spedUp: boolean }
  | { status: "reverted"; receipt: TransactionReceipt }
  | { status: "replaced"; by: Hash; cancelled: boolean }
  | { status: "dropped" }
  | { status: "pending" }
  | { status: "unknown"; error?: unknown }
);

interface Call {
  to?: Address | null | undefined;
  value?: bigint | Hex | undefined;
  data?: Hex | undefined;
}

const digestOf = ({ to, value, data = "0x" }: Call): Hash =>
  keccak256(toHex(`${to ?? ""} ${BigInt(value ?? 0)} ${data}`.toLowerCase()));

/** The whole record of a transaction, for a sender that chose its nonce. Keep it before the broadcast. */
export function recordSent(sent: Call & { hash: Hash; from: Address; nonce: number }): SentTransaction {
  return { hash: sent.hash, from: sent.from, nonce: sent.nonce, call: digestOf(sent) };
}

/**
 * Looks once at a sent transaction, and says what became of it. It never throws, since a failed read says nothing
 * about the transaction. Give each look the `sent` of the one before, or a replacement can't be seen.
 *
 * @example
 * import { readTransactionFate, type SigningClient } from "@veilgate/protocol";
 *
 * declare const client: SigningClient;
 *
 * const fate = await readTransactionFate(client, JSON.parse(localStorage.getItem("sent") ?? ""));
 * localStorage.setItem("sent", JSON.stringify(fate.sent));
 * if (fate.status === "mined") console.log(fate.receipt.transactionHash);
 */
export async function readTransactionFate(client: Client, known: SentTransaction): Promise<TransactionFate> {
  const { hash, earlier = [], missingSince = Date.now() } = known;
  let sent: SentTransaction = { ...known, missingSince: undefined };

  async function readMined(minedAs: Hash): Promise<TransactionFate | undefined> {
    const receipt = await getTransactionReceipt(client, { hash: minedAs }).catch((error) => {
      if (error?.name !== "TransactionReceiptNotFoundError") throw error;
    });
    if (!receipt) return undefined;
    return receipt.status === "success"
      ? { sent, status: "mined", receipt, spedUp: minedAs !== hash }
      : { sent, status: "reverted", receipt };
  }

  try {
    for (const own of new Set([hash, ...earlier])) {
      const mined = await readMined(own);
      if (mined) return mined;
    }
    const held = await client.request({ method: "eth_getTransactionByHash", params: [hash] });
    if (held)
      sent = { ...sent, ...recordSent({ ...held, hash, nonce: Number(held.nonce), data: held.input }) };
    const { from, nonce } = sent;
    // A wallet may send through a private pool, so one that was never seen is not called dropped.
    if (!from || nonce === undefined) return { sent, status: "unknown" };

    const isTakenAt = async (block: Hex | "latest"): Promise<boolean> =>
      Number(await client.request({ method: "eth_getTransactionCount", params: [from, block] })) > nonce;
    if (held?.blockNumber || !(await isTakenAt("latest"))) {
      if (held) return { sent, status: "pending" };
      const status = Date.now() - missingSince < DROPPED_AFTER_MS ? "unknown" : "dropped";
      return { sent: { ...sent, missingSince }, status };
    }

    // A used nonce and no receipt may only be lag, so a replacement must be seen in its block.
    const taker = (await readFirstBlockWhere(client, isTakenAt)).find(
      (mined) => Number(mined.nonce) === nonce && mined.from.toLowerCase() === from.toLowerCase(),
    );
    if (!taker) return { sent, status: "unknown" };
    if ([hash, ...earlier].includes(taker.hash) || digestOf({ ...taker, data: taker.input }) === sent.call)
      return (await readMined(taker.hash)) ?? { sent, status: "pending" };
    return { sent, status: "replaced", by: taker.hash, cancelled: taker.input === "0x" };
  } catch (error) {
    return { sent: { ...sent, missingSince: known.missingSince }, status: "unknown", error };
  }
}

/** The transactions of the first block that passes a test. It searches back from the head, as old state may be pruned. */
async function readFirstBlockWhere(
  client: Client,
  passes: (block: Hex) => Promise<boolean>,
): Promise<RpcTransaction[]> {
  let high = Number(await client.request({ method: "eth_blockNumber" }));
  let low = -1;
  for (let step = 1; high - low > 1; step *= 2) {
    const probe = Math.max(high - step, Math.floor((low + high) / 2));
    if (await passes(toHex(probe))) high = probe;
    else low = probe;
  }
  const block = await client.request({ method: "eth_getBlockByNumber", params: [toHex(high), true] });
  return (block?.transactions ?? []) as RpcTransaction[];
}
