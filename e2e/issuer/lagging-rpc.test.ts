import { toFunctionSelector, toHex } from "viem";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { databaseKinds, newDatabase } from "../support/databases.js";
import { useIssuerWorld } from "../support/issuer-world.js";
import { startRpcProxy } from "../support/rpc-proxy.js";

const world = useIssuerWorld();
const until = (holds: () => unknown) => vi.waitUntil(holds, { timeout: 60_000, interval: 50 });
const INFO = toFunctionSelector("getStateInfoById(uint256)");
let proxy: Awaited<ReturnType<typeof startRpcProxy>>;
let issuer: Awaited<ReturnType<typeof world.start>>;

beforeAll(async () => {
  proxy = await startRpcProxy(world.stack.info.rpc);
  const database = await newDatabase(databaseKinds.at(-1));
  issuer = await world.start({ ...database, VEILGATE_NETWORKS: world.networksAt(proxy.url) });
  return issuer.stop;
});
afterEach(() => {
  proxy.intercept = undefined;
});

/** The answer of a node whose last block is `head`. */
async function answerAt(head: bigint, call) {
  if (call.method === "eth_blockNumber") return { id: call.id, result: toHex(head) };
  const params = call.params?.map((param) => (param === "latest" ? toHex(head) : param));
  const body = JSON.stringify({ ...call, params });
  const headers = { "content-type": "application/json" };
  return (await fetch(world.stack.info.rpc, { method: "POST", body, headers })).json();
}

/** An identity with a revocation to publish, and the last block that lacks it. */
async function withRevocation() {
  const identity = await issuer.create();
  const credential = await identity.issue();
  await identity.revoke(credential);
  const isRevoked = async () =>
    (await identity.status(credential.vc.credentialStatus.revocationNonce)).mtp.existence;
  return { identity, isRevoked, before: await world.stack.chain.reader.getBlockNumber() };
}

const failures = () => issuer.log.filter((line) => line.includes("will be tried again")).length;
const unavailable = (_before: bigint, { id }) => ({ id, error: { code: -32603, message: "Internal error" } });

test.each([
  ["one of its two reads lags", ({ params }) => params?.[0]?.data?.startsWith(INFO), answerAt],
  ["its state lags behind its nonce", ({ method }) => method !== "eth_getTransactionCount", answerAt],
  ["every read fails", () => true, unavailable],
])("a publish takes one transaction and never fails, if after sending %s", async (_, isHit, answer) => {
  const { identity, before } = await withRevocation();
  const failed = failures();
  let readings = 0;
  proxy.intercept = async ({ method }, forward) => {
    if (method !== "eth_sendRawTransaction") return undefined;
    const sent = await forward();
    await world.stack.chain.reader.waitForTransactionReceipt({ hash: sent.result });
    proxy.intercept = (call) => {
      if (call.method === "eth_chainId") readings++;
      return call.method !== "eth_chainId" && isHit(call) ? answer(before, call) : undefined;
    };
    return sent;
  };
  const { status, body } = await identity.send("POST", "/state/publish");
  expect(status).toBe(202);
  // By then a round of the background work has met the fault too.
  await until(() => readings >= 4);
  proxy.intercept = undefined;
  await until(async () => !(await identity.isPending()));
  await world.expectAgreement(identity);
  expect(await identity.states()).toMatchObject([{ txID: body.txID, status: "published" }]);
  expect(failures()).toBe(failed);
});

test("a node that lacks the last state's block undoes no revocation, and the next state waits for it", async () => {
  const { identity, isRevoked, before } = await withRevocation();
  await identity.publish();
  await identity.issue();
  proxy.intercept = (call) => answerAt(before, call);
  expect((await identity.send("POST", "/state/publish")).status).toBe(200);
  expect([await isRevoked(), await identity.states()]).toMatchObject([true, [{ status: "published" }]]);
  proxy.intercept = undefined;
  await until(async () => !(await identity.isPending()));
  await world.expectAgreement(identity);
});

test("an old answer is checked at a later block, and the publish goes on", async () => {
  const { identity, isRevoked, before } = await withRevocation();
  await identity.publish();
  await identity.issue();
  await world.stack.chain.control.increaseTime({ seconds: 2 });
  await world.stack.chain.control.mine({ blocks: 1 });
  proxy.intercept = (call) => (call.method === "eth_call" ? answerAt(before, call) : undefined);
  expect((await identity.send("POST", "/state/publish")).status).toBe(202);
  expect(await isRevoked()).toBe(true);
  proxy.intercept = undefined;
  await until(async () => !(await identity.isPending()));
});

// Last, since the local rollup node doesn't follow a chain that goes back.
test("a later block that lacks the state is believed at once", async () => {
  const { control } = world.stack.chain;
  const { identity } = await withRevocation();
  const id = await control.snapshot();
  await identity.publish();
  await identity.issue();
  await control.revert({ id });
  await control.increaseTime({ seconds: 20 });
  await control.mine({ blocks: 1 });
  expect((await identity.send("POST", "/state/publish")).status).toBe(202);
  await identity.publish();
  await world.expectAgreement(identity);
});
