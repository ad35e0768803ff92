import { setTimeout as sleep } from "node:timers/promises";
import { type Address, type Hash, isAddressEqual } from "viem";
import { type Gate, onChain } from "./gate.js";

/** A transaction that no node shows after these attempts has probably been dropped, so its nonce is free. */
const LOOKS = 5;
const PAUSE_MS = 400;

/**
 * The account's first free nonce. An RPC's count can lag behind transactions that it has taken, so the nonces of the
 * `recent` ones are passed over.
 */
export async function findNonce({ client }: Gate, address: Address, recent: Hash[]): Promise<number> {
  async function nonceOf(hash: Hash): Promise<number | undefined> {
    for (let looks = 1; ; looks++) {
      const known = await client.request({ method: "eth_getTransactionByHash", params: [hash] });
      // The relayer's key may have changed since.
      if (known) return isAddressEqual(known.from, address) ? Number(known.nonce) : undefined;
      if (looks === LOOKS) return undefined;
      await sleep(PAUSE_MS);
    }
  }
  const used = await onChain(Promise.all(recent.map(nonceOf)));
  let nonce = await onChain(client.getTransactionCount({ address, blockTag: "pending" }));
  while (used.includes(nonce)) nonce++;
  return nonce;
}
