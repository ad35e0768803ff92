import { readFile } from "node:fs/promises";
import path from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { developmentKey } from "@veilgate/devnet/internal";
import { deployGate } from "@veilgate/on-chain-verification";
import { toHex } from "viem";
import { generatePrivateKey, mnemonicToAccount, privateKeyToAccount } from "viem/accounts";
import { beforeAll, describe, expect, test } from "vitest";
import { databaseKinds, hasPostgres, newDatabase } from "../support/databases.js";
import { API_KEY, policies, useGatewayWorld } from "../support/gateway-world.js";
import { createProject } from "../support/projects.js";
import { checkout } from "../support/stack.js";
import { testBans } from "./bans.suite.js";
import { testEvictions } from "./evictions.suite.js";
import { testFairShares } from "./fair-shares.suite.js";
import { testGateStates } from "./gate-states.suite.js";
import { testNetworks } from "./networks.suite.js";
import { testOutages } from "./outages.suite.js";
import { testRoller } from "./roller.suite.js";

const world = useGatewayWorld();
const database = () => newDatabase(databaseKinds.at(-1));
let gateway: Awaited<ReturnType<typeof world.startShared>>;

beforeAll(async () => {
  gateway = await world.startShared(await database());
});

test("the OpenAPI file is valid, and is the one that is served", async () => {
  const served = await gateway.succeed("GET", "/openapi.json");
  expect(await new Validator().validate(structuredClone(served))).toEqual({ valid: true });
  await expect(`${JSON.stringify(served, null, 2)}\n`).toMatchFileSnapshot(
    path.join(checkout, "server/openapi.json"),
  );
});

test("the manual has every route and setting", async () => {
  const read = (file: string) => readFile(path.join(checkout, file), "utf8");
  const manual = (
    await Promise.all(["gateway", "gateway-operation", "following"].map((page) => read(`docs/${page}.md`)))
  ).join();
  const routes = Object.keys((await gateway.succeed("GET", "/openapi.json")).paths).map((each) =>
    each.replace(/{(\w+)}/g, ":$1"),
  );
  const names = (
    (await read("server/src/settings/variables.ts")) + (await read("packages/service/src/common-settings.ts"))
  ).match(/(?<=^ {2})[A-Z_]+(?=:)/gm);
  expect([routes.length > 15, names.length > 30]).toEqual([true, true]);
  expect([...routes, ...names].filter((each) => !manual.includes(each))).toEqual([]);
});

test("a web wallet's page may fetch, post and read a refusal", async () => {
  const { request } = await gateway.scan();
  const origin = "https://wallet.privado.id";
  const preflight = await fetch(gateway.url + new URL(request.body.callbackUrl).pathname, {
    method: "OPTIONS",
    headers: {
      origin,
      "access-control-request-method": "POST",
      "access-control-request-headers": "content-type",
    },
  });
  expect([preflight.status, Object.fromEntries(preflight.headers)]).toMatchObject([
    204,
    { "access-control-allow-origin": "*", "access-control-allow-headers": "content-type" },
  ]);
  expect(Object.fromEntries((await gateway.post({ request }, "garbage", { origin })).headers)).toMatchObject({
    "access-control-allow-origin": "*",
    "access-control-expose-headers": expect.stringContaining("retry-after"),
    "cache-control": "no-store",
  });
});

test("metrics count by policy, code and route, and may need a token", async () => {
  const own = await world.start({ ...(await database()), VEILGATE_METRICS_TOKEN: API_KEY });
  await world.signIn(own);
  await own.post(await own.scan(), "garbage");
  expect((await own.call("GET", "/a-callers-text")).brief).toBe("404 NOT_FOUND");
  expect((await own.call("GET", "/metrics")).brief).toBe("401 UNAUTHORIZED");
  const text = await (
    await fetch(`${own.url}/metrics`, { headers: { authorization: `Bearer ${API_KEY}` } })
  ).text();
  expect(text.split("\n")).toEqual(
    expect.arrayContaining([
      'veilgate_sessions_total{event="opened",policy="sign-in"} 2',
      'veilgate_sessions_total{event="verified",policy="sign-in"} 1',
      'veilgate_responses_refused_total{code="TOKEN_MALFORMED"} 1',
      'veilgate_http_request_seconds_count{route="GET /v1/requests/:thread",status="200"} 2',
    ]),
  );
  expect(text + own.log).not.toContain("a-callers-text");
});

describe("rate limits", () => {
  const open = async (own, headers = {}) =>
    (await own.call("POST", "/v1/sessions", { json: { policy: "sign-in" }, headers })).brief;

  test("are tighter for what stores something, and spare API keys, probes and token checks", async () => {
    const own = await world.start({
      ...(await database()),
      VEILGATE_SESSIONS_PER_MINUTE: "2",
      VEILGATE_REQUESTS_PER_MINUTE: "6",
    });
    const { token } = await world.signIn(own);
    expect([await open(own), await open(own, { "x-forwarded-for": "192.0.2.1" })]).toEqual([
      "201 ok",
      "429 RATE_LIMITED",
    ]);
    expect((await own.call("GET", "/api/sign-in")).brief).toBe("429 RATE_LIMITED");
    const read = (headers = {}) => own.call("GET", "/v1/policies/sign-in", { headers });
    expect((await read()).brief).toBe("200 ok");
    const { brief, headers } = await read();
    expect([brief, Number(headers.get("retry-after")) > 0]).toEqual(["429 RATE_LIMITED", true]);
    expect([(await read({ "x-api-key": API_KEY })).brief, await open(own, { "x-api-key": API_KEY })]).toEqual(
      ["200 ok", "201 ok"],
    );
    for (const route of ["/health", "/ready", "/v1/me", "/.well-known/jwks.json"])
      await own.succeed("GET", route, { bearer: token });
  });

  test("go by the address that the last proxy saw", async () => {
    const own = await world.start({
      ...(await database()),
      VEILGATE_SESSIONS_PER_MINUTE: "1",
      VEILGATE_PROXIES: "1",
    });
    const answers = [];
    for (const from of ["192.0.2.1", "192.0.2.2", "192.0.2.3, 192.0.2.1"])
      answers.push(await open(own, { "x-forwarded-for": from }));
    expect(answers).toEqual(["201 ok", "201 ok", "429 RATE_LIMITED"]);
  });
});

testNetworks(world, database);

test("passes and the relayer are off until their keys are set", async () => {
  const plain = await world.start({ ...(await database()), VEILGATE_PASS_KEY: "", VEILGATE_RELAYER_KEY: "" });
  const siwe = await world.siwe(gateway, await world.holder("ada"));
  expect((await plain.call("POST", "/v1/siwe/nonce")).brief).toBe("403 PASSES_DISABLED");
  expect((await plain.call("POST", "/v1/sessions", { json: { policy: "sign-in", siwe } })).brief).toBe(
    "403 PASSES_DISABLED",
  );
  const unpaid = await world.start({ ...(await database()), VEILGATE_RELAYER_KEY: "" });
  const { id, secret } = await world.signIn(unpaid, {
    policy: "sign-in",
    siwe: await world.siwe(unpaid, await world.holder("ada")),
  });
  expect((await unpaid.call("POST", `/v1/sessions/${id}/relay`, { bearer: secret })).brief).toBe(
    "403 RELAY_DISABLED",
  );
});

test("a gateway on the wrong chain or gate says so", async () => {
  for (const [env, reason] of [
    [{ VEILGATE_CHAIN_ID: "1" }, /serves chain 31337, not 1/],
    [{ VEILGATE_GATE_ADDRESS: `0x${"11".repeat(20)}` }, /no contract/],
  ]) {
    const own = await world.start({ ...(await database()), ...env });
    await expect
      .poll(async () => (await own.succeed("GET", "/ready")).checks.at(-1), { timeout: 15_000 })
      .toEqual({ name: "gate", ok: false, reason: expect.stringMatching(reason) });
  }
});

describe.runIf(hasPostgres)("production", () => {
  const production = async (more = {}) => ({
    ...(await newDatabase("PostgreSQL")),
    // The public URL alone puts it in production.
    NODE_ENV: "",
    HOST: "127.0.0.1",
    VEILGATE_SECRET: API_KEY,
    VEILGATE_PROXIES: "1",
    VEILGATE_DEVELOPMENT_KEYS: "",
    VEILGATE_PASS_KEY: generatePrivateKey(),
    VEILGATE_RELAYER_KEY: "",
    ...more,
  });

  test("takes no simulated proof, and no sign-in made for a loopback page", async () => {
    const own = await world.start(await production());
    const session = await own.scan();
    expect((await own.post(session, await world.quickToken(session))).brief).toBe("400 PROOF_INVALID");
    const fromLoopback = async (each) => {
      const siwe = await world.siwe(each, await world.holder("ada"), { domain: "localhost:3000" });
      return (await each.call("POST", "/v1/sessions", { json: { policy: "sign-in", siwe } })).brief;
    };
    expect([await fromLoopback(own), await fromLoopback(gateway)]).toEqual(["401 SIWE_INVALID", "201 ok"]);
  });

  test("takes a sign-in only for one of its own sites, over HTTPS", async () => {
    const VEILGATE_ORIGINS = "https://app.example,http://plain.example";
    const own = await world.start(await production({ VEILGATE_ORIGINS }));
    const site = { domain: "app.example", uri: "https://app.example/join" };
    // This gateway's key is not the gate's signer, which it finds only after it has taken the sign-in.
    for (const [fields, brief] of [
      [{}, "503 GATE_MISMATCH"],
      [{ scheme: "https" }, "503 GATE_MISMATCH"],
      [{ scheme: "http" }, "401 SIWE_INVALID"],
      [{ uri: "http://app.example/join" }, "401 SIWE_INVALID"],
      [{ uri: "https://other.example" }, "401 SIWE_INVALID"],
      [{ uri: "https://app.example@other.example" }, "401 SIWE_INVALID"],
      [{ uri: "https://app.example:8443" }, "401 SIWE_INVALID"],
      [{ domain: "plain.example" }, "401 SIWE_INVALID"],
    ]) {
      const siwe = await world.siwe(own, await world.holder("ada"), { ...site, ...fields });
      const answer = await own.call("POST", "/v1/sessions", { json: { policy: "sign-in", siwe } });
      expect(answer.brief, JSON.stringify(fields)).toBe(brief);
    }
  });

  test("signs no pass while it holds the key of the gate's owner", async () => {
    const [key, { owner, info }] = [generatePrivateKey(), world.stack];
    const gate = await deployGate(owner, { ...info.contracts, owner: privateKeyToAccount(key).address });
    const own = await world.start(
      await production({ VEILGATE_GATE_ADDRESS: gate, VEILGATE_RELAYER_KEY: key }),
    );
    const json = { policy: "sign-in", siwe: await world.siwe(own, await world.holder("ada")) };
    expect((await own.call("POST", "/v1/sessions", { json })).body).toMatchObject({
      code: "GATE_MISMATCH",
      message: expect.stringMatching(/^VEILGATE_RELAYER_KEY must be a key that has no other role/),
    });
  });

  test("refuses the local stack's keys, and anvil's", async () => {
    const anvil = mnemonicToAccount(`${"test ".repeat(11)}junk`).getHdKey().privateKey;
    const { VEILGATE_PASS_KEY, VEILGATE_RELAYER_KEY, VEILGATE_DEVELOPMENT_KEYS } = world.settings;
    for (const env of [
      { VEILGATE_PASS_KEY },
      { VEILGATE_RELAYER_KEY },
      { VEILGATE_DEVELOPMENT_KEYS },
      ...[developmentKey("owner"), developmentKey("validator"), toHex(anvil)].map((key) => ({
        VEILGATE_PASS_KEY: key,
      })),
    ]) {
      await expect(world.start(await production(env))).rejects.toThrow(
        `Production refuses ${Object.keys(env)}`,
      );
    }
  });

  test("refuses a wildcard issuer, unless the policy allows it", async () => {
    const [query] = policies["sign-in"].queries;
    const open = {
      validFor: "1d",
      queries: [{ ...query, query: { ...query.query, allowedIssuers: ["*"] } }],
    };
    const fileOf = async (policy: object) => ({
      VEILGATE_POLICY_FILE: path.join(
        await createProject({ name: "Open", policies: { open: policy } }),
        "veilgate.yaml",
      ),
    });
    await expect(world.start(await production(await fileOf(open)))).rejects.toThrow(
      /wildcard issuer of the policy open/,
    );
    await (await world.start(await production(await fileOf({ ...open, allowAnyIssuer: true })))).open({
      policy: "open",
    });
    await (await world.start({ ...(await database()), ...(await fileOf(open)) })).open({ policy: "open" });
  });
});

describe("the gate's states", () => testGateStates(world));
describe("bans", () => testBans(world));
describe("evictions", () => testEvictions(world));
describe("fair shares", () => testFairShares(world));
describe("the roller", () => testRoller(world));
describe("outages", () => testOutages(world));
