import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { databaseKinds, hasPostgres, newDatabase } from "../support/databases.js";
import { policies } from "../support/gateway-world.js";
import { serve, startReceiver } from "../support/servers.js";
import type { World } from "./suite.js";

const from = (address: string) => ({ "x-forwarded-for": address });

export function testFairShares(world: World) {
  const start = async (more: object) =>
    world.start({ ...(await newDatabase(databaseKinds.at(-1))), VEILGATE_PROXIES: "1", ...more });

  /** Stands before the chain, and shows each request's calls to `onCalls`, which may hold the request up or answer it. */
  async function settingsWithRpc(onCalls: (calls: { id: number }[], response) => unknown) {
    const { rpc } = world.stack.info;
    const url = await serve(async (request, response) => {
      await onCalls([JSON.parse(await text(request))].flat(), response);
      if (!response.headersSent) response.writeHead(307, { location: rpc }).end();
    });
    return { VEILGATE_RPC_URL: url, VEILGATE_NETWORKS: world.settings.VEILGATE_NETWORKS.replace(rpc, url) };
  }

  test("false proofs from one address, more than the gateway has room for, shut out no honest sign-in", async () => {
    const gateway = await start({ VEILGATE_MAX_PENDING: "16" });
    const sessions = [];
    while (sessions.length < 5) {
      const session = await gateway.scan();
      sessions.push({ ...session, token: await world.quickToken(session) });
    }
    const target = sessions.pop();
    const [header, payload, encoded] = target.token.split(".");
    const { proof, ...rest } = JSON.parse(Buffer.from(encoded, "base64url").toString());
    const swapped = JSON.stringify({ ...rest, proof: { ...proof, pi_a: proof.pi_c, pi_c: proof.pi_a } });
    const falseToken = [header, payload, Buffer.from(swapped).toString("base64url")].join(".");

    const flood = Array.from({ length: 60 }, () => gateway.post(target, falseToken, from("203.0.113.9")));
    const honest = sessions.map((session, index) =>
      gateway.post(session, session.token, from(`192.0.2.${index}`)),
    );
    const briefsOf = async (answers) => new Set((await Promise.all(answers)).map(({ brief }) => brief));
    expect(await briefsOf(honest)).toEqual(new Set(["200 ok"]));
    expect(await briefsOf(flood)).toEqual(new Set(["400 PROOF_INVALID", "503 SERVICE_BUSY"]));
  });

  test("an office's pages go on polling, and its wallets are answered", async () => {
    const gateway = await start({ VEILGATE_REQUESTS_PER_MINUTE: "10" });
    const headers = from("203.0.113.1");
    const pages = await Promise.all([1, 2, 3, 4].map(() => gateway.open(undefined, { headers })));
    for (let round = 0; round < 5; round++)
      for (const { id, secret } of pages)
        await gateway.succeed("GET", `/v1/sessions/${id}`, { bearer: secret, headers });
    const session = { request: await gateway.succeed("GET", pages[0].requestUri, { headers }) };
    expect((await gateway.post(session, await world.quickToken(session), headers)).brief).toBe("200 ok");
  });

  test.runIf(hasPostgres)(
    "a replica with a fast clock is unready, and deletes and delays nothing of the others'",
    async () => {
      const receiver = await startReceiver();
      const env = { ...(await newDatabase("PostgreSQL")), ...receiver.settings };
      const honest = await world.start(env);
      const session = await honest.open();
      const fast = await world.start(env, 700);
      expect((await fast.call("GET", "/ready")).body).toMatchObject({
        code: "CLOCK_SKEWED",
        message: expect.stringMatching(/(699|700) s ahead/),
      });
      // A stop waits for the sweep that began at the start.
      await fast.stop();
      expect([(await honest.read(session)).status, (await honest.call("GET", "/ready")).status]).toEqual([
        "pending",
        200,
      ]);
    },
  );

  test("one probe costs at most five calls for each check, and a later poll of /ready costs none", async () => {
    let calls = 0;
    const gateway = await start(await settingsWithRpc((some) => (calls += some.length)));
    await gateway.succeed("GET", "/ready?fresh");
    await vi.waitUntil(
      async () => (await (await fetch(`${gateway.url}/metrics`)).text()).includes("balance_wei{"),
      30_000,
    );
    // The start has also read the gate's bans, which no later probe does.
    const ofStart = calls;
    // Requests that come close together share one probe.
    await vi.waitUntil(() => gateway.succeed("GET", "/ready?fresh").then(() => calls > ofStart), 10_000);
    const ofProbe = calls - ofStart;
    const { status, checks } = await gateway.succeed("GET", "/ready");
    expect([status, calls]).toEqual(["ready", ofStart + ofProbe]);
    expect(ofProbe).toBeLessThanOrEqual(5 * (checks.length - 1));
  });

  test("a sign-in gets through an RPC that takes no batch, and limits its rate in either way", async () => {
    let requests = 0;
    const refuse = (response, id, code: number, message: string) =>
      response
        .writeHead(200, { "content-type": "application/json" })
        .end(JSON.stringify({ id, error: { code, message } }));
    const gateway = await start(
      await settingsWithRpc((calls, response) => {
        if (calls.length > 1) return refuse(response, null, -32600, "batch size too large");
        requests++;
        if (requests % 8 === 3) response.writeHead(429).end();
        if (requests % 8 === 7) refuse(response, calls[0].id, -32005, "limit exceeded");
      }),
    );
    const siwe = await world.siwe(gateway, await world.holder("ada"));
    expect((await world.signIn(gateway, { policy: "sign-in", siwe })).pass).toBeDefined();
  });

  test("an input past a limit is refused, with the limit", async () => {
    const gateway = await start({});
    const [query] = policies["sign-in"].queries;
    const keys = Object.fromEntries(Array.from({ length: 65 }, (_, index) => [`key${index}`, 0]));
    for (const [body, limit] of [
      [" ".repeat(65_537), "65536 bytes"],
      [`{"queries":${"[".repeat(30_000)}${"]".repeat(30_000)}}`, "64 levels"],
      [{ queries: Array(17).fill(query) }, "16"],
      [{ queries: [keys] }, "64 keys"],
      [
        { queries: [{ ...query, query: { ...query.query, allowedIssuers: Array(2048).fill("*") } }] },
        "2048 values",
      ],
      [{ policy: "sign-in", siwe: { message: "", signature: `0x${"00".repeat(16_385)}` } }, "16384 bytes"],
      [{ policy: "sign-in", siwe: { message: "m".repeat(4097), signature: "0x" } }, "4096"],
    ]) {
      const answer = await gateway.call(
        "POST",
        "/v1/sessions",
        typeof body === "string" ? { body } : { json: body },
      );
      expect(answer.body.message).toContain(limit);
    }
  });
}
