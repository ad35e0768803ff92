import type { Client } from "viem";
import { classifyRpcFailure } from "./rpc-failure.js";

/** The caps on a range that providers have. */
const RANGE_LENGTHS = [100_000n, 10_000n, 2_000n, 500n, 100n, 10n];
/** After this many full ranges in a row, one twice as long is tried. */
const ANSWERS_TO_GROW = 8;

export type BlockRange = Record<"fromBlock" | "toBlock", bigint>;

/** The length of range that each client's RPC last took. */
const lengths = new WeakMap<Client, bigint>();

/**
 * Calls `read` for ranges that cover the blocks, each as long as the RPC takes, and yields what it found. A caller
 * that keeps each range's end can stop at any time, and go on from there. With `newestFirst` it scans backwards.
 *
 * A node that lags may leave out the newest blocks with no error, so a caller that polls must read those again.
 */
export async function* scanLogs<Found>(
  client: Client,
  { fromBlock, toBlock, newestFirst }: BlockRange & { newestFirst?: boolean },
  read: (range: BlockRange) => Promise<Found>,
): AsyncGenerator<BlockRange & { found: Found }> {
  for (let answers = 0; fromBlock <= toBlock; ) {
    const left = toBlock - fromBlock + 1n;
    const cap = lengths.get(client) ?? left;
    const length = cap < left ? cap : left;
    const first = newestFirst ? toBlock - length + 1n : fromBlock;
    const range = { fromBlock: first, toBlock: first + length - 1n };
    let found: Found;
    try {
      found = await read(range);
    } catch (error) {
      const failure = classifyRpcFailure(error, "eth_getLogs");
      if (length === 1n || failure === "limit" || failure === "lag") throw error;
      // Providers cap the blocks, logs, bytes or seconds of a call, each in its own words. So any other failure
      // means "too wide", provided that the RPC answers a small call.
      await client.request({ method: "eth_blockNumber" });
      lengths.set(client, RANGE_LENGTHS.find((known) => known < length) ?? length / 2n);
      answers = 0;
      continue;
    }
    if (length < left && ++answers % ANSWERS_TO_GROW === 0) lengths.set(client, length * 2n);
    if (newestFirst) toBlock -= length;
    else fromBlock += length;
    yield { ...range, found };
  }
}
