import type { ServerResponse } from "node:http";
import { encodeErrorResult, isAddress, parseAbi } from "viem";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import type { ChainQuestion } from "../chain-facts.js";
import * as chain from "./index.js";
import { type FakeRpc, type Reply, SECRET, startFakeRpc, words } from "./rpc.fixture.js";

const network = "polygon:amoy";
const state: ChainQuestion = { kind: "state", network, id: 7n, state: 8n };
const root = (value: number): ChainQuestion => ({ kind: "gistRoot", network, root: BigInt(value) });
const revertData = (reason: string) =>
  encodeErrorResult({ abi: parseAbi(["error Error(string)"]), args: [reason] });
const failing = (code: number, message: string, data?: unknown): Reply => ({
  error: { code, message, data },
});
const noSuchState = failing(3, "execution reverted", revertData("State does not exist"));

async function setUp(options: Partial<chain.ChainReaderOptions> = {}, batchSize?: number) {
  const rpc = await startFakeRpc();
  const time = { now: 0 };
  const networks = { [network]: { rpcUrl: rpc.url, batchSize } };
  const reader = chain.createChainReader({ networks, clock: () => time.now, ...options });
  const ask = async (...questions: ChainQuestion[]) =>
    (await reader.read(questions)).facts.map(({ answer }) => answer);
  return { rpc, time, reader, ask };
}

/** Makes each reading of the time a minute later, so that the reader's patience with a rate limit ends at once. */
function hurryPauses() {
  let now = Date.now();
  const clock = vi.spyOn(Date, "now").mockImplementation(() => (now += 60_000));
  onTestFinished(() => clock.mockRestore());
}

it("exports these and no more", () => {
  expect(Object.keys(chain).sort()).toEqual(["createChainReader", "knownNetworks"]);
});

it("knows each network by a chain id of its own and an address with a good checksum", () => {
  const known = Object.values(chain.knownNetworks);
  expect(new Set(known.map(({ chainId }) => chainId)).size).toBe(known.length);
  expect(known.filter(({ stateAddress }) => !isAddress(stateAddress))).toEqual([]);
});

it("reads no network that is not configured, known or not", async () => {
  const { rpc, ask } = await setUp();
  const others = ["privado:main", "constructor"].map((name) => ({ ...state, network: name }));
  expect(await ask(...others)).toEqual([{ status: "unconfigured" }, { status: "unconfigured" }]);
  expect(rpc.requests).toEqual([]);
});

describe("a state that does not exist", () => {
  const data = revertData("State does not exist");
  it.each([
    ["in the error's data", noSuchState],
    ["nested in the data", failing(-32603, "Internal error", { data })],
    ["after a word", failing(-32015, "VM execution error.", `Reverted ${data}`)],
    ["in the message alone", failing(-32000, "execution reverted: State does not exist")],
  ])("is known by a revert %s", async (_name, reply) => {
    const { rpc, ask } = await setUp({ cacheMs: 0 });
    rpc.entry = () => reply;
    expect(await ask(state)).toEqual([{ status: "unknown" }]);
    rpc.published = false;
    expect(await ask(state)).toEqual([{ status: "unpublished" }]);
  });
});

describe("an outage", () => {
  const notState = `no State contract answers at ${chain.knownNetworks[network]?.stateAddress}`;
  const entry = (reply: Reply): Partial<FakeRpc> => ({ entry: () => reply });
  const page = (status: number, body: string): Partial<FakeRpc> => ({
    override: (response) => response.writeHead(status).end(body),
  });
  it.each<[string, Partial<FakeRpc>, string]>([
    ["HTTP 429", page(429, `slow down, ${SECRET}`), "the RPC answered with HTTP 429"],
    ["a web page", page(200, `<html>${SECRET}</html>`), "the answer is not JSON-RPC"],
    ["an empty body", page(200, ""), "the answer is not JSON-RPC"],
    ["a huge body", page(200, " ".repeat(2 << 20)), "the answer is not JSON-RPC"],
    ["a dropped connection", { override: (response) => response.destroy() }, "the RPC could not be reached"],
    [
      "a rate limit",
      entry(failing(-32005, `${SECRET} is over its limit`)),
      "the RPC answered with error -32005",
    ],
    ["a pruned node", entry(failing(-32000, "state does not exist")), "the RPC answered with error -32000"],
    ["a bare revert", entry(failing(3, "execution reverted", "0x")), "the RPC answered with error 3"],
    ["another revert", entry(failing(3, "reverted", revertData("Paused"))), "the RPC answered with error 3"],
    ["empty return data", entry({ result: "0x" }), notState],
    ["a null result", entry({ result: null }), notState],
    ["a word too many", entry(words(7n, 8n, 0n, 1n, 0n, 1n, 0n, 0n)), notState],
    ["another id's entry", entry(words(6n, 8n, 0n, 1n, 0n, 1n, 0n)), notState],
    ["another state's entry", entry(words(7n, 9n, 0n, 1n, 0n, 1n, 0n)), notState],
    ["a successor with no time", entry(words(7n, 8n, 9n, 1n, 0n, 1n, 0n)), notState],
    ["another chain", { chainId: 137 }, "the RPC serves chain 137, not 80002"],
    [
      "another chain's revert",
      { chainId: 137, ...entry(noSuchState) },
      "the RPC serves chain 137, not 80002",
    ],
  ])("is what %s means, and its reason holds no key", async (_name, behaviour, reason) => {
    const { rpc, reader, ask } = await setUp();
    Object.assign(rpc, behaviour);
    hurryPauses();
    expect(await ask(state)).toEqual([{ status: "unavailable", reason }]);
    expect(reader.stats().failures).toBe(1);
  });

  it.each([
    ["never answers", () => undefined],
    ["stalls in its body", (response: ServerResponse) => response.write("[")],
  ])("is what an RPC that %s means", async (_name, override) => {
    const { rpc, ask } = await setUp({ timeoutMs: 50 });
    rpc.override = override;
    expect(await ask(state)).toEqual([{ status: "unavailable", reason: "the RPC did not answer in time" }]);
  });

  it("of one call spares the others in its batch", async () => {
    const { rpc, ask } = await setUp();
    const { entry: latest } = rpc;
    rpc.entry = (args) => (args[0] === 2n ? failing(-32005, "limit") : latest(args));
    hurryPauses();
    const answers = await ask(root(1), root(2), root(3));
    expect(answers.map(({ status }) => status)).toEqual(["latest", "unavailable", "latest"]);
  });
});

describe("requests", () => {
  it("are shared by all who ask at once", async () => {
    const { rpc, reader, ask } = await setUp({ cacheMs: 0 });
    await Promise.all([ask(state, root(1)), ask(root(1), root(2)), ask(state)]);
    const methods = rpc.requests.map((calls) => calls.map(({ method }) => method));
    expect(methods).toEqual([["eth_chainId", ...Array(4).fill("eth_call")]]);
    expect(reader.stats()).toEqual({ hits: 2, reads: 3, failures: 0, cached: 0 });
  });

  it.each([
    [1, [1, 1, 1, 1, 1]],
    [2, [1, 2, 2]],
    [5, [5]],
  ])("hold at most %i calls if so set", async (batchSize, sizes) => {
    const { rpc, ask } = await setUp({}, batchSize);
    expect(await ask(...[1, 2, 3, 4].map(root))).toEqual(Array(4).fill({ status: "latest" }));
    expect(rpc.requests.map((calls) => calls.length).sort()).toEqual(sizes);
  });

  it.each([10, 3])("shrink to an RPC's cap of %i calls, and wait out its rate limit", async (cap) => {
    const { rpc, ask } = await setUp();
    const answerWith = (status: number, message: string) => (response: ServerResponse) =>
      response.writeHead(status).end(JSON.stringify({ id: null, error: { code: -32600, message } }));
    Object.defineProperty(rpc, "override", {
      get() {
        if (rpc.requests.length === 1) return (response: ServerResponse) => response.writeHead(429).end();
        return rpc.requests.at(-1).length > cap ? answerWith(200, `batch of more than ${cap}`) : undefined;
      },
    });
    const roots = Array.from({ length: 15 }, (_, index) => root(index + 1));
    expect(await ask(...roots)).toEqual(Array(15).fill({ status: "latest" }));
  });

  it("are not made beyond the number that may be open", async () => {
    const { ask } = await setUp({ maxPending: 2 });
    const answers = await ask(root(1), root(2), root(3), root(1));
    expect(answers.map(({ status }) => status)).toEqual(["latest", "latest", "unavailable", "latest"]);
    expect(await ask(root(3))).toEqual([{ status: "latest" }]);
  });
});

describe("the cache", () => {
  it.each<[string, Partial<FakeRpc>, number]>([
    ["latest", {}, 3000],
    ["unpublished", { entry: () => noSuchState, published: false }, 3000],
    ["replaced", { entry: () => words(7n, 8n, 9n, 1n, 2n, 1n, 2n) }, 60_000],
    ["unknown", { entry: () => noSuchState }, 1000],
    ["unavailable", { chainId: 1 }, 1000],
  ])("keeps %s for its time, counted from the asking", async (status, behaviour, lifetime) => {
    const { rpc, time, ask } = await setUp();
    Object.assign(rpc, behaviour);
    const slow = ask(state);
    time.now = lifetime - 1;
    expect([...(await slow), ...(await ask(state))]).toMatchObject([{ status }, { status }]);
    expect(rpc.requests).toHaveLength(1);
    time.now = lifetime;
    await ask(state);
    expect(rpc.requests).toHaveLength(2);
  });

  it("drops its oldest answer when it is full", async () => {
    const { reader, ask } = await setUp({ maxCached: 2 });
    for (const value of [1, 2, 3, 2, 3]) await ask(root(value));
    expect(reader.stats()).toMatchObject({ reads: 3, cached: 2 });
    await ask(root(1));
    expect(reader.stats()).toMatchObject({ reads: 4, cached: 2 });
  });
});

const rpcUrl = `http://127.0.0.1:1/${SECRET}`;
const stateAddress = `0x${"1".repeat(40)}`;
it.each<[string, Partial<chain.ChainReaderOptions>]>([
  ["networks", { networks: { [rpcUrl]: {} } }],
  ["networks.polygon:amoy.rpcUrl", { networks: { [network]: {} } }],
  ["networks.polygon:amoy.rpcUrl", { networks: { [network]: { rpcUrl: `ws://127.0.0.1/${SECRET}` } } }],
  ["networks.polygon:amoy.rpcUrl", { networks: { [network]: { rpcUrl: `http://[/${SECRET}` } } }],
  ["networks.polygon:amoy.stateAddress", { networks: { [network]: { rpcUrl, stateAddress: "0x12" } } }],
  ["networks.polygon:amoy.batchSize", { networks: { [network]: { rpcUrl, batchSize: 0 } } }],
  ["networks.acme:main.stateAddress", { networks: { "acme:main": { rpcUrl, chainId: 5 } } }],
  ["networks.acme:main.chainId", { networks: { "acme:main": { rpcUrl, stateAddress } } }],
  ["cacheMs", { cacheMs: 60_001 }],
  ["timeoutMs", { timeoutMs: 0 }],
  ["maxCached", { maxCached: Number.NaN }],
  ["maxPending", { maxPending: 1.5 }],
])("refuses a bad %s without quoting the URL", (field, options) => {
  const message = expect.not.stringContaining(SECRET);
  expect(() => chain.createChainReader({ networks: {}, ...options })).toThrow(
    expect.objectContaining({ code: "SETTING_INVALID", field, message }),
  );
});
