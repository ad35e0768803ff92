import { setTimeout as sleep } from "node:timers/promises";
import { applicationAbi, inputBoxAbi } from "@veilgate/protocol";
import pRetry from "p-retry";
import type { Address, Hash, Hex } from "viem";
import { INPUT_BOX } from "../chain/cartesi-contracts.js";
import type { KeptResults } from "../keep/kept-results.js";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { type BackendHost, type BackendOptions, type Reload, startBackendHost } from "./backend-host.js";
import { type Claimant, type Retry, readAcceptedClaims, submitClaim } from "./claims.js";
import { toAdvanceRequest } from "./encoding.js";
import { Finality } from "./finality.js";
import { type EpochRow, Ledger } from "./ledger.js";
import { nodeRoutes } from "./node-api.js";

export interface LocalNodeOptions extends Claimant {
  backend: BackendOptions;
  /** By default it is that of contracts 2.2.0. */
  inputBox?: Address;
  port?: number | undefined;
  /** With these it goes on from an earlier run, and has read the whole chain by the time it has started. */
  kept?: KeptResults | undefined;
  /** Is told how the backend took the inputs of the earlier run. */
  onResume?: ((outcome: Reload) => void) | undefined;
  /** In milliseconds; `Date.now` by default. */
  clock?: () => number;
}

/**
 * The local stack's stand-in for a rollups node.
 *
 * @example
 * const lagBehind = (node: LocalNode) => node.setFinalityDelay(30);
 */
export interface LocalNode {
  rollupRpc: string;
  inspect: string;
  /** From now on, reads a block only this many seconds after it has appeared. At first there is no delay. */
  setFinalityDelay(seconds: number): void;
  reloadBackend: BackendHost["reload"];
  /** Resolves with the reason if the node can't go on. */
  failed: Promise<unknown>;
  stop(): Promise<void>;
}

const POLLING_MS = 100;
const IDLE_BLOCK_MS = 1000;
const RPC_PATIENCE_MS = 10_000;
const RPC_PAUSE_MS = 200;

/** The local rollup node: a stand-in for Cartesi's own that needs no Docker. */
export async function startLocalNode(options: LocalNodeOptions): Promise<LocalNode> {
  const { chain, app, inputBox = INPUT_BOX, kept } = options;
  const ledger = new Ledger(app.epochLength, options.clock);
  const backend = await startBackendHost(options.backend);
  const choice = { part: "the local rollup node", port: options.port, usual: 10011 };
  const server = await listen(createLocalApp(nodeRoutes(app, ledger, backend)), choice).catch(
    async (error) => {
      await backend.stop();
      throw error;
    },
  );

  let running = true;
  const finality = new Finality();
  // Only calls to the chain are repeated, so that no input is ever run twice.
  const retry: Retry = (call) => {
    // Patience counts from the first failure. `maxRetryTime` would give a call that timed out no second try.
    let deadline: number | undefined;
    const shouldRetry = (): boolean => {
      deadline ??= performance.now() + RPC_PATIENCE_MS;
      return running && performance.now() < deadline;
    };
    return pRetry(call, { retries: Infinity, factor: 1, minTimeout: RPC_PAUSE_MS, shouldRetry });
  };

  async function runInputs(inputs: Hex[]): Promise<void> {
    const earlier: Parameters<BackendHost["resume"]>[0] = [];
    const resume = async (): Promise<void> => {
      if (earlier.length === 0) return;
      const outcome = await backend.resume(earlier.splice(0));
      options.onResume?.(outcome);
    };
    for (const raw of inputs) {
      const input = ledger.addInput(raw);
      const request = toAdvanceRequest(input.decoded_data);
      let result = kept?.find(raw);
      if (result?.status === "ACCEPTED") earlier.push({ request, result });
      if (!result) {
        await resume();
        result = await backend.run(request);
        // A backend that is being stopped fails whatever it was running.
        if (!running) throw new Error("The node has been stopped.");
        kept?.add(raw, result);
      }
      ledger.recordResult(input, result);
    }
    await resume();
  }

  async function readBlocks(fromBlock: bigint, toBlock: bigint): Promise<void> {
    const range = { fromBlock, toBlock, strict: true } as const;
    const added = await retry(() =>
      chain.reader.getContractEvents({
        ...range,
        address: inputBox,
        abi: inputBoxAbi,
        eventName: "InputAdded",
        args: { appContract: app.application },
      }),
    );
    await runInputs(added.map(({ args }) => args.input));
    const executed = await retry(() =>
      chain.reader.getContractEvents({ ...range, address: app.application, abi: applicationAbi }),
    );
    for (const { args, transactionHash } of executed) {
      const output = ledger.outputs[Number(args.outputIndex)];
      if (output) ledger.update(output, { execution_transaction_hash: transactionHash });
    }
  }

  async function submitClaims(findEarlier?: (epoch: EpochRow) => Hash | undefined): Promise<void> {
    for (const epoch of ledger.epochs.filter(({ status }) => status === "CLAIM_COMPUTED")) {
      const hash = findEarlier?.(epoch) ?? (await submitClaim(options, epoch, retry));
      ledger.update(epoch, { status: "CLAIM_ACCEPTED", claim_transaction_hash: hash });
    }
  }

  /** anvil mines only for a transaction, so on an idle chain an epoch would never end. */
  async function mineTowardsEpochEnd(head: bigint): Promise<void> {
    const epoch = ledger.epochs.at(-1);
    if (epoch?.status !== "OPEN" || head >= BigInt(epoch.last_block)) return;
    if (finality.idleMs >= IDLE_BLOCK_MS) await retry(() => chain.control.mine({ blocks: 1 }));
  }

  async function follow(): Promise<void> {
    while (running) {
      const head = await retry(() => chain.reader.getBlockNumber());
      const final = finality.see(head);
      if (final <= ledger.lastBlock) {
        await mineTowardsEpochEnd(head);
        await sleep(POLLING_MS);
        continue;
      }
      await readUpTo(final);
      await submitClaims();
    }
  }

  async function readUpTo(block: bigint): Promise<void> {
    await readBlocks(ledger.lastBlock + 1n, block);
    ledger.lastBlock = block;
    ledger.closeEpochBy(block);
  }

  try {
    if (kept) {
      await readUpTo(await chain.reader.getBlockNumber());
      await submitClaims(await readAcceptedClaims(options, 0n));
    }
  } catch (error) {
    await Promise.allSettled([server.stop(), backend.stop()]);
    throw error;
  }
  const following = follow();

  return {
    rollupRpc: `${server.url}/rpc`,
    inspect: `${server.url}/inspect/${app.application}`,
    setFinalityDelay(seconds: number): void {
      finality.delayMs = seconds * 1000;
    },
    reloadBackend: backend.reload,
    failed: new Promise((resolve) => following.catch((error) => running && resolve(error))),
    async stop(): Promise<void> {
      running = false;
      await Promise.allSettled([server.stop(), backend.stop(), following]);
    },
  };
}
