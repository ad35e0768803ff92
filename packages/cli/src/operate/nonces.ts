import type { NonceManager } from "viem";
import { getTransactionCount } from "viem/actions";

export interface Nonces extends NonceManager {
  /** The nonce for a transaction that is about to be sent, given the RPC's count. */
  take(count: number): number;
}

/**
 * One account's nonces, for one command. Straight after a receipt an RPC may still give the count from before it,
 * so no nonce is given twice.
 */
export function createNonces(): Nonces {
  let [before, last] = [-1, -1];
  function take(count: number): number {
    [before, last] = [last, Math.max(count, last + 1)];
    return last;
  }
  const get: NonceManager["get"] = async ({ client, address }) =>
    Math.max(await getTransactionCount(client, { address, blockTag: "pending" }), last + 1);
  return {
    take,
    get,
    consume: async (parameters) => take(await get(parameters)),
    increment: () => undefined,
    // viem calls this when a transaction has failed. An unused nonce would block all later ones.
    reset(): void {
      last = before;
    },
  };
}
