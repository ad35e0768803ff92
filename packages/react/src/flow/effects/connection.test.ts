import { encodeReport, gateUserAbi } from "@veilgate/protocol";
import { gateRoutes } from "@veilgate/protocol/internal/gate";
import {
  decodeFunctionData,
  encodeFunctionResult,
  pad,
  toFunctionSelector,
  zeroAddress,
  zeroHash,
} from "viem";
import { afterEach, expect, test, vi } from "vitest";
import { policy } from "../../gate.fixture.js";
import { toProblem } from "../../problem.js";
import { newBrowser } from "../browser.fixture.js";
import { connectTo } from "./connection.js";

const [gate, application, other] = ["0x01", "0x02", "0x03"].map((hex) => pad(hex, { size: 20 }));
const deployment = {
  chainId: 1,
  rpc: "http://127.0.0.1/chain",
  inspect: "http://127.0.0.1/inspect",
  gateway: "http://127.0.0.1/gateway",
  contracts: { gate, application, verifier: zeroAddress, state: zeroAddress },
};
const status = {
  revision: 1,
  firstRevision: 1,
  termsHash: zeroHash,
  passDigest: pad("0x01"),
  nullifierScope: zeroHash,
  route: gateRoutes.offChain,
  onePerPerson: false,
  evictionEndsAt: 0n,
};
const offChainQuery = { ...policy.requests[0], circuitId: "credentialAtomicQuerySigV2" };

afterEach(() => void vi.unstubAllGlobals());

/** A chain whose only contract is a gate with one off-chain policy, with its node and its gateway. */
function connect(changes = {}, backend: object = { version: 2 }) {
  const views = {
    version: 2,
    successor: zeroAddress,
    application,
    isPaused: false,
    getStatus: status,
    getPolicy: [1, 60, []],
    ...changes,
  };
  const asked: string[] = [];
  const outages = new Set<string>();
  function answer({ method, params: [call] }) {
    if (method === "eth_getCode") return { result: toFunctionSelector("getPolicy(string)") };
    if (call.to !== gate) return { result: "0x" };
    const { functionName } = decodeFunctionData({ abi: gateUserAbi, data: call.data });
    asked.push(functionName);
    if (views[functionName] === undefined) return { error: { code: 3, message: "execution reverted" } };
    return { result: encodeFunctionResult({ abi: gateUserAbi, functionName, result: views[functionName] }) };
  }
  vi.stubGlobal("fetch", async (url, { body }) => {
    if (String(url) === deployment.rpc && outages.has("chain")) throw new TypeError("Failed to fetch");
    if (String(url) === deployment.rpc) return Response.json(answer(JSON.parse(body)));
    if (String(url) !== deployment.inspect && outages.has("gateway")) throw new TypeError("Failed to fetch");
    if (String(url) !== deployment.inspect)
      return Response.json({ policy: null, queries: [{ ...offChainQuery, route: "offChain" }] });
    asked.push("inspect");
    return Response.json({ reports: [{ payload: encodeReport({ policies: [], ...backend }) }] });
  });
  return { ...connectTo(deployment), asked, outages };
}

test("an off-chain policy needs no iden3 contract, and each version is asked for once", async () => {
  const { planner, readClosure, asked } = connect();
  for (const readPlan of [planner({ policy: "adult" }), planner({ policy: "adult" })]) {
    expect(await readPlan()).toMatchObject({ criteria: [{ route: "offChain" }], transactions: 0 });
    expect(await readClosure("adult")).toBeUndefined();
  }
  expect(asked.filter((name) => ["version", "inspect"].includes(name))).toEqual(["version", "inspect"]);
});

test.each([
  ["gate", { version: undefined }, undefined],
  ["backend", {}, {}],
])("a %s of version 1 names the command that upgrades it", async (part, views, backend) => {
  expect(await connect(views, backend).planner({ policy: "adult" })().catch(toProblem)).toEqual({
    code: "VERSION_MISMATCH",
    message: expect.stringMatching(`The ${part} .*of version 1.*"veilgate deploy --upgrade"`),
  });
});

test("off-chain queries that are only verified ask the chain nothing", async () => {
  const { planner, asked } = connect({ version: undefined });
  expect(await planner({ sdkQuery: [offChainQuery] })()).toMatchObject({ criteria: [{ route: "offChain" }] });
  expect(asked).toEqual([]);
});

test("an on-chain query is refused by name where the chain has no verifier", async () => {
  await expect(connect().planner({ sdkQuery: policy.requests })()).rejects.toThrow("no UniversalVerifier");
});

test.each([
  [{ isPaused: true }, "GATE_PAUSED"],
  [{ isPaused: true, successor: other }, "GATE_REPLACED"],
  [{ application: other }, "APPLICATION_REPLACED"],
  [{ application: zeroAddress }, "UPGRADE_RUNNING"],
  [{ getStatus: { ...status, route: gateRoutes.none } }, "POLICY_RETIRED"],
  [{ getStatus: { ...status, route: gateRoutes.none, revision: 0 } }, undefined],
])("gate %# is closed as it says", async (views, code) => {
  expect((await connect(views).readClosure("adult"))?.code).toBe(code);
});

test("while the gateway is down, a plan has the queries that this browser saw last, or else says that it lacks them", async () => {
  newBrowser().openTab();
  const { planner, outages } = connect();
  const readPlan = planner({ policy: "adult" });
  outages.add("gateway");
  expect(await readPlan()).toMatchObject({ criteria: [], incomplete: { code: "GATEWAY_UNAVAILABLE" } });
  outages.clear();
  const plan = await readPlan();
  expect([plan.criteria.length, plan.incomplete]).toEqual([1, undefined]);
  outages.add("gateway");
  expect(await planner({ policy: "adult" })()).toEqual(plan);
});

test("an outage does not give the gate another name, under which a sent admission would be forgotten", async () => {
  const { readIdentity, outages } = connect();
  outages.add("chain");
  await expect(readIdentity(true)).rejects.toThrow("HTTP request failed");
});
