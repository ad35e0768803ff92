import { startIssuer } from "@veilgate/issuer";
import { toFunctionSelector, toHex } from "viem";
import { afterEach, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { databaseKinds, hasPostgres, newDatabase } from "../support/databases.js";
import { issuerAt, useIssuerWorld } from "../support/issuer-world.js";
import { startRpcProxy } from "../support/rpc-proxy.js";

const world = useIssuerWorld();
const until = (holds: () => unknown) => vi.waitUntil(holds, { timeout: 60_000, interval: 50 });
const INFO = toFunctionSelector("getStateInfoById(uint256)");
let proxy: Awaited<ReturnType<typeof startRpcProxy>>;
let issuer: Awaited<ReturnType<typeof world.start>>;
let env: object;

beforeAll(async () => {
  proxy = await startRpcProxy(world.stack.info.rpc);
  env = { ...(await newDatabase(databaseKinds.at(-1))), VEILGATE_NETWORKS: world.networksAt(proxy.url) };
  issuer = await world.start(env);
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

const failuresOf = ({ did }) => issuer.log.filter((line) => line.includes(did));
const unavailable = (_before: bigint, { id }) => ({ id, error: { code: -32603, message: "Internal error" } });

test.each([
  ["one of its two reads lags", ({ params }) => params?.[0]?.data?.startsWith(INFO), answerAt],
  ["its state lags behind its nonce", ({ method }) => method !== "eth_getTransactionCount", answerAt],
  ["every read fails", () => true, unavailable],
])("a publish takes one transaction and never fails, if after sending %s", async (_, isHit, answer) => {
  const { identity, before } = await withRevocation();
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
  expect(failuresOf(identity)).toEqual([]);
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

test.runIf(hasPostgres)(
  "in production a node that stays behind is said to be, and still undoes nothing",
  async () => {
    const { identity, isRevoked, before } = await withRevocation();
    await identity.publish();
    await identity.issue();
    const production = {
      NODE_ENV: "production",
      HOST: "127.0.0.1",
      VEILGATE_PUBLIC_URL: "https://issuer.veilgate.example",
      VEILGATE_EARLIER_URLS: issuer.url,
      VEILGATE_PROXIES: "0",
      VEILGATE_DRAIN_SECONDS: "0",
      VEILGATE_DEVELOPMENT_KEYS: "",
      VEILGATE_PUBLISHER_KEY: "",
      LOG_LEVEL: "silent",
    };
    proxy.intercept = (call) => answerAt(before, call);
    const replica = await startIssuer(
      { ...world.settings, ...env, ...production },
      { clock: () => Date.now() + 31_000 },
    );
    onTestFinished(replica.stop);
    expect(await issuerAt(replica.url).identity(identity.did).send("POST", "/state/publish")).toMatchObject({
      status: 503,
      body: { code: "PUBLISH_FAILED", message: expect.stringMatching(/RPC lacks the block/) },
    });
    expect([await isRevoked(), await identity.states()]).toMatchObject([true, [{ status: "published" }]]);
    await replica.stop();
    proxy.intercept = undefined;
    await identity.publish();
  },
);

test("a simulation on a node that lacks the last state fails nothing", async () => {
  const { identity, before } = await withRevocation();
  await identity.publish();
  await identity.issue();
  proxy.intercept = (call) =>
    call.method === "eth_estimateGas"
      ? answerAt(before, { ...call, params: [call.params[0], "latest"] })
      : undefined;
  expect((await identity.send("POST", "/state/publish")).status).toBe(200);
  proxy.intercept = undefined;
  issuer.time.ahead += 1;
  await identity.publish();
  await world.expectAgreement(identity);
  expect(failuresOf(identity)).toEqual([]);
});

test("an old count of the account's transactions doesn't make one identity sign another's nonce", async () => {
  const [{ identity: first }, { identity: second }] = [await withRevocation(), await withRevocation()];
  await first.publish();
  const { nonce } = await world.stack.chain.reader.getTransaction({ hash: (await first.states())[0].txID });
  proxy.intercept = ({ id, method, params }) =>
    method === "eth_getTransactionCount" && params[1] === "pending"
      ? { id, result: toHex(nonce) }
      : undefined;
  await second.publish();
  await world.expectAgreement(second);
  expect(failuresOf(second)).toEqual([]);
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
