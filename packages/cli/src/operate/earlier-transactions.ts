import { VeilgateError } from "@veilgate/protocol";
import type { Address, PublicClient } from "viem";
import { progress } from "../terminal.js";

const PATIENCE_MS = 180_000;

/** A run that was cut short may have left a transaction waiting. A plan made before it is mined would repeat it. */
export async function waitForEarlierTransactions(reader: PublicClient, address: Address): Promise<void> {
  const sent = await reader.getTransactionCount({ address, blockTag: "pending" });
  const isMined = async (): Promise<boolean> => (await reader.getTransactionCount({ address })) >= sent;
  if (await isMined()) return;
  progress(`Waiting for the earlier transactions of ${address}`);
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await isMined())) {
    if (Date.now() > deadline) {
      throw new VeilgateError(
        "TRANSACTION_PENDING",
        `${address} has a transaction that is still not mined.`,
        { hint: "Run the command again once it is, or replace it from a wallet with a higher fee." },
      );
    }
    await new Promise((resolve) => setTimeout(resolve, reader.pollingInterval));
  }
}
