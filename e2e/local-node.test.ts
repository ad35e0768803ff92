import { writeFile } from "node:fs/promises";
import path from "node:path";
import { createCartesiPublicClient, getInputsAdded, publicActionsL1, walletActionsL1 } from "@cartesi/viem";
import type { LocalChain } from "@veilgate/devnet";
import {
  type Anvil,
  connectLocalChain,
  deployApplication,
  installInputBox,
  startAnvil,
  startLocalNode,
} from "@veilgate/devnet/internal";
import { hexToString, http, parseEther, stringToHex, toHex, zeroHash } from "viem";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "./support/projects.js";
import { startRpcProxy } from "./support/rpc-proxy.js";

// The local rollup node, as Cartesi's own client sees it.

let anvil: Anvil;
let chain: LocalChain;
beforeAll(async () => {
  anvil = await startAnvil(0);
  chain = connectLocalChain(anvil.url);
  await installInputBox(chain);
});
afterAll(() => anvil?.stop());

const scripted = path.join(import.meta.dirname, "support/scripted-backend.mjs");
const notice = (payload: string) => ["notice", { payload }];
const readReport = (payload) => JSON.parse(hexToString(payload));
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

async function startNode({
  epochLength = 1n,
  bundle = scripted,
  timeLimitMs = 30_000,
  rpc = anvil.url,
} = {}) {
  const nodeChain = connectLocalChain(rpc);
  const validator = await nodeChain.account("validator");
  const user = (await chain.account("user")).extend(walletActionsL1());
  const app = await deployApplication(chain, user, {
    validator: validator.account.address,
    templateHash: zeroHash,
    epochLength,
  });
  const node = await startLocalNode({
    chain: nodeChain,
    app,
    validator,
    backend: { bundle, env: {}, timeLimitMs },
    port: 0,
  });
  onTestFinished(node.stop);
  const { application } = app;
  const l1 = chain.reader.extend(publicActionsL1());
  const l2 = createCartesiPublicClient({
    transport: http(node.rollupRpc, { retryCount: 0 }),
    pollingInterval: 50,
  });

  async function send(script: object) {
    const hash = await user.addInput({ application, payload: stringToHex(JSON.stringify(script)) });
    const [{ index }] = getInputsAdded(await l1.waitForTransactionReceipt({ hash }));
    return l2.waitForInput({ application, inputIndex: index, retryCount: 600 });
  }
  async function inspect(script: object, url = node.inspect) {
    return (await fetch(url, { method: "POST", body: JSON.stringify(script) })).json();
  }
  async function claimed(epochIndex: bigint) {
    await eventually(async () =>
      expect((await l2.getEpoch({ application, epochIndex })).status).toBe("CLAIM_ACCEPTED"),
    );
  }
  return { app, application, node, user, l1, l2, send, inspect, claimed };
}

test("an input reaches the backend with v2 metadata, and comes back with its reports", async () => {
  const { app, application, user, l1, l2, send } = await startNode();
  const input = await send({ calls: [notice("0x01"), notice("0x02")] });
  const block = await l1.getBlock({ blockNumber: input.blockNumber });
  expect(input).toMatchObject({
    status: "ACCEPTED",
    decodedData: { sender: user.account.address, chainId: 31337n },
  });

  const { data: reports } = await l2.listReports({ application, inputIndex: 0n });
  expect(reports.map(({ rawData }) => readReport(rawData))).toEqual([
    {
      advances: 1,
      answers: [
        [201, '{"index":0}'],
        [201, '{"index":1}'],
      ],
      metadata: {
        chain_id: 31337,
        app_contract: application.toLowerCase(),
        msg_sender: user.account.address.toLowerCase(),
        input_index: 0,
        block_number: Number(block.number),
        block_timestamp: Number(block.timestamp),
        prev_randao: block.mixHash,
      },
    },
  ]);
  expect(await l2.getReport({ application, reportIndex: 0n })).toEqual(reports[0]);
  expect(await l2.getChainId()).toBe(31337);
  expect(await l2.getProcessedInputCount({ application })).toBe(1n);
  const described = await l2.getApplication({ application: "veilgate" });
  expect(described).toMatchObject({
    applicationAddress: application,
    consensusAddress: app.authority,
    epochLength: 1n,
  });
  expect((await l2.listApplications()).data.map(({ name }) => name)).toEqual(["veilgate"]);
});

test("every output validates on the Application contract, and a voucher executes", async () => {
  const { application, user, l1, l2, send, claimed } = await startNode();
  const destination = "0x000000000000000000000000000000000000dEaD";
  const voucher = ["voucher", { destination, value: toHex(parseEther("1"), { size: 32 }), payload: "0x" }];
  await send({ calls: [notice("0x"), notice("0xaa"), notice("0xbb")] });
  await send({});
  const last = await send({ calls: [voucher, ["delegate-call-voucher", { destination, payload: "0xcc" }]] });
  await claimed(last.epochIndex);
  expect(await l2.getLastAcceptedEpochIndex({ application })).toBe(last.epochIndex);

  const { data: outputs } = await l2.listOutputs({ application });
  expect(outputs.map(({ decodedData }) => decodedData.type)).toEqual([
    "Notice",
    "Notice",
    "Notice",
    "Voucher",
    "DelegateCallVoucher",
  ]);
  for (const output of outputs) expect(await l1.validateOutput({ application, output })).toBe(true);
  expect(
    await l1.validateOutput({ application, output: { ...outputs[1], rawData: outputs[2].rawData } }),
  ).toBe(false);

  await chain.control.setBalance({ address: application, value: parseEther("1") });
  const hash = await user.executeOutput({ application, output: outputs[3] });
  await eventually(async () =>
    expect((await l2.getOutput({ application, outputIndex: 3n })).executionTransactionHash).toBe(hash),
  );
  expect(await l1.getBalance({ address: destination })).toBe(parseEther("1"));

  const indexes = async (list, filter) =>
    (await list({ application, ...filter })).data.map(({ index }) => index);
  expect(
    await indexes(l2.listOutputs, { outputType: "Notice", descending: true, offset: 1, limit: 1 }),
  ).toEqual([1n]);
  expect(await indexes(l2.listOutputs, { voucherAddress: destination })).toEqual([3n, 4n]);
  expect(await indexes(l2.listOutputs, { inputIndex: 1n })).toEqual([]);
  expect(await indexes(l2.listInputs, { epochIndex: last.epochIndex })).toEqual([2n]);
  expect(await indexes(l2.listInputs, { sender: destination })).toEqual([]);
  expect(await indexes(l2.listEpochs, { status: "OPEN" })).toEqual([]);
});

test("an output has no proof until its epoch has ended", async () => {
  const { application, l1, l2, send, claimed } = await startNode({ epochLength: 100n });
  await chain.control.mine({ blocks: 100 - Number((await l1.getBlockNumber()) % 100n) });
  const inputs = [await send({ calls: [notice("0x01")] }), await send({ calls: [notice("0x02")] })];
  const { epochIndex } = inputs[0];
  expect(await l2.getEpoch({ application, epochIndex })).toMatchObject({
    status: "OPEN",
    inputIndexUpperBound: 2n,
  });
  expect((await l2.getOutput({ application, outputIndex: 0n })).outputHashesSiblings).toBeNull();

  await chain.control.mine({ blocks: 100 });
  await claimed(epochIndex);
  const output = await l2.getOutput({ application, outputIndex: 0n });
  expect(await l1.validateOutput({ application, output })).toBe(true);
});

test("lost answers from the chain stop nothing, and run no input twice", async () => {
  const proxy = await startRpcProxy(anvil.url);
  const { application, l1, l2, send, inspect, claimed } = await startNode({ rpc: proxy.url });
  const lost = new Set<string>();
  proxy.intercept = async ({ method, params }, forward) => {
    const kind = `${method} ${params?.[0]?.address}`;
    if (lost.has(kind)) return;
    lost.add(kind);
    await forward();
    throw new Error("The answer is lost.");
  };
  const { epochIndex } = await send({ calls: [notice("0x01")] });
  await claimed(epochIndex);
  expect(lost).toContain("eth_sendTransaction undefined");
  const { claimTransactionHash: hash } = await l2.getEpoch({ application, epochIndex });
  expect((await l1.getTransactionReceipt({ hash })).status).toBe("success");
  expect(readReport((await inspect({})).reports[0].payload).advances).toBe(1);
});

test.each([
  ["REJECTED", { end: "reject" }],
  ["EXCEPTION", { end: "crash" }],
  ["EXCEPTION", { calls: [["exception", { payload: "0x" }]] }],
  ["TIME_LIMIT_EXCEEDED", { end: "hang" }],
])("an input that ends as %s leaves no output, report or state", async (status, script) => {
  const { application, l2, send, inspect } = await startNode({ timeLimitMs: 5_000 });
  await send({ calls: [notice("0x01")] });
  expect((await send({ ...script, calls: [notice("0x02"), ...(script.calls ?? [])] })).status).toBe(status);
  expect((await l2.listReports({ application, inputIndex: 1n })).data).toEqual([]);
  expect(readReport((await inspect({})).reports[0].payload).advances).toBe(1);

  await send({ calls: [notice("0x03")] });
  expect((await l2.listOutputs({ application })).data.map(({ decodedData }) => decodedData.payload)).toEqual([
    "0x01",
    "0x03",
  ]);
  expect(readReport((await l2.getReport({ application, reportIndex: 1n })).rawData).answers).toEqual([
    [201, '{"index":1}'],
  ]);
});

test("an inspect gives only reports, and the guest API refuses bad bodies", async () => {
  const { node, l2, application, send, inspect } = await startNode();
  await send({ calls: [notice("0x1"), notice("text"), ["voucher", { destination: "0x01", payload: "0x" }]] });
  const { answers } = readReport((await l2.getReport({ application, reportIndex: 0n })).rawData);
  expect(answers.map(([status]) => status)).toEqual([400, 400, 400]);

  const answer = await inspect({ calls: [notice("0x01")] });
  expect(answer).toMatchObject({ status: "Accepted", processed_input_count: 1 });
  expect(readReport(answer.reports[0].payload).answers).toEqual([[400, "An inspect can emit only reports."]]);
  expect((await inspect({ end: "reject" })).status).toBe("Rejected");

  const status = async (url, init) => (await fetch(url, init)).status;
  expect(await status(node.inspect, { method: "GET" })).toBe(405);
  expect(await status(node.inspect.replace(application, "other"), { method: "POST" })).toBe(404);
  expect(await status(node.inspect, { method: "POST", body: Buffer.alloc((2 << 20) + 1) })).toBe(413);
});

test("a bad call gets JSON-RPC's error codes", async () => {
  const { node, application } = await startNode();
  const code = async (body) =>
    (await (await fetch(node.rollupRpc, { method: "POST", body })).json()).error?.code;
  const call = (method, params) => code(JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }));
  expect(await code("{")).toBe(-32700);
  expect(await code("[]")).toBe(-32600);
  expect(await call("constructor", {})).toBe(-32601);
  expect(await call("cartesi_getInput", { application, input_index: 0 })).toBe(-32602);
  expect(await call("cartesi_getInput", { application, input_index: "0x0" })).toBe(-32001);
  expect(await call("cartesi_listInputs", { application: "other" })).toBe(-32001);
});

test("a backend that dies at its start is reported with its own words", async () => {
  const bundle = path.join(await scratchFolder(), "backend.mjs");
  await writeFile(bundle, 'console.error("The setting X is missing."); process.exit(1);');
  await expect(startNode({ bundle })).rejects.toMatchObject({
    code: "BACKEND_FAILED",
    message: expect.stringContaining("The setting X is missing."),
  });
});
