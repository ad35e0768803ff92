import { clearTimeout, setTimeout } from "node:timers";
import { createTestClient } from "viem";
import { localTransport } from "./local-transport.js";

const QUIET_MS = 500;

/**
 * anvil mines when a transaction arrives, and at no other time. One that doesn't fit in that block would wait for ever on
 * an idle chain, so this mines the next block, as a real chain would. Call the function that it gives at each block.
 */
export function createPoolSweeper(url: string, ended: Promise<unknown>): () => void {
  const control = createTestClient({ mode: "anvil", transport: localTransport(url) });
  let wasWaiting = false;

  async function sweep(): Promise<void> {
    const { pending } = await control.getTxpoolStatus();
    if (pending === 0 || !(await control.getAutomine())) return;
    // At the first sight it may have just arrived, and then anvil is about to mine it.
    if (wasWaiting) await control.mine({ blocks: 1 });
    else {
      wasWaiting = true;
      timer.refresh();
    }
  }
  // A sweep fails only if the chain has stopped, and whoever started the chain reports that.
  const timer = setTimeout(() => sweep().catch(() => undefined), QUIET_MS).unref();
  ended.then(() => clearTimeout(timer));

  return () => {
    wasWaiting = false;
    timer.refresh();
  };
}
