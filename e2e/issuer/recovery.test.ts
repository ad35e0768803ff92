import { once } from "node:events";
import { cpSync } from "node:fs";
import { mkdir, readdir, rename, symlink } from "node:fs/promises";
import path from "node:path";
import { developmentKey } from "@veilgate/devnet/internal";
import { provingKeysFolder } from "@veilgate/devnet/internal/proving-keys";
import { simulateTransition } from "@veilgate/devnet/internal/simulator";
import { addSigningKey, listAuthCredentials } from "@veilgate/protocol/internal/issuer";
import { sql } from "kysely";
import { parseGwei, toHex } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { start } from "../support/command.js";
import { connect, databaseKinds, hasPostgres, newDatabase, postgres } from "../support/databases.js";
import { runCommand } from "../support/in-process.js";
import { AUTH, ageRequest, issuerAt, refused, SIGNATURE, useIssuerWorld } from "../support/issuer-world.js";
import { scratchFolder } from "../support/projects.js";
import { startRpcProxy } from "../support/rpc-proxy.js";
import { checkout } from "../support/stack.js";

const world = useIssuerWorld();
const publisher = privateKeyToAddress(developmentKey("tests' publisher"));
const until = (holds: () => unknown) => vi.waitUntil(holds, { timeout: 60_000, interval: 50 });
const countSent = (address: string) => world.stack.chain.reader.getTransactionCount({ address });
const spike = ({ id, method }) =>
  method === "eth_maxPriorityFeePerGas" ? { id, result: toHex(parseGwei("500")) } : undefined;
let proxy: Awaited<ReturnType<typeof startRpcProxy>>;

beforeAll(async () => {
  proxy = await startRpcProxy(world.stack.info.rpc);
});
afterEach(() => {
  proxy.intercept = undefined;
});

async function newSettings(kind = databaseKinds.at(-1)) {
  return { ...(await newDatabase(kind)), VEILGATE_NETWORKS: world.networksAt(proxy.url) };
}

async function startForTest(env: object, development?: object) {
  const issuer = await world.start(env, development);
  onTestFinished(issuer.stop);
  return issuer;
}

/** An identity with a claim and a revocation that wait for a publish. */
async function withChanges(issuer, type = "BJJ") {
  const identity = await issuer.create(type);
  if (type === "ETH") await identity.publish();
  const [kept, revoked] = [await identity.issue(), await identity.issue({ proofs: [SIGNATURE] })];
  // It is stored whether or not it can be published.
  await identity.send("POST", `/credentials/revoke/${revoked.vc.credentialStatus.revocationNonce}`);
  async function expectPublished(at = issuer) {
    const now = at.identity(identity.did);
    await until(async () => !(await now.isPending()));
    await world.expectAgreement(now);
    expect((await now.read(kept.id)).vc.proof[1].mtp.existence).toBe(true);
    expect((await now.status(revoked.vc.credentialStatus.revocationNonce)).mtp.existence).toBe(true);
    const receipt = await world.stack.chain.reader.waitForTransactionReceipt({
      hash: (await now.states()).at(-1).txID,
    });
    expect(receipt.status).toBe("success");
  }
  return { ...identity, payer: identity.created.address ?? publisher, expectPublished };
}

describe.runIf(hasPostgres)("a process that is killed", () => {
  async function spawnIssuer(env: object) {
    const child = start(process.execPath, [path.join(checkout, "e2e/support/issuer-process.mjs")], checkout, {
      ...world.settings,
      ...env,
    });
    const [, url] = await until(() => /"url":"([^"]+)".*"Ready"/.exec(child.output.stdout));
    const kill = async () => process.kill(child.pid, "SIGKILL") && child.ended;
    return { ...issuerAt(url), kill, output: child.output };
  }

  /** Holds a lock, and kills the issuer once one of its queries waits for it. */
  async function killAtLock(env, child, statement: string, begin: () => unknown) {
    const db = await connect(env);
    await db.transaction().execute(async (transaction) => {
      await sql.raw(statement).execute(transaction);
      begin();
      await until(
        async () => (await sql`select from pg_locks where not granted`.execute(db)).rows.length > 0,
      );
      await child.kill();
    });
    await db.destroy();
  }

  const atLock = (statement: string) => (env, child, begin, did) =>
    killAtLock(env, child, statement.replace("DID", did), begin);

  /** Kills it at a call of this method: before the chain gets it, after that, or at the first call that follows. */
  const atCall = (method: string, when: "before" | "after" | "next") => (_env, child, begin) =>
    new Promise((resolve) => {
      let isPast = false;
      proxy.intercept = async (call, forward) => {
        if (call.method !== method && !isPast) return undefined;
        if (when === "next" && !isPast) {
          isPast = true;
          return undefined;
        }
        if (when === "after") await forward();
        proxy.intercept = undefined;
        resolve(await child.kill());
        return {};
      };
      begin();
    });

  async function inProver(_env, child, begin) {
    begin();
    await until(() => child.output.stdout.includes("proving"));
    await child.kill();
  }

  test.each([
    ["as it first reads the chain", "ETH", atCall("eth_call", "before")],
    ["as it grows the trees", "BJJ", atLock("lock table issuer_nodes in share mode")],
    ["half way through storing the state", "ETH", atLock("lock table issuer_claims in share mode")],
    ["as it proves the transition", "BJJ", inProver],
    ["before it signs the transaction", "ETH", atCall("eth_estimateGas", "before")],
    ["before the signed transaction is sent", "BJJ", atCall("eth_sendRawTransaction", "before")],
    ["before it hears that it was sent", "ETH", atCall("eth_sendRawTransaction", "after")],
    ["as it waits for the block", "BJJ", atCall("eth_sendRawTransaction", "next")],
    [
      "as it records the block",
      "ETH",
      atLock("select pg_advisory_xact_lock(hashtextextended('veilgate/issuer/states/DID', 0))"),
    ],
  ])("%s finishes the publish by itself, with one transaction (%s)", async (_, type, kill) => {
    const env = await newSettings();
    const first = await world.start(env);
    const identity = await withChanges(first, type);
    await first.stop();
    const stoppedAt = Date.now();
    const child = await spawnIssuer({ ...env, HANG_IN_PROVER: kill === inProver ? "yes" : "" });
    // As it starts, it compares each identity with the chain. The call to kill it at must be one of the publish.
    const db = await connect(env);
    await until(
      async () =>
        (await sql`select from issuer_identities where due_at > ${new Date(stoppedAt + 60_000)}`.execute(db))
          .rows.length,
    );
    await db.destroy();
    const sent = await countSent(identity.payer);

    await kill(
      env,
      child,
      () =>
        void child
          .identity(identity.did)
          .send("POST", "/state/publish")
          .catch(() => undefined),
      identity.did,
    );
    await identity.expectPublished(await startForTest(env));
    expect(await countSent(identity.payer)).toBe(sent + 1);
  });

  test("on PGlite, as it sends a state, starts again and still has that state", async () => {
    const env = await newSettings("PGlite");
    // The process has no cache to clone an empty database from.
    await (await connect(env)).destroy();
    const child = await spawnIssuer(env);
    const identity = await withChanges(child);
    const sent = await countSent(publisher);
    const begin = () => void identity.send("POST", "/state/publish").catch(() => undefined);
    await atCall("eth_sendRawTransaction", "after")(env, child, begin);
    await identity.expectPublished(await startForTest(env));
    expect(await countSent(publisher)).toBe(sent + 1);
  });

  test("during an issuance keeps all that it acknowledged, and nothing of the rest", async () => {
    const env = await newSettings();
    const child = await spawnIssuer(env);
    const { did, issue, send } = await child.create();
    const acknowledged = await Promise.all([1, 2, 3].map(() => issue()));
    // By then the nonce is written, and the credential is not.
    await killAtLock(env, child, "lock table issuer_credentials in share mode", () =>
      send("POST", "/credentials", ageRequest({ revNonce: 5 })).catch(() => undefined),
    );

    const identity = (await startForTest({ ...env, VEILGATE_PUBLIC_URL: child.url })).identity(did);
    const byId = (a, b) => a.id.localeCompare(b.id);
    expect((await identity.call("GET", "/credentials")).items.sort(byId)).toEqual(acknowledged.sort(byId));
    await identity.issue({ revNonce: 5 });
    await identity.publish();
    await world.expectAgreement(identity);
  });

  test("or a database that crashes, loses nothing either", async () => {
    const issuer = await startForTest(await newSettings());
    const identity = await withChanges(issuer);
    await (await postgres()).crash();
    expect(await identity.send("POST", "/credentials", ageRequest())).toEqual(
      refused(503, "DATABASE_UNAVAILABLE"),
    );
    await (await postgres()).restart();
    await identity.publish();
    await identity.expectPublished();
  });
});

describe("a revocation", () => {
  const unavailable = (reason: RegExp) => ({
    status: 503,
    body: expect.objectContaining({ code: "PUBLISH_UNAVAILABLE", message: expect.stringMatching(reason) }),
  });

  test("that can't be published says so, and goes out once after a restart that mends it", async () => {
    const env = { ...(await newSettings()), VEILGATE_REVOCATION_BATCH_SECONDS: "" };
    const first = await startForTest({ ...env, VEILGATE_PUBLISHER_KEY: "" });
    const { did, issue, send } = await first.create();
    await issue({ proofs: [SIGNATURE], revNonce: 7 });
    expect(await send("POST", "/credentials/revoke/7")).toEqual(unavailable(/VEILGATE_PUBLISHER_KEY/));
    expect(await send("POST", "/rotations", { revokeOld: true })).toEqual(
      unavailable(/VEILGATE_PUBLISHER_KEY/),
    );
    await first.stop();

    const sent = await countSent(publisher);
    const replicas = await Promise.all(
      (env.DATABASE_URL ? [env, env] : [env]).map((each) => startForTest(each)),
    );
    for (const { time } of replicas) time.ahead = 10;
    const identity = replicas[0].identity(did);
    await until(async () => (await identity.status(7)).mtp.existence);
    await world.expectAgreement(identity);
    expect([await countSent(publisher), (await listAuthCredentials(identity)).length]).toEqual([sent + 1, 1]);
  });

  test("names an account that can't pay, an RPC that is down, and a fee above the cap, which is never paid", async () => {
    const issuer = await startForTest({ ...(await newSettings()), VEILGATE_REVOCATION_BATCH_SECONDS: "" });
    const identity = await issuer.create("ETH");
    const { address } = identity.created;
    await identity.publish();
    await identity.issue({ proofs: [SIGNATURE], revNonce: 7 });
    issuer.time.stop();
    const revoke = () => identity.send("POST", "/credentials/revoke/7");
    await world.stack.chain.control.setBalance({ address, value: 0n });
    expect(await revoke()).toEqual(unavailable(new RegExp(`${address} can't pay`)));
    await world.stack.chain.accountOf(address);
    proxy.intercept = () => Promise.reject(new Error("down"));
    expect(await revoke()).toEqual(unavailable(/chain can't be read/));

    const sent = await countSent(address);
    proxy.intercept = spike;
    expect(await revoke()).toEqual(unavailable(/VEILGATE_MAX_FEE_GWEI/));
    expect(await identity.send("POST", "/state/publish")).toEqual(refused(503, "FEE_TOO_HIGH"));
    expect(await countSent(address)).toBe(sent);
    proxy.intercept = undefined;
    await until(async () => {
      issuer.time.ahead += 1;
      return (await identity.status(7)).mtp.existence;
    });
    expect((await revoke()).body.published).toBe(true);
  });
});

describe("issuer rotate --revoke-old", () => {
  const argsFor = ({ url }, did: string) => [
    "issuer",
    "rotate",
    "--revoke-old",
    "--json",
    "--url",
    url,
    "--did",
    did,
  ];

  /** Lets `count` transactions through, and loses the later ones. It resolves at the first that it loses. */
  const loseAfter = (count: number) =>
    new Promise((resolve) => {
      const seen = new Set();
      proxy.intercept = ({ method, params }) => {
        if (method !== "eth_sendRawTransaction" || seen.add(params[0]).size <= count) return undefined;
        resolve(undefined);
        return Promise.reject(new Error("lost"));
      };
    });

  test.each([
    ["its first publish", 0],
    ["its last publish", 1],
  ])(
    "that is killed before %s is finished by a restart, and a rerun begins no other",
    async (_, published) => {
      const env = await newSettings();
      const first = await startForTest(env);
      const { did, issue, send } = await first.create();
      await issue({ proofs: [SIGNATURE], revNonce: 7 });
      const losing = loseAfter(published);
      const command = start(process.execPath, ["bin/veilgate.js", ...argsFor(first, did)], checkout, {
        VEILGATE_ISSUER_AUTH: AUTH,
      });
      await Promise.race([losing, command.ended.then(({ stderr }) => expect.fail(stderr))]);
      await command.stop();
      const [, added] = await listAuthCredentials(first.identity(did));
      const { rotation } = (await send("GET", "/rotations/open")).body;
      expect(await send("POST", "/rotations", {})).toEqual(refused(409, "ROTATION_RUNNING"));
      expect(await send("POST", `/rotations/${rotation.id}/close`)).toEqual(refused(409, "ROTATION_RUNNING"));
      expect((await send("POST", `/credentials/revoke/${added.revNonce}`)).body.code).toBe(
        published ? "LAST_KEY" : "ROTATION_RUNNING",
      );
      await first.stop();

      proxy.intercept = undefined;
      const second = await startForTest(env);
      const identity = second.identity(did);
      await until(async () => (await identity.status(0)).mtp.existence);
      await world.expectAgreement(identity);
      const later = await identity.issue({ proofs: [SIGNATURE] });
      const rerun = await runCommand(checkout, argsFor(second, did), { VEILGATE_ISSUER_AUTH: AUTH });
      expect(JSON.parse(rerun.stdout)).toMatchObject({
        added: added.id,
        invalidated: 1,
        resumed: true,
        keys: [{ status: "revoked" }, { id: added.id, signs: true }],
      });
      expect((await identity.read(later.id)).revoked).toBe(false);
      expect(await identity.call("GET", "/rotations/open")).toEqual({ rotation: null });
    },
  );

  test("doesn't begin while a key that was revoked by hand is still good on the chain", async () => {
    const issuer = await startForTest(await newSettings());
    const identity = await issuer.create();
    await addSigningKey(identity);
    void loseAfter(0);
    await identity.send("POST", "/credentials/revoke/0");
    const { stderr } = await runCommand(checkout, argsFor(issuer, identity.did), {
      VEILGATE_ISSUER_AUTH: AUTH,
    });
    expect(stderr).toContain("ROTATION_RUNNING");
    expect(await listAuthCredentials(identity)).toMatchObject([{ status: "revoked" }, { signs: true }]);
    proxy.intercept = undefined;
    await identity.publish();
  });

  test("prints no password or key of a URL", async () => {
    const { host } = new URL(proxy.url);
    proxy.intercept = () => Promise.reject(new Error("down"));
    for (const url of [
      `http://op:hunter2@${host}`,
      `op:hunter2@${host}`,
      `http://${host}/?key=hunter2`,
      `http://${host}/hunter2`,
    ]) {
      const { code, stdout, stderr } = await runCommand(checkout, argsFor({ url }, "did:a"), {
        VEILGATE_ISSUER_AUTH: AUTH,
      });
      expect([code > 0, stdout + stderr]).toEqual([true, expect.not.stringContaining("hunter2")]);
    }
  });
});

describe("an issuer that was restored", () => {
  const probe = async ({ url }) => {
    const response = await fetch(`${url}/ready`);
    return { status: response.status, body: await response.json() };
  };

  test("from before its last publish is unready and issues nothing, until a later backup or a new identity", async () => {
    const env = await newSettings("PGlite");
    async function backUp() {
      const VEILGATE_DATA_DIR = await scratchFolder();
      cpSync(env.VEILGATE_DATA_DIR, VEILGATE_DATA_DIR, { recursive: true });
      return { ...env, VEILGATE_DATA_DIR };
    }
    const first = await startForTest(env);
    const { did, issue } = await first.create();
    await issue({ proofs: [SIGNATURE], revNonce: 7 });
    await first.stop();
    const early = await backUp();
    const second = await startForTest(env);
    await second.identity(did).call("POST", "/credentials/revoke/7");
    await second.identity(did).publish();
    await second.stop();

    const behind = {
      status: 503,
      body: expect.objectContaining({
        code: "DATABASE_BEHIND",
        hint: expect.stringContaining(`VEILGATE_ABANDONED_IDENTITIES=${did}`),
      }),
    };
    const restored = await startForTest(early);
    const { send } = restored.identity(did);
    expect(await send("POST", "/credentials", ageRequest())).toEqual(behind);
    expect(await probe(restored)).toEqual(behind);
    for (const call of [
      "POST /state/publish",
      "GET /state/status",
      "POST /credentials/revoke/7",
      "GET /credentials/revocation/status/7",
    ])
      expect(await send(...call.split(" ")), call).toEqual(behind);
    await until(() => restored.log.some((line) => line.includes("Restore a backup")));
    await restored.stop();

    // What it has learnt holds while the chain can't be read.
    proxy.intercept = () => Promise.reject(new Error("down"));
    const blind = await startForTest(early);
    expect(await blind.identity(did).send("POST", "/credentials", ageRequest())).toEqual(behind);
    await blind.stop();
    proxy.intercept = undefined;

    const renewed = await startForTest({ ...early, VEILGATE_ABANDONED_IDENTITIES: did });
    expect((await probe(renewed)).status).toBe(200);
    expect(await renewed.identity(did).send("POST", "/credentials", ageRequest())).toEqual(
      refused(410, "IDENTITY_ABANDONED"),
    );
    const successor = await withChanges(renewed);
    await successor.publish();
    await successor.expectPublished();

    const later = await startForTest(env);
    await later.identity(did).issue();
    await later.identity(did).publish();
    expect([(await probe(later)).status, (await later.identity(did).status(7)).mtp.existence]).toEqual([
      200,
      true,
    ]);
  });

  test.runIf(hasPostgres)(
    "while it runs notices at its next look at the chain, and a lagging RPC doesn't reassure it",
    async () => {
      const env = await newSettings();
      const issuer = await startForTest(env);
      const identity = await withChanges(issuer);
      await identity.publish();
      const db = await connect(env);
      await sql`delete from issuer_states where number > 0`.execute(db);
      await db.destroy();
      issuer.time.ahead += 61;
      const failures = () => issuer.log.filter((line) => line.includes("Restore a backup")).length;
      const seen = await until(failures);
      proxy.intercept = ({ id, method, params }) =>
        method === "eth_call" && params[1] === "latest" ? { id, result: toHex(0, { size: 32 }) } : undefined;
      issuer.time.ahead += 61;
      await until(() => failures() > seen);
      issuer.time.ahead = 0;
      expect(await probe(issuer)).toEqual(refused(503, "DATABASE_BEHIND"));
      expect(await identity.send("POST", "/credentials", ageRequest())).toEqual(
        refused(503, "DATABASE_BEHIND"),
      );
    },
  );

  test("without its key files says so, although it still has the keys in memory", async () => {
    const env = await newSettings();
    const issuer = await startForTest(env);
    await (await issuer.create()).issue();
    const keyStore = async () => (await probe(issuer)).body.checks.find(({ name }) => name === "key store");
    await until(async () => (await keyStore()).ok);
    const keys = path.join(env.VEILGATE_DATA_DIR, "keys");
    const file = path.join(
      keys,
      (await readdir(keys)).find((name) => name.startsWith("babyjubJub")),
    );
    await rename(file, `${file}.lost`);
    await until(async () => /lacks the key babyjubJub/.test((await keyStore()).reason));
    await rename(`${file}.lost`, file);
    await until(async () => (await keyStore()).ok);
  });
});

describe("a publish that fails", () => {
  let issuer: Awaited<ReturnType<typeof world.start>>;
  beforeAll(async () => {
    issuer = await world.start(await newSettings());
    return issuer.stop;
  });
  afterEach(() => world.stack.chain.control.setAutomine(true));
  /** Mends the RPC, and passes the pause that follows a failure. */
  function mend() {
    proxy.intercept = undefined;
    issuer.time.ahead += 10;
  }
  const failure = (reason: RegExp) => ({
    status: 503,
    body: expect.objectContaining({ code: "PUBLISH_FAILED", message: expect.stringMatching(reason) }),
  });

  test("for want of funds says so, and goes through on a retry", async () => {
    const identity = await withChanges(issuer, "ETH");
    const before = await identity.status(1);
    issuer.time.stop();
    await world.stack.chain.control.setBalance({ address: identity.payer, value: 0n });
    expect(await identity.send("POST", "/state/publish")).toEqual(
      failure(new RegExp(`${identity.payer} can't pay`)),
    );
    expect([(await identity.states()).at(-1), await identity.status(1)]).toMatchObject([
      { status: "failed", failure: expect.stringMatching(/pay/) },
      before,
    ]);
    await world.stack.chain.accountOf(identity.payer);
    expect((await identity.send("POST", "/state/retry")).status).toBe(202);
    await identity.expectPublished();
  });

  test("while the RPC is down, or serves another chain, goes through by itself later", async () => {
    const identity = await withChanges(issuer, "ETH");
    proxy.intercept = ({ id, method }) =>
      method === "eth_chainId" ? { id, result: "0x1" } : { id, result: `0x${"0".repeat(64)}` };
    expect(await identity.send("POST", "/state/publish")).toEqual(failure(/serves chain 1/));
    expect((await identity.states())[0].status).toBe("published");
    proxy.intercept = () => Promise.reject(new Error("down"));
    const down = await identity.send("POST", "/state/publish");
    expect(down).toEqual(failure(/HTTP request failed/));
    expect(JSON.stringify(down) + issuer.log.join()).not.toContain(proxy.url);
    mend();
    await identity.expectPublished();
  });

  test("in the pool is sent again if it is dropped, outbid if it is stuck, and followed by what came meanwhile", async () => {
    const { control } = world.stack.chain;
    const identity = await withChanges(issuer, "ETH");
    const inPool = async () =>
      Object.values((await control.getTxpoolContent()).pending[identity.payer.toLowerCase()] ?? {})[0]?.hash;
    await control.setAutomine(false);
    const { txID } = (await identity.send("POST", "/state/publish")).body;
    await control.dropTransaction({ hash: txID });
    expect(await until(inPool)).toBe(txID);

    await identity.issue();
    expect(await identity.send("POST", "/state/publish")).toEqual({
      status: 200,
      body: { message: expect.stringMatching(/being published/) },
    });
    // A replacement above the cap is not signed.
    proxy.intercept = spike;
    issuer.time.ahead += 61;
    await until(async () => /VEILGATE_MAX_FEE_GWEI/.test((await identity.states()).at(-1).failure));
    expect([await inPool(), (await identity.states()).at(-1).txID]).toEqual([txID, txID]);
    await control.setNextBlockBaseFeePerGas({ baseFeePerGas: parseGwei("20") });
    await control.mine({ blocks: 1 });
    proxy.intercept = undefined;
    await until(async () => {
      issuer.time.ahead += 10;
      return (await identity.states()).at(-1).txID !== txID;
    });
    await control.setAutomine(true);
    await control.mine({ blocks: 1 });
    await identity.expectPublished();
    expect((await identity.states()).map(({ status }) => status)).toEqual([
      "published",
      "published",
      "published",
    ]);
  });

  test("in the pool is neither put off by frequent calls, nor followed by a change that came after them", async () => {
    const { control } = world.stack.chain;
    const identity = await withChanges(issuer);
    const publish = async () => (await identity.send("POST", "/state/publish")).status;
    /** Asks twice in each of the issuer's seconds. */
    const askUntil = (holds: () => unknown) =>
      until(async () => {
        issuer.time.ahead += 0.5;
        await publish();
        return holds();
      });
    await control.setAutomine(false);
    issuer.time.stop();
    expect(await publish()).toBe(202);
    let resent = 0;
    proxy.intercept = ({ method }) => void (method === "eth_sendRawTransaction" && resent++);
    await askUntil(() => resent >= 2);

    await identity.issue();
    await control.mine({ blocks: 1 });
    await until(async () => {
      issuer.time.ahead += 0.5;
      return (await identity.states())[0].status === "published";
    });
    await identity.issue();
    expect(await publish()).toBe(202);
    await control.setAutomine(true);
    await control.mine({ blocks: 1 });
    await askUntil(async () => !(await identity.isPending()));
    await identity.expectPublished();
    expect(await identity.states()).toHaveLength(2);
  });

  test("of many identities is tried again for four at a time, and holds up no call", async () => {
    let proving = 0;
    let gate: Promise<unknown> | undefined;
    const opening = new AbortController();
    const proveTransition = async (inputs: Uint8Array) => {
      if (!gate) throw new Error("out of memory");
      proving++;
      await gate;
      return simulateTransition(inputs);
    };
    const busy = await startForTest(await newSettings(), { proveTransition });
    onTestFinished(() => opening.abort());
    busy.time.stop();
    const identities = await Promise.all([1, 2, 3, 4, 5].map(() => busy.create()));
    for (const identity of identities) {
      await identity.issue();
      expect(await identity.send("POST", "/state/publish")).toEqual(refused(500, "INTERNAL_ERROR"));
    }
    gate = once(opening.signal, "abort");
    busy.time.ahead += 2;
    await until(() => proving >= 4);
    expect((await (await busy.create("ETH")).send("POST", "/state/publish")).status).toBe(202);
    expect(proving).toBe(4);
    opening.abort();
    await until(async () => {
      busy.time.ahead += 0.1;
      return !(await Promise.all(identities.map(({ isPending }) => isPending()))).includes(true);
    });
  });

  test("behind a gap in its account's nonces says so after ten minutes, and fills the gap", async () => {
    const identity = await withChanges(issuer, "ETH");
    const ahead = toHex((await countSent(identity.payer)) + 1);
    proxy.intercept = ({ id, method, params }) =>
      method === "eth_getTransactionCount" && params[1] === "pending" ? { id, result: ahead } : undefined;
    expect((await identity.send("POST", "/state/publish")).status).toBe(202);
    proxy.intercept = undefined;
    issuer.time.ahead += 601;
    await identity.expectPublished();
    expect(issuer.log.join()).toContain("has not been mined in 10 minutes");
  });

  test("because another transaction took its nonce is signed anew", async () => {
    const identity = await withChanges(issuer);
    proxy.intercept = ({ method }) =>
      method === "eth_sendRawTransaction" ? Promise.reject(new Error("lost")) : undefined;
    expect(await identity.send("POST", "/state/publish")).toEqual(failure(/did not say/));
    const hash = await (await world.stack.chain.accountOf(publisher)).sendTransaction({ to: publisher });
    await world.stack.chain.reader.waitForTransactionReceipt({ hash });
    mend();
    await identity.expectPublished();
  });

  test("with no circuit, or with files that are not the circuit's, says what is missing", async () => {
    const folder = await scratchFolder();
    const official = { proveTransition: undefined };
    await expect(world.start({ VEILGATE_CIRCUITS_DIR: folder }, official)).rejects.toThrow(
      /lacks .*circuit\.wasm/,
    );
    await mkdir(path.join(folder, "with"));
    await symlink(path.join(provingKeysFolder(), "authV2"), path.join(folder, "with/stateTransition"));
    for (const [VEILGATE_CIRCUITS_DIR, reason] of [
      ["", /stateTransition circuit/],
      [path.join(folder, "with"), /could not be proved/],
    ]) {
      const identity = await withChanges(
        await startForTest({ ...(await newSettings()), VEILGATE_CIRCUITS_DIR }, official),
      );
      expect(await identity.send("POST", "/state/publish")).toEqual(failure(reason));
    }
  });

  test("on a false proof costs no gas, and is proved anew", async () => {
    const tamper = (inputs: Uint8Array, change: object) =>
      Buffer.from(JSON.stringify({ ...JSON.parse(Buffer.from(inputs).toString()), ...change }));
    let seen: Uint8Array;
    const proveTransition = async (inputs: Uint8Array) => {
      if (seen) return simulateTransition(inputs);
      seen = inputs;
      return simulateTransition(tamper(inputs, { isOldStateGenesis: "0" }));
    };
    const identity = await withChanges(await startForTest(await newSettings(), { proveTransition }));
    const sent = await countSent(publisher);
    expect(await identity.send("POST", "/state/publish")).toEqual(
      failure(/proof of state transition is not valid/),
    );
    await identity.expectPublished();
    expect(await countSent(publisher)).toBe(sent + 1);
    for (const name of [
      "userID",
      "signatureS",
      "newUserState",
      "newClaimsTreeRoot",
      "newRevTreeRoot",
      "revTreeRoot",
    ]) {
      expect(() => simulateTransition(tamper(seen, { [name]: "5" })), name).toThrow(/rule fails/);
    }
  });

  test("because it was cancelled says so, and is never taken for published", async () => {
    const { control, reader } = world.stack.chain;
    const identity = await withChanges(issuer);
    await control.setAutomine(false);
    issuer.time.stop();
    const { txID } = (await identity.send("POST", "/state/publish")).body;
    const { nonce, maxFeePerGas } = await reader.getTransaction({ hash: txID });
    const fees = { maxFeePerGas: maxFeePerGas * 2n, maxPriorityFeePerGas: maxFeePerGas * 2n };
    const by = await (await world.stack.chain.accountOf(publisher)).sendTransaction({
      to: publisher,
      nonce,
      ...fees,
    });
    await control.mine({ blocks: 1 });
    await control.setAutomine(true);
    await identity.send("POST", "/state/retry");
    expect(issuer.log.join()).toContain(`${txID} was cancelled by ${by}`);
    expect((await identity.states())[0].txID === txID).toBe((await identity.states())[0].status === "failed");
    await identity.send("POST", "/state/retry");
    mend();
    await identity.expectPublished();
  });

  test("is not reported for a sent transaction while the RPC can't be read, and a rate limit is waited out", async () => {
    const { control } = world.stack.chain;
    const identity = await withChanges(issuer);
    await control.setAutomine(false);
    let refusals = 0;
    proxy.intercept = ({ id, method }) =>
      method === "eth_estimateGas" && refusals++ < 2
        ? { id, error: { code: -32005, message: "rate limit exceeded" } }
        : undefined;
    expect((await identity.send("POST", "/state/publish")).status).toBe(202);
    proxy.intercept = () => Promise.reject(new Error("down"));
    issuer.time.ahead += 31;
    await until(() => issuer.log.some((line) => line.includes(identity.did)));
    expect(await identity.states()).toMatchObject([{ status: "pending" }]);
    await control.setAutomine(true);
    await control.mine({ blocks: 1 });
    mend();
    await identity.expectPublished();
  });

  // Last, since the local rollup node doesn't follow a chain that goes back.
  test("by a reorganisation, after it seemed done, is made again", async () => {
    const { control } = world.stack.chain;
    const identity = await withChanges(issuer);
    const id = await control.snapshot();
    await identity.publish();
    await identity.issue();
    await identity.publish();
    const state = await world.stateOnChain(identity.did);
    await control.revert({ id });
    expect(await world.stateOnChain(identity.did)).toBeUndefined();
    issuer.time.ahead += 61;
    await until(async () => (await world.stateOnChain(identity.did)) === state);
    await identity.expectPublished();
  });
});
