import { createClient, custom, pad, toHex, zeroAddress } from "viem";
import { expect, test } from "vitest";
import { readTransactionFate, recordSent } from "./sent-transaction.js";

const [hash, other] = [pad("0x01"), pad("0x02")];
const own = {
  hash,
  from: zeroAddress,
  nonce: "0x4",
  to: pad("0xc0", { size: 20 }),
  value: "0x0",
  input: "0xab",
};
const sent = recordSent({ hash, from: zeroAddress, nonce: 4, to: own.to, data: "0xab" });
const faster = { ...own, hash: other };
const HEAD = 5000;

/** A chain on which `taker` used the nonce in block `at`. */
function chainWith({ held = null, taker = undefined, at = 1234, receipts = {}, failing = "" }) {
  const answers = {
    eth_blockNumber: () => toHex(HEAD),
    eth_getTransactionByHash: () => held,
    eth_getTransactionReceipt: (asked) =>
      receipts[asked] ? { status: receipts[asked], transactionHash: asked } : null,
    eth_getTransactionCount: (_, block) => (taker && (block === "latest" || block >= at) ? "0x5" : "0x4"),
    eth_getBlockByNumber: (block) => ({ transactions: Number(block) === at ? [taker] : [] }),
  };
  async function request({ method, params = [] }) {
    if (method === failing) throw new Error("no answer");
    return answers[method](...params);
  }
  return createClient({ transport: custom({ request }, { retryCount: 0 }) });
}

const longMissing = { ...sent, missingSince: 1 };
const cancellation = { ...faster, to: zeroAddress, input: "0x" };

test.each([
  ["the node has never seen it", { hash, missingSince: 1 }, {}, { status: "unknown" }],
  ["the node holds it", { hash }, { held: own }, { status: "pending", sent }],
  ["the node has just lost it", sent, {}, { status: "unknown", sent: { missingSince: expect.any(Number) } }],
  ["the node lost it long ago", longMissing, {}, { status: "dropped" }],
  ["the node has it again", longMissing, { held: own }, { sent: { missingSince: undefined } }],
  ["it succeeded", { hash }, { receipts: { [hash]: "0x1" } }, { status: "mined", spedUp: false }],
  ["it reverted", { hash }, { receipts: { [hash]: "0x0" } }, { status: "reverted" }],
  ["its receipt lags behind its block", sent, { taker: own }, { status: "pending" }],
  ["a faster copy's receipt lags", sent, { taker: faster }, { status: "pending" }],
  [
    "a faster copy succeeded",
    sent,
    { taker: faster, receipts: { [other]: "0x1" } },
    { status: "mined", spedUp: true, receipt: { transactionHash: other } },
  ],
  ["a faster copy reverted", sent, { taker: faster, receipts: { [other]: "0x0" } }, { status: "reverted" }],
  [
    "an earlier bid won",
    { ...sent, earlier: [other] },
    { receipts: { [other]: "0x1" } },
    { status: "mined" },
  ],
  [
    "it was cancelled in the newest block",
    sent,
    { taker: cancellation, at: HEAD, receipts: { [other]: "0x1" } },
    { status: "replaced", by: other, cancelled: true },
  ],
  [
    "another call took its nonce",
    sent,
    { taker: { ...faster, input: "0xcd" }, at: 0, receipts: { [other]: "0x1" } },
    { status: "replaced", cancelled: false },
  ],
])("a transaction's fate when %s", async (_, known, chain, fate) => {
  expect(await readTransactionFate(chainWith(chain), JSON.parse(JSON.stringify(known)))).toMatchObject(fate);
});

test.each([
  "eth_getTransactionReceipt",
  "eth_getTransactionByHash",
  "eth_getTransactionCount",
  "eth_blockNumber",
  "eth_getBlockByNumber",
])("a failed %s is no failure of the transaction", async (failing) => {
  const fate = await readTransactionFate(chainWith({ taker: faster, failing }), longMissing);
  expect(fate).toMatchObject({ status: "unknown", error: expect.any(Error), sent: longMissing });
});
