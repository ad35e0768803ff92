import type { SigningClient } from "@veilgate/protocol";
import { rpcTransport } from "@veilgate/protocol/internal/chain";
import { feeCapOf, requireFeeWithinCap } from "@veilgate/service";
import {
  createWalletClient,
  type FeeValuesEIP1559,
  type LocalAccount,
  type TransactionSerializable,
} from "viem";
import { getTransactionCount } from "viem/actions";
import { firstOffer, higherOffer } from "../relayer/fees.js";
import type { RollerSettings } from "./settings.js";

/**
 * Makes the roller's client, which keeps to the fee cap. While an earlier roll is unmined, it signs the next in that
 * one's place, for more. Sent behind it, the next would wait as long, and then revert.
 */
export function connectRoller(settings: RollerSettings, key: LocalAccount): SigningClient {
  const chainId = settings.VEILGATE_CHAIN_ID;
  const cap = feeCapOf(settings, chainId);
  let last: (FeeValuesEIP1559 & { nonce: number }) | undefined;

  async function price(transaction: TransactionSerializable): Promise<TransactionSerializable> {
    const { maxFeePerGas = transaction.gasPrice ?? 0n, maxPriorityFeePerGas, nonce: next = 0 } = transaction;
    requireFeeWithinCap(settings, chainId, { maxFeePerGas });
    const nonce = Math.min(next, await getTransactionCount(client, { address: key.address }));
    if (maxPriorityFeePerGas === undefined) return { ...transaction, nonce };
    const estimate = { maxFeePerGas, maxPriorityFeePerGas };
    const first = firstOffer(estimate, cap);
    // After a restart the earlier offer is unknown. If this guess is too low, each round offers more.
    const earlier = last?.nonce === nonce ? last : first;
    const fees = nonce === next ? first : (higherOffer(earlier, estimate, cap) ?? earlier);
    last = { ...fees, nonce };
    return { ...transaction, ...last } as TransactionSerializable;
  }

  const signTransaction: LocalAccount["signTransaction"] = async (transaction, options) =>
    key.signTransaction((await price(transaction)) as typeof transaction, options);
  const client: SigningClient = createWalletClient({
    account: { ...key, signTransaction },
    transport: rpcTransport(settings.VEILGATE_RPC_URL),
    pollingInterval: 1000,
  });
  return client;
}
