import { setTimeout as sleep } from "node:timers/promises";
import { applicationAbi, inputBoxAbi, type SigningClient } from "@veilgate/protocol";
import { parseAbi, zeroHash } from "viem";
import { writeContract } from "viem/actions";
import { INPUT_BOX, type RollupApplication } from "../chain/cartesi-contracts.js";
import type { LocalChain } from "../chain/local-chain.js";
import { listen } from "../system/listen.js";
import { createLocalApp } from "../system/local-app.js";
import { type BackendOptions, startBackendHost } from "./backend-host.js";
import { toAdvanceRequest } from "./encoding.js";
import { Ledger, update } from "./ledger.js";
import { nodeRoutes } from "./node-api.js";

export interface LocalNodeOptions {
  chain: LocalChain;
  app: RollupApplication;
  /** The Authority's owner. */
  validator: SigningClient;
  backend: BackendOptions;
  port?: number | undefined;
}

export interface LocalNode {
  rollupRpc: string;
  inspect: string;
  /** Resolves with the reason if the node can't go on. */
  failed: Promise<unknown>;
  stop(): Promise<void>;
}

const POLLING_MS = 100;
const authorityAbi = parseAbi([
  "function submitClaim(address app, uint256 lastProcessedBlockNumber, bytes32 root)",
]);

/** The local rollup node: a stand-in for Cartesi's own that needs no Docker. It keeps nothing on disk. */
export async function startLocalNode(options: LocalNodeOptions): Promise<LocalNode> {
  const { chain, app, validator } = options;
  const ledger = new Ledger(app.epochLength);
  const backend = await startBackendHost(options.backend);
  const choice = { part: "the local rollup node", port: options.port, usual: 10011 };
  const server = await listen(createLocalApp(nodeRoutes(app, ledger, backend)), choice).catch(
    async (error) => {
      await backend.stop();
      throw error;
    },
  );

  async function readBlocks(fromBlock: bigint, toBlock: bigint): Promise<void> {
    const range = { fromBlock, toBlock, strict: true } as const;
    const added = await chain.reader.getContractEvents({
      ...range,
      address: INPUT_BOX,
      abi: inputBoxAbi,
      eventName: "InputAdded",
      args: { appContract: app.application },
    });
    for (const event of added) {
      const input = ledger.addInput(event.args.input);
      ledger.recordResult(input, await backend.run(toAdvanceRequest(input.decoded_data)));
    }
    const executed = await chain.reader.getContractEvents({
      ...range,
      address: app.application,
      abi: applicationAbi,
    });
    for (const { args, transactionHash } of executed) {
      const output = ledger.outputs[Number(args.outputIndex)];
      if (output) update(output, { execution_transaction_hash: transactionHash });
    }
  }

  async function submitClaims(): Promise<void> {
    for (const epoch of ledger.epochs.filter(({ status }) => status === "CLAIM_COMPUTED")) {
      // Not simulated first: a claim is valid only in a block after its epoch, which this one will be.
      const hash = await writeContract(validator, {
        address: app.authority,
        abi: authorityAbi,
        functionName: "submitClaim",
        args: [app.application, BigInt(epoch.last_block), epoch.outputs_merkle_root ?? zeroHash],
        chain: validator.chain,
        gas: 500_000n,
      });
      const { status } = await chain.reader.waitForTransactionReceipt({ hash });
      if (status !== "success") throw new Error(`The claim of epoch ${BigInt(epoch.index)} reverted.`);
      update(epoch, { status: "CLAIM_ACCEPTED", claim_transaction_hash: hash });
    }
  }

  let running = true;
  async function follow(): Promise<void> {
    while (running) {
      const head = await chain.reader.getBlockNumber();
      if (head <= ledger.lastBlock) {
        await sleep(POLLING_MS);
        continue;
      }
      await readBlocks(ledger.lastBlock + 1n, head);
      ledger.lastBlock = head;
      ledger.closeEpochBy(head);
      await submitClaims();
    }
  }
  const following = follow();

  return {
    rollupRpc: `${server.url}/rpc`,
    inspect: `${server.url}/inspect/${app.application}`,
    failed: new Promise((resolve) => following.catch((error) => running && resolve(error))),
    async stop(): Promise<void> {
      running = false;
      await Promise.allSettled([server.stop(), backend.stop(), following]);
    },
  };
}
