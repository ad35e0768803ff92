import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { createGateClient, deployGate } from "@veilgate/on-chain-verification";
import { readGateHistory } from "@veilgate/on-chain-verification/internal";
import { admitWithPass, countInputs } from "@veilgate/protocol";
import { DEFAULT_MAX_BYTES } from "@veilgate/whitelist/snapshot";
import { type Address, getAddress, toHex } from "viem";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { computeSnapshot, endAt, recordOf } from "../../packages/cli/src/upgrade/compute-snapshot.js";
import { connect, databaseKinds, newDatabase } from "../support/databases.js";
import {
  connectApp,
  ENDED,
  newBrowser,
  oidcSettings,
  proveOnPage,
  startLogoutReceiver,
  WORKING,
} from "../support/oidc.js";
import { startPassGate } from "../support/pass-gate.js";
import { scratchFolder } from "../support/projects.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import type { World } from "./suite.js";

type Gateway = Awaited<ReturnType<World["start"]>>;

/** The gate is on a chain of its own, and no backend runs: the gateway has only the logs. The tests run in order. */
export function testBans(world: World) {
  let bare: Awaited<ReturnType<typeof startPassGate>>;
  let gateway: Gateway;

  const database = (kind = databaseKinds.at(-1)) => newDatabase(kind);
  const start = async (env: object = {}) => world.start({ ...(await database()), ...bare.settings, ...env });
  function newVisitor() {
    const account = privateKeyToAccount(generatePrivateKey());
    return { address: account.address, signMessage: (message) => account.signMessage({ message }) };
  }
  const wish = async (visitor, at = gateway, policy = "sign-in") => ({
    policy,
    siwe: await world.siwe(at, visitor),
  });
  const open = async (visitor, at = gateway) =>
    (await at.call("POST", "/v1/sessions", { json: await wish(visitor, at) })).brief;
  const signIn = async (visitor, at = gateway) => world.signIn(at, await wish(visitor, at));
  const answer = async (session, at = gateway, name = "ada") =>
    (await at.post(session, await world.quickToken(session, name))).brief;
  const relay = ({ id, secret }, at = gateway) =>
    at.call("POST", `/v1/sessions/${id}/relay`, { bearer: secret });
  const readRelay = ({ id, secret }, at = gateway) =>
    at.succeed("GET", `/v1/sessions/${id}/relay`, { bearer: secret });
  /** A token is checked against the chain at most every 10 s, so this moves the replica's clock on. */
  async function me({ token }, at = gateway) {
    at.time.ahead += 10;
    return (await at.call("GET", "/v1/me", { bearer: token })).brief;
  }
  const expectMe = (session, brief: string, at = gateway) =>
    expect.poll(() => me(session, at), { interval: 1000, timeout: 5000 }).toBe(brief);

  /** An RPC that notes its calls. */
  async function startNotingRpc() {
    const rpc = Object.assign(await startRpcProxy(bare.settings.VEILGATE_RPC_URL), {
      calls: [],
      fault: undefined as undefined | ((call, forward) => unknown),
      scannedFrom: () =>
        rpc.calls
          .filter(({ method }) => method === "eth_getLogs")
          .map(({ params }) => BigInt(params[0].fromBlock)),
    });
    rpc.intercept = (call, forward) => {
      rpc.calls.push(call);
      return rpc.fault?.(call, forward);
    };
    return rpc;
  }
  const latestBlock = () => bare.chain.reader.getBlockNumber({ cacheTime: 0 });

  async function newApplication(number: number): Promise<Address> {
    const address = getAddress(toHex(0xa99000 + number, { size: 20 }));
    await bare.chain.control.setCode({ address, bytecode: "0x00" });
    return address;
  }
  async function takeSnapshot() {
    const history = await readGateHistory(bare.chain.reader, { gate: bare.settings.VEILGATE_GATE_ADDRESS });
    const end = { ...endAt(history, history.blockNumber), maxBytes: DEFAULT_MAX_BYTES, state: undefined };
    const taken = await computeSnapshot({ chainId: bare.chain.reader.chain.id, variables: {} }, history, end);
    const file = path.join(await scratchFolder(), "whitelist.snapshot");
    await writeFile(file, taken.bytes);
    return { file, record: recordOf(taken), application: history.application };
  }

  beforeAll(async () => {
    bare = await startPassGate(world, ["sign-in", "unique"]);
    gateway = await world.startShared({ ...(await database()), ...bare.settings });
    return async () => {
      await gateway.stop();
      await bare.stop();
    };
  });

  test("a banned address gets no session, token or relay, and the unban brings no token back", async () => {
    const [eve, other] = [newVisitor(), newVisitor()];
    const [earned, othersToken] = [await signIn(eve), await signIn(other)];
    const shown = await gateway.scan(await wish(eve));
    await bare.gate.ban(eve.address);
    const block = await latestBlock();

    expect([
      await answer(shown),
      await open(eve),
      (await gateway.call("POST", `/v1/sessions/${shown.id}/renew`, { bearer: shown.secret })).brief,
      (await relay(earned)).brief,
    ]).toEqual(Array(4).fill("403 BANNED"));
    const state = await gateway.read(shown);
    expect([state.token, state.pass, state.lastFailure.code]).toEqual([undefined, undefined, "BANNED"]);
    expect([await me(earned), await me(othersToken), await latestBlock()]).toEqual([
      "401 TOKEN_REVOKED",
      "200 ok",
      block,
    ]);

    await bare.gate.unban(eve.address);
    expect([await me(await signIn(eve)), await me(earned)]).toEqual(["200 ok", "401 TOKEN_REVOKED"]);
  });

  test("a ban follows the person's nullifier, to a new address and to a token that has none", async () => {
    const [first, second] = [newVisitor(), newVisitor()];
    const { pass } = await world.signIn(gateway, await wish(first, gateway, "unique"));
    await admitWithPass(await bare.chain.account("stranger"), pass);
    const [ofAda, ofBob] = [
      await world.signIn(gateway, { policy: "unique" }),
      await world.signIn(gateway, { policy: "unique" }, "bob"),
    ];
    await bare.gate.ban(first.address);

    await expectMe(ofAda, "401 TOKEN_REVOKED");
    expect([
      await answer(await gateway.scan(await wish(second, gateway, "unique"))),
      await answer(await gateway.scan({ policy: "unique" })),
      await me(ofBob),
    ]).toEqual(["403 BANNED", "403 BANNED", "200 ok"]);
    await bare.gate.unban(first.address);
  });

  test("a ban ends an OpenID Connect sign-in, whose client is told though it asks nothing", async () => {
    const [receiver, visitor] = [await startLogoutReceiver(), newVisitor()];
    const own = await start(oidcSettings({ shop: { policy: "unique", backchannelLogoutUri: receiver.url } }));
    const { pass } = await world.signIn(gateway, await wish(visitor, gateway, "unique"), "cyd");
    await admitWithPass(await bare.chain.account("stranger"), pass);
    const [app, browser] = [await connectApp(world, own, "shop"), newBrowser(own)];
    const [ofCyd, ofBob] = [await app.signIn(browser, "cyd"), await app.signIn(undefined, "bob")];
    await bare.gate.ban(visitor.address);
    own.time.ahead += 10;
    await receiver.expectLogout(own, ofCyd);
    expect([await app.use(ofCyd), await app.use(ofBob), await app.remembers(browser)]).toEqual([
      ENDED,
      WORKING,
      false,
    ]);
    const { answer } = await proveOnPage(world, own, browser, (await app.begin(browser)).url, "cyd");
    expect(answer.code).toBe("BANNED");

    // A refresh waits for no job: it reads the latest block.
    await bare.gate.unban(visitor.address);
    const again = await app.signIn(browser, "cyd");
    await bare.gate.ban(visitor.address);
    expect(await app.use(again)).toEqual(ENDED);
    await bare.gate.unban(visitor.address);
  });

  test("a refresh that can't read the bans is told to try again, and userinfo goes on", async () => {
    const rpc = await startNotingRpc();
    const own = await start({ ...oidcSettings({ shop: "unique" }), VEILGATE_RPC_URL: rpc.url });
    const app = await connectApp(world, own, "shop");
    const tokens = await app.signIn(undefined, "bob");
    rpc.fault = () => Promise.reject(new Error("The RPC is down."));
    expect(await app.use(tokens)).toEqual(["HTTP 503", "ok"]);
    rpc.fault = undefined;
    expect(await app.use(tokens)).toEqual(WORKING);
  });

  test("a ban that is lifted before the gateway looks still ends the token, and reading it again ends no later one", async () => {
    const [env, eve] = [await database(), newVisitor()];
    const own = await start(env);
    const before = await signIn(eve, own);
    await bare.gate.ban(eve.address);
    await bare.gate.unban(eve.address);
    const after = await signIn(eve, own);
    expect(await me(before, own)).toBe("401 TOKEN_REVOKED");
    await own.stop();

    const db = await connect(env);
    await db.deleteFrom("gateway_checkpoints").execute();
    await db.destroy();
    const again = await start(env);
    expect([await open(eve, again), await me(after, again)]).toEqual(["201 ok", "200 ok"]);
  });

  test("a token that raced a ban is ended with the next input, and later inputs cost no search of the tokens", async () => {
    const [env, eve, other] = [await database(), newVisitor(), newVisitor()];
    const own = await start(env);
    await bare.gate.ban(eve.address);
    expect(await open(eve, own)).toBe("403 BANNED");
    const db = await connect(env);
    onTestFinished(() => db.destroy());
    async function countLeftAfterAnInput() {
      const late = { token_id: randomUUID(), policy: "sign-in", address: eve.address, gate_inputs: 0 };
      await db
        .insertInto("gateway_tokens")
        .values({ ...late, delete_at: new Date(Date.now() + 3_600_000) })
        .execute();
      await bare.gate.unban(other.address);
      await open(other, own);
      return (await db.selectFrom("gateway_tokens").select("token_id").execute()).length;
    }
    own.time.ahead = 60;
    expect([await countLeftAfterAnInput(), await countLeftAfterAnInput()]).toEqual([0, 1]);
  });

  test("a pass that waits is given up at a ban, whether or not it has a transaction", async () => {
    const { control, reader } = bare.chain;
    const env = await database();
    const own = await start(env);
    const [pending, queued] = [await signIn(newVisitor(), own), await signIn(newVisitor(), own)];
    await control.setAutomine(false);
    onTestFinished(() => control.setAutomine(true));
    await relay(pending, own);
    const { txHash } = (await relay(queued, own)).body;
    await own.stop();
    const nonce = await reader.getTransactionCount({ address: bare.relayer.address });
    await control.request({ method: "anvil_dropAllTransactions", params: [] });
    // As after a crash between taking a pass on and signing its transaction.
    const db = await connect(env);
    await db
      .deleteFrom("gateway_transactions")
      .where("nonce", "=", nonce + 1)
      .execute();
    await db
      .updateTable("gateway_relays")
      .set({ status: "waiting", tx_hash: null, transaction_id: null })
      .where("tx_hash", "=", txHash)
      .execute();
    await db.destroy();
    await control.setAutomine(true);
    for (const { address } of [pending, queued]) await bare.gate.ban(address);
    const { application } = await takeSnapshot();
    const inputs = async () =>
      countInputs(reader, { inputBox: bare.inputBox, application }, await latestBlock());
    const before = await inputs();

    const again = await start(env);
    for (const session of [pending, queued]) {
      await expect
        .poll(() => readRelay(session, again))
        .toMatchObject({ status: "failed", failure: { code: "BANNED" } });
    }
    // An empty transaction frees the nonce.
    await expect.poll(() => reader.getTransactionCount({ address: bare.relayer.address })).toBe(nonce + 1);
    expect(await inputs()).toBe(before);
  });

  test("while it can't read the bans it gives nobody whom they could reach a token, and goes on checking tokens", async () => {
    const rpc = await startNotingRpc();
    const own = await start({ VEILGATE_RPC_URL: rpc.url });
    const eve = newVisitor();
    const [held, shown] = [await signIn(newVisitor(), own), await own.scan(await wish(eve, own))];
    rpc.fault = ({ id, method }) =>
      method === "eth_getLogs" ? { id, error: { code: -32_000, message: "no logs" } } : undefined;
    await bare.gate.ban(eve.address);

    expect([await answer(shown, own), await me(held, own)]).toEqual(["503 CHAIN_UNAVAILABLE", "200 ok"]);
    expect((await world.signIn(own)).token).toEqual(expect.any(String));
    expect(await own.succeed("GET", "/ready?fresh")).toMatchObject({
      status: "degraded",
      checks: expect.arrayContaining([expect.objectContaining({ name: "bans", ok: false })]),
    });
    rpc.fault = undefined;
    expect(await answer(shown, own)).toBe("403 BANNED");
  });

  test("it serves while it catches up, and a sign-in waits for that", async () => {
    const [rpc, eve] = [await startNotingRpc(), newVisitor()];
    await bare.gate.ban(eve.address);
    let release: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    rpc.fault = ({ method }) => (method === "eth_getLogs" ? released : undefined);
    const own = await start({ VEILGATE_RPC_URL: rpc.url });
    const opening = open(eve, own);
    await expect.poll(() => rpc.scannedFrom()).not.toEqual([]);
    expect((await own.call("GET", "/health")).status).toBe(200);
    release();
    expect(await opening).toBe("403 BANNED");
  });

  test("an RPC that lags makes it forget no ban, and a reorganisation swaps one ban for another", async () => {
    const { control } = bare.chain;
    const rpc = await startNotingRpc();
    const own = await start({ VEILGATE_RPC_URL: rpc.url });
    const [undone, done] = [newVisitor(), newVisitor()];
    const earlier = await bare.chain.reader.request({
      method: "eth_getBlockByNumber",
      params: ["latest", false],
    });
    const id = await control.snapshot();
    await bare.gate.ban(undone.address);
    expect(await open(undone, own)).toBe("403 BANNED");
    rpc.fault = ({ id, method, params }) =>
      method === "eth_getBlockByNumber" && params[0] === "latest" ? { id, result: earlier } : undefined;
    expect(await open(undone, own)).toBe("403 BANNED");

    rpc.fault = undefined;
    await control.revert({ id });
    await createGateClient(await bare.chain.account("owner"), bare.settings.VEILGATE_GATE_ADDRESS).ban(
      done.address,
    );
    expect([await open(undone, own), await open(done, own)]).toEqual(["201 ok", "403 BANNED"]);
  });

  test.each(databaseKinds)("on %s, a restart goes on from the stored whitelist", async (kind) => {
    const [rpc, stored, later] = [await startNotingRpc(), newVisitor(), newVisitor()];
    const env = { ...(await database(kind)), VEILGATE_RPC_URL: rpc.url };
    await bare.gate.ban(stored.address);
    const block = await latestBlock();
    const first = await start(env);
    expect(await open(stored, first)).toBe("403 BANNED");
    await first.stop();
    await bare.gate.ban(later.address);

    rpc.calls = [];
    const second = await start(env);
    expect([await open(stored, second), await open(later, second)]).toEqual(["403 BANNED", "403 BANNED"]);
    expect(rpc.scannedFrom()).toEqual([block]);
  });

  test("an idle replica makes a few calls in ten minutes, and never scans the blocks in which the gate was quiet", async () => {
    const [rpc, eve] = [await startNotingRpc(), newVisitor()];
    const own = await start({ VEILGATE_RPC_URL: rpc.url, VEILGATE_RELAYER_KEY: "" });
    await open(eve, own);
    await bare.chain.control.mine({ blocks: 100 });
    const quietAt = await latestBlock();
    [rpc.calls, own.time.ahead] = [[], 600];
    await expect.poll(() => rpc.calls.length, { timeout: 20_000 }).toBe(6);
    await bare.gate.ban(eve.address);
    expect([await open(eve, own), rpc.scannedFrom()]).toEqual(["403 BANNED", [quietAt]]);
  });

  test("it follows an upgrade, and a new replica starts from the snapshot if the gate has recorded it", async () => {
    const [before, after] = [newVisitor(), newVisitor()];
    await bare.gate.ban(before.address);
    const { file, record } = await takeSnapshot();
    const early = await start({ VEILGATE_SNAPSHOT: file });
    expect([await open(before, early), early.log.join()]).toEqual([
      "403 BANNED",
      expect.stringContaining("no upgrade with it"),
    ]);
    await bare.gate.upgradeApplication(await newApplication(1), record);
    await bare.gate.carry([], true);
    await bare.gate.ban(after.address);

    const rpc = await startNotingRpc();
    const fresh = await start({ VEILGATE_SNAPSHOT: file, VEILGATE_RPC_URL: rpc.url });
    for (const at of [gateway, fresh])
      expect([await open(before, at), await open(after, at)]).toEqual(["403 BANNED", "403 BANNED"]);
    expect(rpc.scannedFrom()).toEqual([record.blockNumber]);
  });

  test("after a move to a new gate, the old gate's gateway vouches for no nullifier, and the new one's has the old bans", async () => {
    const { VEILGATE_GATE_ADDRESS: old } = bare.settings;
    const [owner, eve] = [await bare.chain.account("owner"), newVisitor()];
    const { pass } = await world.signIn(gateway, await wish(eve, gateway, "unique"), "bob");
    await admitWithPass(owner, pass);
    await bare.gate.ban(eve.address);
    const { record, application } = await takeSnapshot();
    const address = await deployGate(owner, { inputBox: bare.inputBox });
    const next = createGateClient(owner, address);
    await bare.gate.handOver(address);
    const own = await start({ VEILGATE_GATE_ADDRESS: address });
    const prove = async (at: Gateway, name: string) => answer(await at.scan({ policy: "unique" }), at, name);
    expect([await prove(gateway, "ada"), await prove(own, "bob")]).toEqual(
      Array(2).fill("503 GATE_MISMATCH"),
    );

    await next.inherit({ gate: old, application, cutOff: record.nextIndex }, []);
    await next.upgradeApplication(await newApplication(2), record);
    await next.carry([], true);
    expect([await prove(own, "ada"), await prove(own, "bob")]).toEqual(["200 ok", "403 BANNED"]);
  });
}
