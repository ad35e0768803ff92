import { gateUserAbi } from "@veilgate/protocol";
import { createClient, custom, encodeEventTopics, pad, toHex } from "viem";
import { beforeEach, expect, test, vi } from "vitest";
import { address, NOW } from "../gate.fixture.js";
import { createAdmission } from "./admission.js";
import { gateCalls } from "./gate-calls.js";
import { rememberUnder } from "./memory.js";

const refusal = { code: "NULLIFIER_IN_USE", message: "It is in use.", hint: "Use that address." };
const hashIn = (block: number) => pad(toHex(block));

beforeEach(() => {
  const items = new Map();
  const storage = { getItem: (key) => items.get(key), setItem: (key, value) => items.set(key, value) };
  vi.stubGlobal("window", { localStorage: storage, sessionStorage: storage });
  return () => vi.unstubAllGlobals();
});

/** A page that has had its first look, through a node that searches at most `longest` blocks at once. */
async function start(longest: number) {
  const node = { head: 20_000, sentIn: [] as number[], searchesLeft: Infinity };
  const topics = encodeEventTopics({
    abi: gateUserAbi,
    eventName: "ProofsForwarded",
    args: { requestId: 1n, user: address.toLowerCase() },
  });
  async function request({ method, params }) {
    if (method === "eth_blockNumber") return toHex(node.head);
    if (method === "eth_getBlockByNumber") return { timestamp: toHex(NOW + Number(params[0])) };
    const [from, to] = [Number(params[0].fromBlock), Number(params[0].toBlock)];
    if (to - from >= longest || to > node.head || node.searchesLeft-- <= 0) throw new Error("Refused.");
    return node.sentIn
      .filter((block) => block >= from && block <= to)
      .map((block) => ({ topics, data: "0x", blockNumber: toHex(block), transactionHash: hashIn(block) }));
  }
  const chain = createClient({ transport: custom({ request }, { retryCount: 0 }) });
  const readDelivery = vi.fn(async () => ({ stage: "refused", refusal }));
  const calls = { ...gateCalls({ deployment: { contracts: {} }, chain }), readDelivery };
  const load = () => createAdmission(calls, rememberUnder("test"), "adult", address);
  const admission = load();
  await admission.poll([1n]);
  return { node, admission, load, readDelivery };
}

test.each([
  [Infinity, 1, 501],
  [Infinity, 500, 9000],
  [Infinity, 501, 9000],
  [10, 1, 11],
  [10, 190, 200],
])(
  "with searches of %d blocks, proofs sent %i blocks into a freeze of %i are found",
  async (longest, at, of) => {
    const { node, admission } = await start(longest);
    node.sentIn.push(node.head + at);
    node.head += of;
    await admission.poll([1n]);
    expect(admission.txHash()).toBe(hashIn(node.sentIn[0]));
  },
);

test("a long gap is searched on after a reload, by a node that limits its callers", async () => {
  const { node, load } = await start(10);
  node.sentIn.push(20_001, 20_050);
  node.head += 100;
  const found = [];
  for (const admission of [load(), load()]) {
    node.searchesLeft = 4;
    await admission.poll([1n]);
    found.push(admission.txHash());
  }
  expect(found).toEqual([hashIn(20_001), hashIn(20_050)]);
});

test("new proofs don't wait for a gap, whose search is bounded", async () => {
  const { node, admission } = await start(10);
  node.head += 1_000_000;
  node.searchesLeft = 100;
  await admission.poll([1n]);
  expect(node.searchesLeft).toBe(79);
  node.sentIn.push(++node.head);
  await admission.poll([1n]);
  expect(admission.txHash()).toBe(hashIn(node.head));
});

test("proofs are found again if their delivery could not be read, and a refusal has its hint", async () => {
  const { node, admission, readDelivery } = await start(Infinity);
  node.sentIn.push(20_001);
  node.head += 1000;
  readDelivery.mockRejectedValueOnce(new Error("The rollup node is away."));
  await expect(admission.poll([1n])).rejects.toThrow("away");
  await admission.poll([1n]);
  expect(admission.problem()).toEqual({
    code: "NULLIFIER_IN_USE",
    message: "The dApp refused: It is in use. Use that address. (NULLIFIER_IN_USE)",
  });
});
