import { mkdtemp, readdir, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { parseAbi } from "viem";
import { afterEach, beforeEach, expect, onTestFinished, test } from "vitest";
import { startAnvil } from "./anvil.js";
import { ContractPlan } from "./contract-plan.js";
import { installPlan } from "./install-plan.js";
import { connectLocalChain } from "./local-chain.js";

/** Its code stores the argument of any call in slot 0. */
const store = {
  abi: parseAbi(["function set(uint256)"]),
  bytecode: "0x656004355f55005f526006601af3",
} as const;

let cache: string;
beforeEach(async () => {
  cache = await mkdtemp(path.join(tmpdir(), "veilgate-states-"));
});
afterEach(() => rm(cache, { recursive: true }));

async function newChain() {
  const anvil = await startAnvil(0);
  onTestFinished(anvil.stop);
  const chain = connectLocalChain(anvil.url);
  const owner = await chain.account("owner");
  return { chain, owner, plan: await ContractPlan.startingAt(owner) };
}

/** Gives what a new chain holds after a plan that stores `value`. */
async function install(value: bigint) {
  const { chain, owner, plan } = await newChain();
  const address = plan.deploy(store);
  plan.call(address, { abi: store.abi, functionName: "set", args: [value] });
  await installPlan(owner, plan, cache);
  return {
    stored: BigInt(await chain.reader.getStorageAt({ address, slot: "0x0" })),
    nonce: await chain.reader.getTransactionCount(owner.account),
    block: await chain.reader.getBlockNumber(),
  };
}

test("a plan is run once, gives the same chain from the cache, and is run again when an argument changes", async () => {
  const first = await install(7n);
  expect(first).toEqual({ stored: 7n, nonce: 2, block: 1n });
  const [name] = await readdir(cache);
  const writtenAt = async () => (await stat(path.join(cache, name))).mtimeMs;
  const before = await writtenAt();
  expect([await install(7n), await writtenAt(), await readdir(cache)]).toEqual([first, before, [name]]);
  expect(await install(8n)).toEqual({ ...first, stored: 8n });
});

test("a plan that reverts is refused, and is not cached", async () => {
  const { owner, plan } = await newChain();
  plan.deploy(store);
  plan.deploy({ abi: [], bytecode: "0x5f5ffd" });
  await expect(installPlan(owner, plan, cache)).rejects.toThrow("Transaction 2 of 2");
  expect(await readdir(cache)).toEqual([]);
});
