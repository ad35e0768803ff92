import { gateUserAbi, inputBoxAbi } from "@veilgate/protocol";
import { createClient, custom, encodeAbiParameters, encodeEventTopics, pad, toHex, zeroHash } from "viem";
import { expect, test } from "vitest";
import { address, NOW, policy } from "../../gate.fixture.js";
import { gateCalls } from "./gate-calls.js";

const CURRENT = "0x00000000000000000000000000000000000000c1";
const FORMER = "0x00000000000000000000000000000000000000f1";
const user = address.toLowerCase();
const hashIn = (block: number) => pad(toHex(block));

function callsOver(request, rollup = {}) {
  const chain = createClient({ transport: custom({ request }, { retryCount: 0 }) });
  return gateCalls({ deployment: { contracts: { application: CURRENT } }, chain, rollup });
}

function deliver(appContract: string, input?: object) {
  const log = {
    topics: encodeEventTopics({
      abi: inputBoxAbi,
      eventName: "InputAdded",
      args: { appContract, index: 7n },
    }),
    data: encodeAbiParameters([{ type: "bytes" }], ["0x"]),
  };
  const calls = callsOver(async () => ({ status: "0x1", logs: [log] }), {
    readInput: async (_, asked) => (asked === address ? input : { refusal: { code: "ANOTHERS" } }),
  });
  return calls.readDelivery({ hash: zeroHash }, address);
}

test.each([
  [CURRENT, "finality"],
  [FORMER, "superseded"],
])(
  "after an upgrade, only an input of the current application is awaited: %s",
  async (appContract, stage) => {
    expect((await deliver(appContract)).delivery).toEqual({ stage });
  },
);

test("the backend's refusal has its hint", async () => {
  const refusal = { code: "NULLIFIER_IN_USE", message: "It is in use.", hint: "Use that address." };
  expect((await deliver(CURRENT, { refusal })).delivery.problem).toEqual({
    code: "NULLIFIER_IN_USE",
    message: "The dApp refused: It is in use. Use that address. (NULLIFIER_IN_USE)",
  });
});

test("a receipt that can't be read is no verdict on the transaction", async () => {
  await expect(
    callsOver(() => Promise.reject(new Error("Away."))).readDelivery({ hash: zeroHash }),
  ).rejects.toThrow("Away");
});

test.each([
  [1, true],
  [0, false],
  [undefined, false],
])("with a pending count that is %s ahead, something is unmined: %s", async (ahead, hasUnmined) => {
  const calls = callsOver(async ({ params: [, block] }) => {
    if (block === "pending" && ahead === undefined) throw new Error("This node has no pending block.");
    return toHex(4 + (block === "pending" ? ahead : 0));
  });
  expect(await calls.hasUnmined(address)).toBe(hasUnmined);
});

const attested = gateUserAbi.find(({ name }) => name === "Attested");
const valuesOfAttested = { policy: policy.name, user, provedAt: BigInt(NOW) };
const dataOfAttested = attested.inputs.filter(({ indexed }) => !indexed);
const events = {
  machine: {
    topics: encodeEventTopics({
      abi: gateUserAbi,
      eventName: "ProofsForwarded",
      args: { requestId: 1n, user },
    }),
    data: "0x",
  },
  onChain: {
    topics: encodeEventTopics({ abi: gateUserAbi, eventName: "Attested", args: { user } }).map(
      (topic) => topic ?? zeroHash,
    ),
    data: encodeAbiParameters(
      dataOfAttested,
      dataOfAttested.map(({ name }) => valuesOfAttested[name] ?? 0),
    ),
  },
};

/** A page that has had its first look, through a node that searches at most `longest` blocks at once. */
async function start(longest: number, route = "machine") {
  const node = { head: 20_000, sentIn: [] as number[], searchesLeft: Infinity, lag: 0 };
  const calls = callsOver(async ({ method, params }) => {
    if (method === "eth_blockNumber") return toHex(node.head);
    if (method === "eth_getBlockByNumber") return { timestamp: toHex(NOW + Number(params[0])) };
    const [from, to] = [Number(params[0].fromBlock), Number(params[0].toBlock)];
    if (to - from >= longest || to > node.head) throw new Error("Refused.");
    if (node.searchesLeft-- <= 0) throw Object.assign(new Error("Too many requests."), { code: 429 });
    return node.sentIn
      .filter((block) => block >= from && block <= Math.min(to, node.head - node.lag))
      .map((block) => ({ ...events[route], blockNumber: toHex(block), transactionHash: hashIn(block) }));
  });
  let cursor: bigint | undefined;
  async function search() {
    const result = await calls.findSent({ ...policy, route }, address, cursor);
    cursor = result.cursor;
    return [result.found?.txHash, result.isBehind];
  }
  await search();
  return { node, search };
}

test.each([
  ["machine", Infinity, 1, 501],
  ["machine", Infinity, 501, 9000],
  ["machine", 10, 1, 11],
  ["machine", 10, 120, 150],
  ["onChain", 10, 1, 11],
  ["onChain", 10, 120, 150],
])(
  "on the route %s, with searches of %d blocks, what was sent %i blocks into a pause of %i is found",
  async (route, longest, at, of) => {
    const { node, search } = await start(longest, route);
    node.sentIn.push(node.head + at);
    node.head += of;
    expect(await search()).toEqual([hashIn(node.sentIn[0]), false]);
  },
);

test("a long gap is searched on from where a node that limits its callers stopped it", async () => {
  const { node, search } = await start(10);
  node.sentIn.push(20_001, 20_050);
  node.head += 100;
  for (const block of node.sentIn) {
    node.searchesLeft = 4;
    expect(await search()).toEqual([hashIn(block), true]);
  }
});

test("new proofs don't wait for a gap, whose search is bounded", async () => {
  const { node, search } = await start(10);
  node.head += 1_000_000;
  node.searchesLeft = 100;
  expect(await search()).toEqual([undefined, true]);
  expect(node.searchesLeft).toBe(79);
  node.sentIn.push(++node.head);
  expect(await search()).toEqual([hashIn(node.head), false]);
});

test("what a lagging node left out is found after a pause", async () => {
  const { node, search } = await start(10);
  node.sentIn.push(++node.head);
  node.lag = 3;
  expect(await search()).toEqual([undefined, false]);
  node.head += 50;
  expect(await search()).toEqual([hashIn(20_001), false]);
});
