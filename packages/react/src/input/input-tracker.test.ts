import { inputBoxAbi } from "@veilgate/protocol";
import {
  createClient,
  custom,
  encodeAbiParameters,
  encodeEventTopics,
  pad,
  parseAbi,
  toHex,
  zeroHash,
} from "viem";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import type { InputStore } from "./input-record.js";
import { createInputTracker } from "./input-tracker.js";

const [account, inputBox, application, stranger] = [1, 2, 3, 4].map((n) => pad(toHex(n), { size: 20 }));
const deployment = { chainId: 7, contracts: { inputBox, application } };
const payment = {
  address: stranger,
  abi: parseAbi(["function pay() payable"]),
  functionName: "pay",
  args: [],
  value: 5n,
};

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("window", new EventTarget());
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});
const pass = (ms = 2000) => vi.advanceTimersByTimeAsync(ms);

function memory(onSet = () => {}) {
  let json: string | undefined;
  return {
    get: () => json && JSON.parse(json),
    set(value) {
      const before = json;
      json = JSON.stringify(value);
      if (json !== before) onSet();
    },
  };
}

/** One browser, with a wallet, a chain that has one transaction a block, and a rollup node. */
function createWorld() {
  const world = {
    hasCode: true,
    failing: undefined as string | undefined,
    pool: undefined,
    blocks: [],
    results: new Map(),
    prompts: 0,
    /** Stands between the wallet's prompt and its answer. */
    answer: async (broadcast) => broadcast(),
    mine(change = {}, { status = "0x1", index = 5n, emitter = inputBox } = {}) {
      const sent = { ...world.pool, ...change };
      const topics = encodeEventTopics({
        abi: inputBoxAbi,
        eventName: "InputAdded",
        args: { appContract: application, index },
      });
      const log = { address: emitter, topics, data: encodeAbiParameters([{ type: "bytes" }], ["0x"]) };
      world.blocks.push({
        ...sent,
        receipt: { status, transactionHash: sent.hash, logs: sent.to === inputBox ? [log] : [] },
      });
      world.pool = undefined;
    },
    openTab,
  };
  const mined = (hash) => world.blocks.find((each) => each.hash === hash);
  const methods = {
    eth_chainId: () => "0x7",
    eth_getCode: () => (world.hasCode ? "0x60" : "0x"),
    eth_call: () => zeroHash,
    eth_blockNumber: () => toHex(world.blocks.length),
    eth_getBlockByNumber: ([number]) => ({
      transactions: world.blocks.slice(0, Number(number)).slice(-1),
    }),
    eth_getTransactionCount: ([, block]) => (block.startsWith("0x") ? block : toHex(world.blocks.length)),
    eth_getTransactionByHash: ([hash]) => (world.pool?.hash === hash ? world.pool : null),
    eth_getTransactionReceipt: ([hash]) => mined(hash)?.receipt ?? null,
    eth_sendTransaction([{ to, data: input, value }]) {
      const hash = pad(toHex(++world.prompts));
      return world.answer(() => {
        world.pool = { hash, from: account, to, input, value, nonce: toHex(world.blocks.length) };
        return hash;
      });
    },
  };
  async function request({ method, params }) {
    if (method === world.failing) throw Object.assign(new Error("Rate limit exceeded."), { code: -32_005 });
    return methods[method](params);
  }
  const client = createClient({ account, transport: custom({ request }, { retryCount: 0 }) });
  async function readInput(index) {
    if (world.failing === "node") throw new Error("Down.");
    return world.results.get(index);
  }
  const record = memory(() => queueMicrotask(() => window.dispatchEvent(new Event("storage"))));

  function openTab(awaited = memory()) {
    const store: InputStore = { record, awaited, listeners: new Set() };
    const outcomes: string[] = [];
    const options = { pollingInterval: 500, onOutcome: ({ stage }) => outcomes.push(stage) };
    function mount() {
      const tracker = createInputTracker(
        { chain: client, rollup: { readInput }, deployment },
        store,
        options,
      );
      const unmount = tracker.subscribe(() => {});
      async function send(wanted = "0x1234", note?: string) {
        void tracker.send(client, wanted, note);
        await pass();
      }
      function reload() {
        unmount();
        return openTab(awaited);
      }
      return { ...tracker, send, outcomes, unmount, mount, reload };
    }
    return mount();
  }
  return world;
}

test("an input is followed to a refusal's hint, past a visit to another page and a reload", async () => {
  const world = createWorld();
  let form = world.openTab();
  await form.send("0x1234", "Lease");
  form.unmount();
  form = form.mount();
  expect(form.getState()).toMatchObject({ stage: "mining", isBusy: true, note: "Lease" });
  world.mine();
  form = form.reload();
  await pass();
  expect(form.getState()).toMatchObject({ stage: "running", isBusy: true, index: 5n });

  const refusal = { code: "FULL", message: "It is full.", hint: "Come back tomorrow." };
  world.results.set(5n, { isAccepted: true, refusal });
  await pass();
  expect(form.getState()).toMatchObject({ stage: "refused", isBusy: false, problem: refusal });
  expect(form.outcomes).toEqual(["refused"]);
  // The outcome has been shown, so it does not greet the next visit.
  expect(form.reload().getState().stage).toBe("idle");
});

test("no second input is sent at any stage, from this tab or another, and both tabs learn the outcome", async () => {
  const world = createWorld();
  const tabs = [world.openTab(), world.openTab()];
  const sendEverywhere = () => Promise.all([...tabs, ...tabs].map((tab) => tab.send()));
  let approve: () => void;
  world.answer = (broadcast) => new Promise((resolve) => (approve = () => resolve(broadcast())));
  for (const step of [() => approve(), () => world.mine(), () => {}]) {
    await sendEverywhere();
    tabs[1].dismiss();
    tabs[0].giveUp();
    step();
    await pass();
  }
  expect(world.prompts).toBe(1);

  tabs[0].unmount();
  world.results.set(5n, { isAccepted: true });
  await pass();
  expect([tabs[1].outcomes, tabs[0].mount().outcomes]).toEqual([["accepted"], ["accepted"]]);
});

test("a prompt that is approved after a reload is found by its nonce, also behind another transaction", async () => {
  const world = createWorld();
  let approve: () => void;
  world.answer = (broadcast) => new Promise(() => (approve = broadcast));
  const first = world.openTab();
  await first.send();
  const form = first.reload();
  expect(form.getState()).toMatchObject({ stage: "signing", isBusy: true, isInDoubt: true });
  world.mine({ hash: pad("0xee"), from: account, nonce: "0x0", to: stranger, input: "0x" });
  await pass();
  expect(form.getState().stage).toBe("signing");
  approve();
  world.mine();
  await pass();
  expect(form.getState()).toMatchObject({ stage: "running", hash: pad("0x01") });
});

test("a prompt that a reload has orphaned can be given up", async () => {
  const world = createWorld();
  world.answer = () => new Promise(() => {});
  const first = world.openTab();
  await first.send();
  const form = first.reload();
  form.giveUp();
  await form.send();
  expect(world.prompts).toBe(2);
});

const FASTER = { hash: pad("0xff") };
test.each([
  ["sped up", "0x1234", [FASTER], { stage: "running", hash: FASTER.hash }],
  ["mined, and no input", payment, [], { stage: "accepted", index: undefined }],
  [
    "cancelled",
    payment,
    [{ ...FASTER, to: account, input: "0x", value: "0x0" }],
    { stage: "failed", problem: { code: "TRANSACTION_REPLACED" } },
  ],
  ["reverted", payment, [{}, { status: "0x0" }], { stage: "failed", problem: { code: "CONTRACT_REFUSED" } }],
  ["mined with only another contract's event", "0x1234", [{}, { emitter: stranger }], { stage: "failed" }],
])("a transaction that is %s", async (_, request, mining, state) => {
  const world = createWorld();
  const form = world.openTab();
  await form.send(request);
  world.mine(...mining);
  await pass();
  expect(form.getState()).toMatchObject(state);
});

test.each(["eth_getTransactionReceipt", "node"])("a failure of %s is not the input's", async (failing) => {
  const world = createWorld();
  const form = world.openTab();
  await form.send();
  world.failing = failing;
  world.mine();
  world.results.set(5n, { isAccepted: true });
  await pass(120_000);
  expect(form.getState()).toMatchObject({ isBusy: true, isOffline: true, isInDoubt: false });
  world.failing = undefined;
  await pass();
  expect(form.outcomes).toEqual(["accepted"]);
});

test("a dropped transaction has failed, until it is mined after all", async () => {
  const world = createWorld();
  const form = world.openTab();
  await form.send();
  const { pool } = world;
  world.pool = undefined;
  await pass(62_000);
  expect(form.getState()).toMatchObject({ isBusy: false, problem: { code: "TRANSACTION_DROPPED" } });
  world.mine(pool);
  await pass();
  expect(form.getState()).toMatchObject({ stage: "running", problem: undefined });
});

test("a wallet that fails after its broadcast does not hide the input", async () => {
  const world = createWorld();
  const form = world.openTab();
  world.answer = async (broadcast) => {
    broadcast();
    throw new Error("Timed out.");
  };
  await form.send();
  world.mine();
  await pass();
  expect(form.getState().stage).toBe("running");
});

test("after a reorganisation, the answer is that of the input's new index", async () => {
  const world = createWorld();
  const form = world.openTab();
  await form.send();
  world.mine();
  await pass();
  world.mine(world.blocks.pop(), { index: 6n });
  world.results.set(5n, { isAccepted: true });
  await pass();
  expect(form.getState()).toMatchObject({ stage: "running", index: 6n });
});

test("an input that is too large is refused before the wallet is asked", async () => {
  const world = createWorld();
  const form = world.openTab();
  await form.send(toHex(new Uint8Array(2 ** 16)));
  expect([form.getState().problem.code, world.prompts]).toEqual(["INPUT_TOO_LARGE", 0]);
});

test("coins are not sent to an address with no code, and a declined prompt frees the form", async () => {
  const world = createWorld();
  const form = world.openTab();
  world.hasCode = false;
  await form.send(payment);
  expect([form.getState().problem.message, world.prompts]).toEqual([
    `This chain has no contract at ${stranger}.`,
    0,
  ]);
  world.hasCode = true;
  world.answer = () => Promise.reject({ code: 4001, message: "No." });
  await form.send(payment);
  expect(form.getState()).toMatchObject({ isBusy: false, problem: { code: "SIGNATURE_REFUSED" } });
  form.dismiss();
  expect(form.getState().stage).toBe("idle");
});
