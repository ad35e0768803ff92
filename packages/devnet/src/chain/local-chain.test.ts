import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { transact } from "@veilgate/protocol";
import { classifyRpcFailure } from "@veilgate/protocol/internal/chain";
import { createWalletClient, http, parseAbi, zeroAddress } from "viem";
import { sendTransaction, waitForTransactionReceipt } from "viem/actions";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { listen } from "../system/listen.js";
import { startAnvil } from "./anvil.js";
import { connectLocalChain } from "./local-chain.js";

const anvil = await startAnvil(0);
afterAll(anvil.stop);
const chain = connectLocalChain(anvil.url);
const PATIENCE_MS = 20_000;

/**
 * A way to the chain on which a slow answer meets the last block. The second lookup of a receipt finds none, the block is
 * mined, and that answer is held back until the client has had time to act on the block's number.
 */
async function startSlowLink() {
  await chain.control.setAutomine(false);
  let lookups = 0;
  let onBlockNumber: (() => void) | undefined;
  const link = await listen(
    async (request, response) => {
      const body = Buffer.concat(await request.toArray()).toString();
      const headers = { "content-type": "application/json" };
      const answer = await (await fetch(anvil.url, { method: "POST", headers, body })).text();
      if (body.includes("eth_blockNumber")) onBlockNumber?.();
      if (body.includes("eth_getTransactionReceipt") && ++lookups === 2) {
        await chain.control.mine({ blocks: 1 });
        // A client polls one call at a time, so by the third it has long had the new number.
        for (const _ of [1, 2, 3]) {
          await new Promise<void>((resolve) => {
            onBlockNumber = resolve;
          });
        }
      }
      response.writeHead(200, headers).end(answer);
    },
    { part: "the test" },
  );
  onTestFinished(async () => {
    await link.stop();
    await chain.control.setAutomine(true);
  });
  return link.url;
}

test("transact sees a receipt whose block came while it was looking, though no other block follows", async () => {
  const { account } = await chain.account("ada");
  const client = createWalletClient({ account, transport: http(await startSlowLink()), pollingInterval: 25 });
  const call = {
    address: zeroAddress,
    abi: parseAbi(["function f()"]),
    functionName: "f",
    args: [],
  } as const;
  expect(await transact(client, call, { timeoutMs: PATIENCE_MS })).toMatchObject({ status: "success" });
});

test("so does viem's own wait, on a development account", async () => {
  const client = await connectLocalChain(await startSlowLink()).account("ada");
  const hash = await sendTransaction(client, { to: zeroAddress });
  expect(await waitForTransactionReceipt(client, { hash, timeout: PATIENCE_MS })).toMatchObject({
    status: "success",
  });
});

test("a transaction that did not fit in its block gets the next, but not while mining is off", async () => {
  const { gasLimit: gas } = await chain.reader.getBlock();
  await chain.control.setAutomine(false);
  const hashes = [];
  for (const name of ["ada", "bo", "cy"]) {
    hashes.push(await sendTransaction(await chain.account(name), { to: zeroAddress, gas }));
  }
  await chain.control.mine({ blocks: 1 });
  await new Promise((resolve) => setTimeout(resolve, 1500));
  expect(await chain.control.getTxpoolStatus()).toEqual({ pending: 2, queued: 0 });

  // anvil mines one block by itself, with room for one of the two.
  await chain.control.setAutomine(true);
  const receipts = await Promise.all(
    hashes.map((hash) => chain.reader.waitForTransactionReceipt({ hash, timeout: PATIENCE_MS })),
  );
  expect(new Set(receipts.map(({ blockNumber }) => blockNumber)).size).toBe(3);
});

test("one account can send many transactions at once", async () => {
  const client = await chain.account("dee");
  await Promise.all(
    Array.from({ length: 20 }, async (_, index) => {
      const hash = await sendTransaction(client, { to: zeroAddress, value: BigInt(index) });
      await chain.reader.waitForTransactionReceipt({ hash, timeout: PATIENCE_MS });
    }),
  );
  expect(await chain.reader.getTransactionCount(client.account)).toBe(20);
});

test("a long chain writes nothing to the home folder, and still answers at its recent blocks", async () => {
  const home = await mkdtemp(path.join(tmpdir(), "veilgate-home-"));
  vi.stubEnv("HOME", home);
  const long = await startAnvil(0).finally(vi.unstubAllEnvs);
  onTestFinished(() => long.stop().then(() => rm(home, { recursive: true })));
  const { control, reader } = connectLocalChain(long.url);
  await control.mine({ blocks: 560 });
  expect(await reader.getBalance({ address: zeroAddress, blockNumber: 100n })).toBe(0n);
  const refused = await reader.getBalance({ address: zeroAddress, blockNumber: 1n }).catch((error) => error);
  expect(refused.details).toMatch(/BlockOutOfRange/);
  expect(classifyRpcFailure(refused)).toBe("other");
  expect(await readdir(home)).toEqual([]);
});
