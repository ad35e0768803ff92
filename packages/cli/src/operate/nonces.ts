import { createNonceManager, type NonceManager } from "viem";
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
  let last = -1;
  function take(count: number): number {
    last = Math.max(count, last + 1);
    return last;
  }
  const manager = createNonceManager({
    source: {
      get: async ({ client, address }) =>
        take(await getTransactionCount(client, { address, blockTag: "pending" })),
      set: () => undefined,
    },
  });
  return { ...manager, take };
}
