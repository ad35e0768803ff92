import { createClient, toHex } from "viem";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scanLogs } from "./log-scan.js";
import { rpcTransport } from "./rpc-transport.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const refusal = (code: number, message: string, init?: ResponseInit) =>
  Response.json({ jsonrpc: "2.0", id: null, error: { code, message } }, init);

/** A client of an RPC that echoes each call's parameters, unless `refuse` gives a response. */
function connect(refuse: (body) => Response | false | undefined, options = {}) {
  const bodies = [];
  vi.stubGlobal("fetch", async (_, { body: text }) => {
    const body = JSON.parse(text);
    bodies.push(body);
    const echo = ({ id, params }) => ({ id, result: params ?? "0x1" });
    return refuse(body) || Response.json(Array.isArray(body) ? body.map(echo) : echo(body));
  });
  return { bodies, client: createClient({ transport: rpcTransport("http://rpc.test", options) }) };
}

async function settle(work: Promise<unknown>) {
  const outcome = work.catch((error) => error);
  await vi.runAllTimersAsync();
  return outcome;
}

test.each([
  [10, () => refusal(-32014, "maximum 10 calls in 1 batch")],
  [3, () => refusal(31, "Batch of more than 3 requests are not allowed on free tier", { status: 500 })],
  [3, () => refusal(-32014, "too many")],
  [3, () => new Response("Too large", { status: 413 })],
  [1, () => refusal(-32600, "Invalid request")],
])("batches shrink to a cap of %i, and stay so", async (cap, refuse) => {
  const { client, bodies } = connect((body) => body.length > cap && refuse(), { batchSize: 20 });
  const numbers = Array.from({ length: 25 }, (_, index) => [index]);
  const askAll = () => Promise.all(numbers.map((params) => client.request({ method: "eth_call", params })));
  expect(await settle(askAll())).toEqual(numbers);
  bodies.length = 0;
  await settle(askAll());
  expect(bodies).toHaveLength(Math.ceil(25 / cap));
});

test.each([
  ["a 429", () => new Response("Slow down", { status: 429 })],
  ["-32005", () => refusal(-32005, "limit exceeded")],
  ["lag", () => refusal(-32000, "header not found")],
  ["anvil's lag", () => refusal(-32602, "BlockOutOfRangeError: block height is 9 but requested was 10")],
])("a call waits out %s, for as long as it may", async (_, refuse) => {
  for (const [patienceMs, outcome] of [
    [60_000, "0x1"],
    [10_000, expect.any(Error)],
  ]) {
    const until = Date.now() + 30_000;
    const { client, bodies } = connect(() => Date.now() < until && refuse(), { patienceMs });
    expect(await settle(client.request({ method: "eth_blockNumber" }))).toEqual(outcome);
    expect(bodies.length).toBeLessThan(12);
  }
});

test("a call at a block whose state is gone is not asked again", async () => {
  const { client, bodies } = connect(() =>
    refusal(-32602, "BlockOutOfRangeError: block height is 5000 but requested was 10"),
  );
  expect(await settle(client.request({ method: "eth_call" }))).toMatchObject({ code: -32602 });
  expect(bodies).toHaveLength(1);
});

test("Retry-After is obeyed, and a revert is not asked again", async () => {
  const limited = new Response("", { status: 429, headers: { "Retry-After": "7" } });
  const answers = [limited, refusal(3, "execution reverted: rate limit")];
  const onWait = vi.fn();
  const { client } = connect(() => answers.shift(), { onWait });
  expect(await settle(client.request({ method: "eth_call" }))).toMatchObject({ code: 3 });
  expect(onWait.mock.calls).toEqual([["limit", 7000]]);
});

test("an outage is waited out once the RPC has answered, but not by a send", async () => {
  let failures = 1;
  const { client } = connect(() => failures-- > 0 && new Response("", { status: 502 }), { outageMs: 5000 });
  const ask = (method) => settle(client.request({ method }));
  expect(await ask("eth_chainId")).toBeInstanceOf(Error);
  expect(await ask("eth_chainId")).toBe("0x1");
  failures = 2;
  expect(await ask("eth_sendTransaction")).toBeInstanceOf(Error);
  expect(await ask("eth_chainId")).toBe("0x1");
});

async function scan(client, toBlock: bigint, newestFirst = false) {
  const read = ({ fromBlock, toBlock }) =>
    client.request({ method: "eth_getLogs", params: [toHex(fromBlock), toHex(toBlock)] });
  const ranges = [];
  for await (const { found } of scanLogs(client, { fromBlock: 1n, toBlock, newestFirst }, read))
    ranges.push(found.map(Number));
  return ranges;
}

test.each([
  [2000, false, () => refusal(-32005, "query exceeds max block range 2000")],
  [10, false, () => refusal(-32600, "You can make requests with up to a 10 block range.", { status: 400 })],
  [10, true, () => refusal(-32005, "limit exceeded")],
])("a scan under a cap of %i blocks reads each once (backwards: %s)", async (cap, newestFirst, refuse) => {
  const { client, bodies } = connect(({ params }) => params && params[1] - params[0] >= cap && refuse());
  const ranges = await settle(scan(client, BigInt(50 * cap), newestFirst));
  const expected = Array.from({ length: 50 }, (_, page) => [page * cap + 1, (page + 1) * cap]);
  expect(ranges).toEqual(newestFirst ? expected.reverse() : expected);
  expect(bodies.length).toBeLessThan(75);
});

test("a scan does not take a 429, or an RPC that is down, for too wide a range", async () => {
  let status = 429;
  const { client } = connect(() => status > 0 && new Response("", { status }));
  expect(await settle(scan(client, 5000n))).toMatchObject({ status });
  status = 502;
  expect(await settle(scan(client, 5000n))).toMatchObject({ status });
  status = 0;
  expect(await settle(scan(client, 5000n))).toEqual([[1, 5000]]);
});
