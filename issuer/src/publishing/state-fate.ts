import { readTransactionFate, type TransactionFate } from "@veilgate/protocol";
import { recordSent } from "@veilgate/protocol/internal/chain";
import type { Address, Hash, Hex } from "viem";
import type { StateRow } from "../tables.js";
import type { StateChain } from "./networks.js";

/** What became of the last transaction that was signed for a state, if it has one. */
export async function readFateOf(
  { client, stateAddress }: StateChain,
  state: StateRow,
): Promise<TransactionFate | undefined> {
  const { sender, sender_nonce: nonce, call, tx_hashes } = state;
  if (sender === null || nonce === null) return undefined;
  // The earlier hashes are left out, since one may have had another nonce and reverted. A copy is known by its call.
  const [hash, from] = [tx_hashes.at(-1) as Hash, sender.split(":")[1] as Address];
  return readTransactionFate(client, recordSent({ hash, from, nonce, to: stateAddress, data: call as Hex }));
}

/** Of a transaction and its replacements, any one may be the one that published a state. */
export async function findMinedHash(chain: StateChain, state: StateRow): Promise<string | undefined> {
  const last = await readFateOf(chain, state);
  if (last?.status === "mined") return last.receipt.transactionHash;
  for (const hash of state.tx_hashes.toReversed().slice(last ? 1 : 0)) {
    if ((await readTransactionFate(chain.client, { hash: hash as Hash })).status === "mined") return hash;
  }
  return undefined;
}
