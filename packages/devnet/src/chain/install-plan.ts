import { createHash } from "node:crypto";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import type { Hex } from "viem";
import { loadState, mine, sendTransaction, setNonce } from "viem/actions";
import { provingKeysFolder } from "../proving-keys/key-cache.js";
import { cachedGzip } from "../system/gzip-cache.js";
import { anvilVersion, startAnvil } from "./anvil.js";
import type { ContractPlan } from "./contract-plan.js";
import { connectLocalChain, type LocalChain } from "./local-chain.js";

/** Raise it with any change to what `runPlan` gives for the same plan. */
const FORMAT = 1;

/**
 * Gives the client's anvil the code and storage that the plan's transactions make, in one new block. They are run once,
 * on an empty chain, so they must not depend on another contract, the time or a block's number. The result is cached
 * under a hash of the whole plan, so other bytecode or another argument can never meet an old result.
 */
export async function installPlan(
  client: SigningClient,
  plan: ContractPlan,
  cache: string = path.join(path.dirname(provingKeysFolder()), "chain-states"),
): Promise<void> {
  const key = createHash("sha256")
    .update(JSON.stringify([FORMAT, anvilVersion(), plan]))
    .digest("hex");
  const state = await cachedGzip(cache, key, () => runPlan(plan));
  const control = client.extend(() => ({ mode: "anvil" as const }));
  await loadState(control, { state: `0x${state.toString("hex")}` });
  await setNonce(control, { address: plan.deployer, nonce: plan.nextNonce });
  // anvil estimates gas on the last block. On block 0 it would fall short for a contract that stores the number.
  await mine(control, { blocks: 1 });
}

/** Gives the contracts that the plan makes, as the JSON that anvil loads. */
async function runPlan(plan: ContractPlan): Promise<string> {
  const anvil = await startAnvil(0, { chainId: plan.chainId });
  try {
    const chain = connectLocalChain(anvil.url, plan.chainId);
    const deployer = await chain.accountOf(plan.deployer);
    await chain.control.setNonce({ address: plan.deployer, nonce: plan.firstNonce });
    const before = await readAccounts(chain);
    for (const [index, transaction] of plan.transactions.entries()) {
      // A set limit spares anvil a search for the least one, which runs each constructor many times.
      const hash = await sendTransaction(deployer, { ...transaction, chain: null, gas: 15_000_000n });
      if ((await chain.reader.waitForTransactionReceipt({ hash })).status !== "success") {
        const place = `${index + 1} of ${plan.transactions.length}`;
        throw new VeilgateError("STACK_FAILED", `Transaction ${place} of a local deployment reverted.`);
      }
    }
    const made = Object.entries(await readAccounts(chain)).filter(
      ([address, { code }]) => code !== "0x" && !before[address],
    );
    return JSON.stringify({ accounts: Object.fromEntries(made), block: null, best_block_number: null });
  } finally {
    await anvil.stop();
  }
}

async function readAccounts({ control }: LocalChain): Promise<Record<string, { code: Hex }>> {
  const zipped = Buffer.from((await control.dumpState()).slice(2), "hex");
  return JSON.parse(gunzipSync(zipped).toString()).accounts;
}
