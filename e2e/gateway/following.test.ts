import { randomUUID } from "node:crypto";
import { createGateClient } from "@veilgate/on-chain-verification";
import { admitWithPass, gateInputsAbi, inputBoxAbi } from "@veilgate/protocol";
import { pathOfNonce } from "@veilgate/protocol/internal/hashing";
import { requireToken } from "@veilgate/server/middleware";
import express from "express";
import { decodeJwt } from "jose";
import { sql } from "kysely";
import { decodeFunctionData } from "viem";
import { generatePrivateKey, privateKeyToAccount, privateKeyToAddress } from "viem/accounts";
import { beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { nextSecond } from "../support/chain-world.js";
import { outcome, readInput, trySigning } from "../support/dapp.js";
import { connect, hasPostgres, newDatabase } from "../support/databases.js";
import { ADMIN_KEY, PUBLIC_URL, useGatewayWorld } from "../support/gateway-world.js";
import { runCommand } from "../support/in-process.js";
import { connectApp, ENDED, oidcSettings, startLogoutReceiver, WORKING } from "../support/oidc.js";
import { AGE, queryOf, scratchFolder } from "../support/projects.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { serve } from "../support/servers.js";

const HOUR = 3600;
const now = () => Math.floor(Date.now() / 1000);
const queries = [{ ...queryOf(AGE, { birthday: { $minAge: 18 } }), circuitId: "credentialAtomicQueryV3" }];
const world = useGatewayWorld({
  adult: { validFor: "90d", followCredential: true, queries },
  lasting: { validFor: "30d", followCredential: { expiry: false }, queries },
});
// Replicas, and a look into the database while they run, need PostgreSQL.
const it = test.skipIf(!hasPostgres);

/** All that the gateway can reach of the issuer: its public status route, under another path. */
const source = {
  url: "",
  requests: 0,
  answer: undefined as undefined | ((nonce: string) => object | number),
};
let env: Record<string, string | undefined>;
let firstBlock: bigint;

const statusOf = async (nonce) => (await world.stack.people.issuer("default")).revocationStatus(nonce);

beforeAll(async () => {
  source.url = await serve(async (request, response) => {
    source.requests++;
    const [, nonce] = /^\/status\/(\d+)$/.exec(request.url) ?? [];
    const answer = nonce ? (source.answer?.(nonce) ?? (await statusOf(nonce))) : 404;
    if (typeof answer === "number") response.writeHead(answer).end();
    else response.end(JSON.stringify(answer));
  });
});
beforeEach(async () => {
  const VEILGATE_STATUS_URLS = `${world.stack.info.issuerDid}=${source.url}/status/{nonce}`;
  env = { ...(await newDatabase("PostgreSQL")), VEILGATE_STATUS_URLS };
  source.answer = undefined;
  firstBlock = (await world.stack.chain.reader.getBlockNumber({ cacheTime: 0 })) + 1n;
});

/** A new wallet with one credential, which the operator knows by the wallet's name. */
async function enrol(expiration = now() + 365 * 24 * HOUR) {
  const { people } = world.stack;
  const holder = randomUUID();
  const fields = { birthday: "19960424" };
  const { id } = await people.enrol({ holder, personRef: holder, ...AGE, fields, expiration });
  const [wallet, { api }] = [await people.holder(holder), await people.issuer("default")];
  const { vc } = await api.call("GET", `/credentials/${id.replace("urn:uuid:", "")}`);
  const nonce = String(vc.credentialStatus.revocationNonce);
  async function revoke() {
    await api.call("POST", `/credentials/revoke/${nonce}`);
    await api.publish();
  }
  return { wallet, nonce, expiration, revoke };
}

async function block({ wallet }, ...flags: string[]) {
  const { issuer, issuerDid, issuerAuth } = world.stack.info;
  const { code, stdout, stderr } = await runCommand(
    await scratchFolder(),
    ["issuer", "block", wallet.name, "--url", issuer, "--did", issuerDid, "--no-ban", "--json", ...flags],
    { VEILGATE_ISSUER_AUTH: issuerAuth, VEILGATE_ADMIN_KEY: ADMIN_KEY },
  );
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

/** Opens a session and has the wallet prove. `account` is the address's, or null for a token alone. */
async function prove(gateway, { wallet }, { account = wallet, policy = "adult" } = {}) {
  const session = await gateway.scan({
    policy,
    ...(account && { siwe: await world.siwe(gateway, account) }),
  });
  const { token: jwz } = await wallet.respond(session.request, { proofs: "simulated" });
  return { session, post: (to = gateway) => to.post(session, jwz) };
}

async function signIn(gateway, person, options = {}) {
  const { session, post } = await prove(gateway, person, options);
  expect((await post()).body).toEqual({});
  return { ...session, ...(await gateway.read(session)), post };
}

const send = ({ pass }) => outcome(world.stack, admitWithPass(world.stack.owner, pass));

async function admit(gateway, person, options = {}) {
  const session = await signIn(gateway, person, options);
  expect(await send(session)).toBe("accepted");
  return session;
}

const act = ({ wallet }) => trySigning(world.stack, wallet.client);
const me = async (gateway, { token }) => (await gateway.call("GET", "/v1/me", { bearer: token })).brief;
const isAdmitted = async ({ wallet }) =>
  (await world.stack.rollup.whitelistStatus(wallet.address)).admissions.length > 0;
const readiness = async (gateway, name = "following") =>
  (await gateway.succeed("GET", "/ready")).checks.find((check) => check.name === name);

/** The passes of each `voidPasses` that the gate has sent in this test. */
async function voidings() {
  const { chain, info } = world.stack;
  const logs = await chain.reader.getContractEvents({
    abi: inputBoxAbi,
    address: info.contracts.inputBox,
    fromBlock: firstBlock,
  });
  return logs
    .map(({ args }) => readInput(args.input))
    .filter(({ sender }) => sender === info.contracts.gate)
    .map(({ payload }) => decodeFunctionData({ abi: gateInputsAbi, data: payload }))
    .flatMap(({ functionName, args }) => (functionName === "voidPasses" ? [args[2]] : []));
}

async function inDatabase(statement) {
  const db = await connect(env);
  return (await statement.execute(db).finally(() => db.destroy())).rows;
}

it("a block by reference ends a person's action and token, though the gateway is killed in between, and nobody else's", async () => {
  const [ada, bob] = [await enrol(), await enrol()];
  const rpc = await startRpcProxy(world.stack.info.rpc);
  const doomed = await world.spawn({ ...env, VEILGATE_RPC_URL: rpc.url });
  const [ofAda, ofBob] = [await signIn(doomed, ada), await admit(doomed, bob)];
  const { txHash } = await doomed.succeed("POST", `/v1/sessions/${ofAda.id}/relay`, { bearer: ofAda.secret });
  expect(
    await outcome(world.stack, world.stack.chain.reader.waitForTransactionReceipt({ hash: txHash })),
  ).toBe("accepted");
  const unsent = await signIn(doomed, ada, { account: await world.stack.people.holder("ada's other") });
  expect([await act(ada), await me(doomed, ofAda)]).toEqual(["accepted", "200 ok"]);

  // It dies once it has signed the voiding, which no node has seen.
  let isKilled = false;
  rpc.intercept = async ({ method }) => {
    if (method !== "eth_sendRawTransaction") return;
    isKilled = process.kill(doomed.pid, "SIGKILL");
    throw new Error("The gateway is gone.");
  };
  expect(await block(ada)).toMatchObject({ revoked: 1, published: true });
  await expect.poll(() => isKilled).toBe(true);
  await doomed.ended;
  expect(await act(ada)).toBe("accepted");

  const [a, b] = await Promise.all([world.start(env), world.start(env)]);
  await expect.poll(() => isAdmitted(ada)).toBe(false);
  expect([await act(ada), await me(a, ofAda), await me(b, unsent), await send(unsent)]).toEqual([
    "ADMISSION_REVOKED",
    "401 TOKEN_REVOKED",
    "401 TOKEN_REVOKED",
    "PASS_VOIDED",
  ]);
  expect([await act(bob), await me(a, ofBob)]).toEqual(["accepted", "200 ok"]);

  const ask = (bearer) =>
    b.call("POST", "/v1/followed/addresses", {
      bearer,
      json: { issuer: world.stack.info.issuerDid, nonces: [ada.nonce, bob.nonce, "7"] },
    });
  const behind = ({ pass }, { nonce }, revoked) => ({ address: pass.user, policy: "adult", nonce, revoked });
  expect(new Set((await ask(ADMIN_KEY)).body.addresses)).toEqual(
    new Set([behind(ofAda, ada, true), behind(unsent, ada, true), behind(ofBob, bob, false)]),
  );
  expect((await ask(ofBob.token)).brief).toBe("401 UNAUTHORIZED");
  const { addresses } = await block(ada, "--gateway", a.url);
  expect(addresses.map(({ address }) => address).sort()).toEqual([ofAda.pass.user, unsent.pass.user].sort());

  // An app that has turned its checks off still asks about a followed token.
  const guard = requireToken({ gateway: a.url, issuer: PUBLIC_URL, policy: "adult", checkLogout: false });
  const app = await serve(express().use(guard, (_request, response) => response.end()));
  const visit = async ({ token }) =>
    (await fetch(app, { headers: { authorization: `Bearer ${token}` } })).status;
  expect([await visit(ofAda), await visit(ofBob)]).toEqual([401, 200]);

  // Two replicas that both watch end the next one once.
  await bob.revoke();
  await expect.poll(() => isAdmitted(bob)).toBe(false);
  await expect.poll(() => inDatabase(sql`select from gateway_voidings where not is_done`)).toEqual([]);
  expect((await voidings()).map((passes) => passes.map(({ user }) => user).sort())).toEqual([
    [ofAda.pass.user, unsent.pass.user].sort(),
    [ofBob.pass.user],
  ]);
  for (const secret of [ada.nonce, bob.nonce]) expect(a.log.join() + b.log.join()).not.toContain(secret);
});

it("a pass whose credential is revoked while it waits for its batch is never sent", async () => {
  const ada = await enrol();
  const patient = await world.start({ ...env, VEILGATE_BATCH_SECONDS: "300", VEILGATE_FOLLOW_SECONDS: "1" });
  const { id, secret } = await signIn(patient, ada);
  const ask = (gateway, method) => gateway.call(method, `/v1/sessions/${id}/relay`, { bearer: secret });
  expect((await ask(patient, "POST")).status).toBe(202);
  await ada.revoke();
  await expect.poll(voidings).toHaveLength(1);
  await patient.stop();
  const gateway = await world.start(env);
  await expect
    .poll(async () => (await ask(gateway, "GET")).body)
    .toMatchObject({ status: "failed", failure: { code: "PASS_VOIDED" } });
});

it("neither a pass nor a token outlasts the credential, and only the gateway learns its nonce", async () => {
  const gateway = await world.start(env);
  const ada = await enrol(now() + 3 * HOUR);
  const session = await admit(gateway, ada);
  const hour = Math.floor(ada.expiration / HOUR) * HOUR;
  const { admissions } = await world.stack.rollup.whitelistStatus(ada.wallet.address);
  expect([session.pass.expiresAt, admissions[0].expiresAt, session.jwz]).toEqual([hour, hour, undefined]);
  expect(JSON.stringify([session, decodeJwt(session.token)])).not.toMatch(new RegExp(`${ada.nonce}|jwz`));
  expect((await session.post()).brief).toBe("200 ok");
  const { pass } = await signIn(gateway, ada, { policy: "lasting" });
  expect(pass.expiresAt).toBe(pass.provedAt + 30 * 24 * HOUR);

  const brief = await enrol(now() + 55);
  const refused = await prove(gateway, brief);
  expect((await refused.post()).brief).toBe("400 CREDENTIAL_EXPIRING");
  expect((await gateway.read(refused.session)).lastFailure.code).toBe("CREDENTIAL_EXPIRING");
  const { token } = await signIn(gateway, brief, { account: null });
  expect(decodeJwt(token)).toMatchObject({ exp: brief.expiration, followed: true });
});

it("a sign-in needs the issuer's latest state, from the operator's source", async () => {
  const gateway = await world.start(env);
  const ada = await enrol();
  const earlier = await statusOf(ada.nonce);
  await signIn(gateway, ada);
  // The verifier takes this proof for another hour.
  const { session, post } = await prove(gateway, ada);
  await ada.revoke();
  source.answer = () => 500;
  expect((await post()).body).toMatchObject({
    code: "STATUS_UNAVAILABLE",
    message: expect.stringMatching(/HTTP 500/),
  });
  // A source that lags is asked again, and not believed.
  let staleAnswers = 3;
  source.answer = () => (staleAnswers-- > 0 ? earlier : undefined);
  expect((await post()).brief).toBe("400 CREDENTIAL_REVOKED");
  expect(await gateway.read(session)).toMatchObject({
    status: "scanned",
    lastFailure: { code: "CREDENTIAL_REVOKED" },
  });
  await expect.poll(voidings).toHaveLength(1);
});

it("a new phone's sign-in first ends the lost one's access, and a later pass for its address stays", async () => {
  // The watcher's own next look comes too late for this test.
  const gateway = await world.start({ ...env, VEILGATE_FOLLOW_SECONDS: "30" });
  const [lost, next] = [await enrol(), await enrol()];
  const old = await admit(gateway, lost);
  await expect
    .poll(() => inDatabase(sql`select from gateway_issuers where due_at > now() + interval '16 s'`))
    .toHaveLength(1);
  await nextSecond();
  await lost.revoke();
  const renewed = await signIn(gateway, next, { account: lost.wallet });
  expect(await me(gateway, old)).toBe("401 TOKEN_REVOKED");
  expect(await send(renewed)).toBe("accepted");
  await expect.poll(voidings).toEqual([[{ user: lost.wallet.address, provedAt: BigInt(old.pass.provedAt) }]]);
  expect([await act(lost), await me(gateway, renewed)]).toEqual(["accepted", "200 ok"]);
});

it("voidings wait through an empty account and a reverted transaction, show in /ready, and go in batches during a pause", async () => {
  const { chain, owner, info } = world.stack;
  const key = generatePrivateKey();
  const gateway = await world.start({ ...env, VEILGATE_RELAYER_KEY: key });
  const ada = await enrol();
  const session = await admit(gateway, ada);
  await inDatabase(sql`
    insert into gateway_followed
    select issuer, path, gen_random_uuid(), nonce, policy, chain_id, '0x' || lpad(index::text, 40, '0'), signer,
      proved_at, is_cleared, revoked_at, delete_at
    from gateway_followed, generate_series(1, 256) index where path = ${pathOfNonce(BigInt(ada.nonce))}`);
  const gate = createGateClient(owner, info.contracts.gate);
  await gate.pause();
  onTestFinished(() => gate.resume());
  await ada.revoke();
  await expect.poll(() => me(gateway, session)).toBe("401 TOKEN_REVOKED");
  await inDatabase(sql`update gateway_voidings set queued_at = queued_at - interval '61 s'`);
  await expect
    .poll(() => readiness(gateway))
    .toMatchObject({ ok: false, reason: expect.stringMatching(/out of funds/) });

  // Both batches are mined in a block in which the InputBox reverts.
  await chain.control.setAutomine(false);
  onTestFinished(() => chain.control.setAutomine(true));
  await chain.control.setBalance({ address: privateKeyToAddress(key), value: 10n ** 18n });
  const sent = () =>
    chain.reader.getTransactionCount({ address: privateKeyToAddress(key), blockTag: "pending" });
  await expect.poll(sent).toBe(2);
  const code = await chain.reader.getCode({ address: info.contracts.inputBox });
  await chain.control.setCode({ address: info.contracts.inputBox, bytecode: "0x5f5ffd" });
  await chain.control.mine({ blocks: 1 });
  await chain.control.setCode({ address: info.contracts.inputBox, bytecode: code });
  await chain.control.setAutomine(true);

  await expect.poll(() => readiness(gateway)).toEqual({ name: "following", ok: true });
  expect([(await voidings()).map(({ length }) => length), await sent()]).toEqual([[256, 1], 4]);
  expect(await act(ada)).toBe("ADMISSION_REVOKED");
});

it("a gateway that could not end what it gives does not start, and one with a wrong source says so", async () => {
  const refusal = (text) => ({ code: "SETTING_INVALID", message: expect.stringContaining(text) });
  await expect(world.start({ ...env, VEILGATE_STATUS_URLS: "" })).rejects.toMatchObject(
    refusal(`VEILGATE_STATUS_URLS needs a URL for the issuer ${world.stack.info.issuerDid}`),
  );
  await expect(world.start({ ...env, VEILGATE_RELAYER_KEY: "" })).rejects.toMatchObject(
    refusal("its passes need VEILGATE_RELAYER_KEY"),
  );
  const astray = await world.start({ ...env, VEILGATE_STATUS_URLS: source.url });
  await expect.poll(async () => (await readiness(astray, "status source"))?.reason).toMatch(/HTTP 404/);
});

// It changes the gate's signer, so it is the last.
it("a former signer's passes are voided with its key, which the gateway needs until the gate revokes it", async () => {
  const first = await world.start(env);
  const [ada, bob] = [await enrol(), await enrol()];
  await admit(first, ada);
  const ofBob = await admit(first, bob);
  await first.stop();
  const [former, VEILGATE_PASS_KEY] = [world.settings.VEILGATE_PASS_KEY, generatePrivateKey()];
  const gate = createGateClient(world.stack.owner, world.stack.info.contracts.gate);
  await gate.setPassSigner(privateKeyToAccount(VEILGATE_PASS_KEY).address);
  await ada.revoke();

  await expect(world.start({ ...env, VEILGATE_PASS_KEY })).rejects.toThrow(
    "Put that in VEILGATE_FORMER_PASS_KEYS",
  );
  const second = await world.start({ ...env, VEILGATE_PASS_KEY, VEILGATE_FORMER_PASS_KEYS: former });
  await expect.poll(() => isAdmitted(ada)).toBe(false);
  expect(await act(bob)).toBe("accepted");
  await second.stop();

  await gate.revokePassSigner(privateKeyToAddress(former));
  await bob.revoke();
  const third = await world.start({ ...env, VEILGATE_PASS_KEY });
  await expect.poll(() => me(third, ofBob)).toBe("401 TOKEN_REVOKED");
  await expect.poll(() => inDatabase(sql`select from gateway_voidings where not is_done`)).toEqual([]);
  expect(await voidings()).toHaveLength(1);
});

it("a revocation ends an OpenID Connect sign-in that has outlived its first token, and its client is told", async () => {
  const [ada, bob, receiver] = [await enrol(), await enrol(), await startLogoutReceiver()];
  const clients = oidcSettings({ shop: { policy: "adult", backchannelLogoutUri: receiver.url } });
  const gateway = await world.start({ ...env, ...clients });
  const app = await connectApp(world, gateway, "shop");
  const signedIn = [await app.signIn(undefined, ada.wallet), await app.signIn(undefined, bob.wallet)];
  gateway.time.ahead = 2 * HOUR;
  const [ofAda, ofBob] = await Promise.all(signedIn.map(app.refresh));
  await ada.revoke();
  await receiver.expectLogout(gateway, ofAda);
  expect([await app.use(ofAda), await app.use(ofBob)]).toEqual([ENDED, WORKING]);
});
