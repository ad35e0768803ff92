import { parseGwei, parseTransaction, toHex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { databaseKinds, newDatabase } from "../support/databases.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { testBatches } from "./batches.suite.js";
import type { World } from "./suite.js";

/** Runs on a gate's own chain, which here mines only when it is told to. Each test's blocks are undone after it. */
export function testRelayer(world: World, current: () => { chain; gate; settings: Record<string, string> }) {
  let chain: ReturnType<typeof current>["chain"];
  let rpc: Awaited<ReturnType<typeof startRpcProxy>>;
  let env: object;
  let gateway: Awaited<ReturnType<World["startShared"]>>;
  let account: ReturnType<typeof privateKeyToAccount>;
  let snapshot: string;
  /** Every transaction that the relayer has broadcast. */
  let offers: ReturnType<typeof parseTransaction>[];
  const noteOffers = ({ method, params }) => {
    if (method === "eth_sendRawTransaction") offers.push(parseTransaction(params[0]));
  };

  beforeAll(async () => {
    chain = current().chain;
    rpc = await startRpcProxy(current().settings.VEILGATE_RPC_URL);
  });
  beforeEach(async () => {
    const key = generatePrivateKey();
    [account, offers, rpc.intercept] = [privateKeyToAccount(key), [], noteOffers];
    await chain.control.setBalance({ address: account.address, value: 10n ** 18n });
    snapshot = await chain.control.snapshot();
    await chain.control.setAutomine(false);
    await mineAt("1");
    const database = await newDatabase(databaseKinds.at(-1));
    env = { ...database, ...current().settings, VEILGATE_RPC_URL: rpc.url, VEILGATE_RELAYER_KEY: key };
    gateway = await world.startShared(env);
  });
  afterEach(async () => {
    await gateway.stop();
    await chain.control.request({ method: "anvil_dropAllTransactions", params: [] });
    await chain.control.revert({ id: snapshot });
    await chain.control.setAutomine(true);
  });

  /** Mines a block with this base fee, and keeps the fee for the next. */
  async function mineAt(gwei: string, secondsLater = 0) {
    const setFee = () => chain.control.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei(gwei) });
    if (secondsLater > 0) await chain.control.increaseTime({ seconds: secondsLater });
    await setFee();
    await chain.control.mine({ blocks: 1 });
    await setFee();
  }

  async function earn() {
    const visitor = privateKeyToAccount(generatePrivateKey());
    const signer = { address: visitor.address, signMessage: (message) => visitor.signMessage({ message }) };
    return world.signIn(gateway, { policy: "sign-in", siwe: await world.siwe(gateway, signer) });
  }
  const relay = ({ id, secret }) => gateway.call("POST", `/v1/sessions/${id}/relay`, { bearer: secret });
  const read = ({ id, secret }) => gateway.succeed("GET", `/v1/sessions/${id}/relay`, { bearer: secret });
  async function submit() {
    const session = await earn();
    const { body } = await relay(session);
    expect(body).toEqual({ txHash: expect.any(String) });
    return { ...session, ...body };
  }
  const isHeld = async (hash) =>
    Boolean(await chain.reader.request({ method: "eth_getTransactionByHash", params: [hash] }));
  const countMined = () => chain.reader.getTransactionCount({ address: account.address });
  const until = (holds) => vi.waitUntil(holds, { timeout: 30_000, interval: 100 });
  async function metric(name: string) {
    const text = await (await fetch(`${gateway.url}/metrics`)).text();
    return Number(new RegExp(`^veilgate_relayer_${name}(?:{.*})? (.*)`, "m").exec(text)?.[1]);
  }
  /** Gives the hash under which the relay was mined. */
  async function expectMined(session) {
    const { txHash } = (await relay(session)).body;
    expect(await read(session)).toEqual({ status: "mined", txHash });
    expect((await chain.reader.getTransactionReceipt({ hash: txHash })).status).toBe("success");
    return txHash;
  }

  test("relays that a rising base fee has priced out are outbid, also by a gateway that has restarted", async () => {
    const sessions = [await submit(), await submit()];
    expect(await read(sessions[0])).toEqual({ status: "sent", txHash: sessions[0].txHash });
    await gateway.stop();
    await mineAt("10");
    gateway = await world.startShared(env);
    await until(async () => (await chain.control.getTxpoolStatus()).pending === 2 && offers.length >= 4);
    await expect.poll(() => metric("backlog")).toBe(2);
    expect(await metric("balance_wei")).toBe(1e18);
    expect(await gateway.succeed("GET", "/v1/relayer")).toMatchObject({
      address: account.address,
      balance: String(10n ** 18n),
      backlog: 2,
    });
    await mineAt("10");
    for (const session of sessions) expect(await expectMined(session)).not.toBe(session.txHash);
    expect([await countMined(), (await gateway.succeed("GET", "/v1/relayer")).backlog]).toEqual([2, 0]);
  });

  test("it offers no more than the cap, cancels a pass that expires meanwhile, and so frees the nonce", async () => {
    const session = await submit();
    await mineAt("100");
    await relay(session);
    await mineAt("100", 1000);
    await relay(session);
    expect(await read(session)).toMatchObject({ status: "failed", failure: { code: "SESSION_EXPIRED" } });
    const sinceExpiry = offers.length;
    await mineAt("1");
    await until(async () => {
      await mineAt("1");
      return (await countMined()) === 1;
    });
    expect((await relay(session)).brief).toBe("410 SESSION_EXPIRED");
    expect(offers.slice(sinceExpiry).filter(({ data }) => data)).toEqual([]);
    expect(offers.at(-1)).toMatchObject({ to: account.address.toLowerCase(), nonce: 0 });
    expect(offers.filter(({ maxFeePerGas }) => maxFeePerGas > parseGwei("30"))).toEqual([]);
  });

  test("a dropped relay is sent again, and its hash is withheld while no node has it", async () => {
    const session = await submit();
    rpc.intercept = ({ method }) => (method === "eth_sendRawTransaction" ? Promise.reject() : undefined);
    await chain.control.dropTransaction({ hash: session.txHash });
    expect([(await relay(session)).brief, await read(session)]).toEqual([
      "503 RELAY_FAILED",
      { status: "waiting" },
    ]);
    rpc.intercept = noteOffers;
    await until(() => isHeld(session.txHash));
    await mineAt("1");
    expect(await expectMined(session)).toBe(session.txHash);
  });

  test("a relay whose block is reorganised away is sent again, and can be read once its session has ended", async () => {
    const before = await chain.control.snapshot();
    const session = await submit();
    await mineAt("1");
    await expectMined(session);
    await chain.control.revert({ id: before });
    await until(() => isHeld(session.txHash));
    await mineAt("1");
    await expectMined(session);
    const path = `/v1/sessions/${session.id}`;
    await gateway.succeed("DELETE", path, { bearer: session.secret });
    expect((await read(session)).status).toBe("mined");
    expect((await gateway.call("GET", `${path}/relay`, { bearer: "wrong" })).brief).toBe("401 UNAUTHORIZED");
    expect((await gateway.call("GET", "/v1/sessions/none/relay", { bearer: "x" })).brief).toBe(
      "404 NOT_FOUND",
    );
  });

  /** A transaction of the relayer's account that its database knows nothing of. */
  async function sendOther(gwei: string) {
    const fees = { maxFeePerGas: parseGwei(gwei), maxPriorityFeePerGas: parseGwei(gwei) };
    const transfer = {
      chainId: world.stack.info.chainId,
      to: account.address,
      nonce: 0,
      gas: 21_000n,
      ...fees,
    };
    return chain.reader.sendRawTransaction({
      serializedTransaction: await account.signTransaction(transfer),
    });
  }

  test("a pass whose nonce another transaction takes gets a new one, whatever count the RPC gives", async () => {
    const session = await submit();
    // Its tip also lifts the node's estimate above the cap.
    await sendOther("50");
    await mineAt("1");
    rpc.intercept = ({ id, method, params }) =>
      method === "eth_getTransactionCount" && params[1] === "pending" ? { id, result: toHex(0) } : undefined;
    expect(await isHeld((await relay(session)).body.txHash)).toBe(true);
    await mineAt("1");
    expect(await expectMined(session)).not.toBe(session.txHash);
  });

  test("a gap below its nonce is filled once the relay has stalled", async () => {
    const hash = await sendOther("2");
    const session = await submit();
    await chain.control.dropTransaction({ hash });
    await mineAt("1", 60);
    await until(async () => {
      await mineAt("1");
      return (await countMined()) === 2;
    });
    await expectMined(session);
  });

  async function restart(more = {}) {
    await gateway.stop();
    gateway = await world.startShared({ ...env, ...more });
  }
  describe("in batches", () =>
    testBatches(world, {
      ...{ earn, relay, read, mineAt, until, restart, countMined },
      chain: () => chain,
      gate: () => current().gate,
      gateway: () => gateway,
      env: () => env,
      offers: () => offers,
      rpc: () => rpc,
    }));
}
