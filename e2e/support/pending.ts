import type { LocalStack } from "@veilgate/devnet";
import type { SigningClient } from "@veilgate/protocol";
import { parseGwei } from "viem";
import { sendTransaction } from "viem/actions";
import { onTestFinished } from "vitest";

/** Leaves transactions unmined until the test mines a block, or ends. */
export async function holdMining({ chain, rollup }: LocalStack): Promise<void> {
  onTestFinished(() => chain.control.setAutomine(true));
  // With every epoch claimed, the node mines nothing.
  await rollup.waitForOutputs(BigInt((await rollup.list("Inputs", {})).total - 1));
  await chain.control.setAutomine(false);
}

/** Does what a wallet's "cancel" does: an empty transaction takes the waiting one's nonce, at a higher fee. */
export async function cancelPending({ chain }: LocalStack, client: SigningClient): Promise<void> {
  const { address } = client.account;
  await sendTransaction(client, {
    to: address,
    nonce: await chain.reader.getTransactionCount({ address }),
    gas: 21_000n,
    maxFeePerGas: parseGwei("50"),
    maxPriorityFeePerGas: parseGwei("50"),
    chain: null,
  });
  await chain.control.mine({ blocks: 1 });
}
