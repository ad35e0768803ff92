import { createClient, custom, zeroAddress, zeroHash } from "viem";
import { expect, test } from "vitest";
import { readTransactionFate } from "./sent-transaction.js";

const slot = { from: zeroAddress, nonce: 4 };
const waiting = { from: zeroAddress, nonce: "0x4", blockNumber: null };
const [free, taken] = [{ eth_getTransactionCount: "0x4" }, { eth_getTransactionCount: "0x5" }];

test.each([
  ["the node has not seen it", undefined, {}, { status: "pending", slot: undefined }],
  ["the node holds it", undefined, { eth_getTransactionByHash: waiting }, { status: "pending", slot }],
  ["the node has dropped it, and its nonce is free", slot, free, { status: "pending", slot }],
  ["another has its nonce", slot, taken, { status: "replaced" }],
  [
    "it is in a block, and its receipt is late",
    slot,
    { ...taken, eth_getTransactionByHash: { ...waiting, blockNumber: "0x9" } },
    { status: "pending", slot },
  ],
  ["it has a receipt", slot, { ...taken, eth_getTransactionReceipt: { status: "0x1" } }, { status: "mined" }],
])("a transaction's fate when %s", async (_, known, answers, fate) => {
  const client = createClient({
    transport: custom({ request: async ({ method }) => answers[method] ?? null }),
  });
  expect(await readTransactionFate(client, zeroHash, known)).toMatchObject(fate);
});
