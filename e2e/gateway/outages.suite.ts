import { once } from "node:events";
import { request as httpRequest } from "node:http";
import { createConnection } from "node:net";
import { json } from "node:stream/consumers";
import { beforeAll, describe, expect, test } from "vitest";
import { databaseKinds, hasPostgres, newDatabase, postgres } from "../support/databases.js";
import { serve, startReceiver, startRelay } from "../support/servers.js";
import type { World } from "./suite.js";

/** It crashes the file's PostgreSQL server. */
export function testOutages(world: World) {
  /** Sessions that have been scanned, each with its token. */
  async function prepare(gateway, count: number) {
    const sessions = [];
    while (sessions.length < count) {
      const session = await gateway.scan();
      sessions.push({ ...session, token: await world.quickToken(session) });
    }
    return sessions;
  }

  const readiness = async (gateway) => {
    const { status, body } = await gateway.call("GET", "/ready");
    return `${status} ${body.status ?? body.code}`;
  };

  /** SIGTERM ends the streams, finishes the request in hand, and exits 0. */
  async function expectGracefulEnd(gateway, env: object) {
    const [session] = await prepare(gateway, 1);
    const { next } = await gateway.watch(session);
    const headers = { "content-length": session.token.length, expect: "100-continue" };
    const slow = httpRequest(gateway.url + new URL(session.request.body.callbackUrl).pathname, {
      method: "POST",
      headers,
    });
    await once(slow, "continue");

    process.kill(gateway.pid, "SIGTERM");
    expect([(await next()).status, await next()]).toEqual(["scanned", undefined]);
    const [response] = await once(slow.end(session.token), "response");
    expect([response.statusCode, await json(response)]).toEqual([200, {}]);
    expect(await gateway.ended).toMatchObject({ code: 0, stderr: "" });
    expect((await (await world.start(env)).read(session)).status).toBe("verified");
  }

  describe.runIf(hasPostgres)("on PostgreSQL", () => {
    test("kill -9 in mid-load loses no acknowledged sign-in or webhook", async () => {
      const receiver = await startReceiver();
      const env = {
        ...(await newDatabase("PostgreSQL")),
        ...receiver.settings,
        VEILGATE_WEBHOOK_SECONDS: "2",
      };
      const doomed = await world.spawn(env);
      const sessions = await prepare(doomed, 120);
      const waiting = [...sessions];
      const acknowledged = [];
      async function post() {
        for (let session = waiting.shift(); session; session = waiting.shift()) {
          const answer = await doomed.post(session, session.token).catch(() => undefined);
          if (answer?.status !== 200) return;
          acknowledged.push(session);
          // So that the kill finds some webhooks delivered, some in flight and some not yet tried.
          if (acknowledged.length === 20) receiver.answer = "never";
          if (acknowledged.length === 60) process.kill(doomed.pid, "SIGKILL");
        }
      }
      await Promise.all(Array.from({ length: 16 }, post));
      await doomed.ended;
      expect(acknowledged.length).toBeGreaterThanOrEqual(60);
      expect(acknowledged.length).toBeLessThan(sessions.length);
      expect(receiver.taken.length).toBeLessThan(acknowledged.length);

      receiver.answer = 200;
      const heir = await world.start(env);
      for (const session of acknowledged)
        expect(await heir.read(session)).toMatchObject({ status: "verified", jwz: session.token });
      const told = () => new Set(receiver.taken.map(({ data }) => data.sessionId));
      await expect.poll(() => acknowledged.filter(({ id }) => !told().has(id))).toEqual([]);

      // The other wallets try again, whether or not their first post had been stored.
      const retries = await Promise.all(sessions.map((session) => heir.postInCrowd(session, session.token)));
      expect(new Set(retries.map(({ brief }) => brief))).toEqual(new Set(["200 ok"]));
      await expect.poll(() => told().size).toBe(sessions.length);
      expect(new Set(receiver.taken.map(({ id }) => id)).size).toBe(sessions.length);
    });

    test("the database crashes and comes back; SIGTERM then ends the gateway well", async () => {
      const [server, receiver] = [await postgres(), await startReceiver()];
      const env = { ...(await newDatabase("PostgreSQL")), ...receiver.settings, VEILGATE_DRAIN_SECONDS: "1" };
      const gateway = await world.spawn(env);
      const earlier = await world.signIn(gateway);
      const [session] = await prepare(gateway, 1);
      const { next } = await gateway.watch(session);

      await server.crash();
      const refused = await gateway.post(session, session.token);
      expect([refused.brief, refused.headers.get("retry-after")]).toEqual(["503 DATABASE_UNAVAILABLE", "5"]);
      expect((await gateway.call("POST", "/v1/sessions", { json: { policy: "sign-in" } })).brief).toBe(
        "503 DATABASE_UNAVAILABLE",
      );
      expect((await gateway.call("GET", "/v1/me", { bearer: earlier.token })).brief).toBe(
        "503 DATABASE_UNAVAILABLE",
      );
      expect([await readiness(gateway), (await gateway.call("GET", "/health")).brief]).toEqual([
        "503 DATABASE_UNAVAILABLE",
        "200 ok",
      ]);
      await expect(world.start(env)).rejects.toMatchObject({
        code: "DATABASE_UNAVAILABLE",
        message: expect.stringMatching(/nothing listens/),
      });

      await server.restart();
      await expect.poll(() => readiness(gateway)).toBe("200 ready");
      expect(earlier).toMatchObject(await gateway.read(earlier));
      expect((await gateway.post(session, session.token)).brief).toBe("200 ok");
      expect([(await next()).status, (await next()).status]).toEqual(["scanned", "verified"]);
      await expect.poll(() => receiver.taken.map(({ data }) => data.sessionId)).toContain(session.id);
      expect(gateway.output.stdout).not.toContain(new URL(env.DATABASE_URL).password);
      await expectGracefulEnd(gateway, env);
    });
  });

  describe("beside a gateway that waits for a silent database", () => {
    let silent: { gateway; relay; session; answer: Promise<{ brief: string }> };

    // Its query takes 10 s to time out, which the other tests fill.
    beforeAll(async () => {
      if (!hasPostgres) return;
      const env = await newDatabase("PostgreSQL");
      const relay = await startRelay(env.DATABASE_URL);
      const gateway = await world.startShared({ ...env, DATABASE_URL: relay.url });
      const [session] = await prepare(gateway, 1);
      relay.set("silent");
      silent = { gateway, relay, session, answer: gateway.post(session, session.token) };
    });

    test("the RPC goes away and comes back", async () => {
      const { rpc } = world.stack.info;
      const relay = await startRelay(rpc);
      const rpcUrl = `${relay.url}/?key=a-paid-rpc-key`;
      const gateway = await world.start({
        ...(await newDatabase(databaseKinds.at(-1))),
        VEILGATE_RPC_URL: rpcUrl,
        VEILGATE_NETWORKS: world.settings.VEILGATE_NETWORKS.replace(rpc, rpcUrl),
      });
      const [session] = await prepare(gateway, 1);
      const wanted = {
        json: { policy: "sign-in", siwe: await world.siwe(gateway, await world.holder("ada")) },
      };

      relay.set("down");
      const refusals = [
        await gateway.post(session, session.token),
        await gateway.call("POST", "/v1/sessions", wanted),
      ];
      for (const { brief, headers } of refusals)
        expect([brief, headers.get("retry-after")]).toEqual(["503 CHAIN_UNAVAILABLE", "5"]);
      expect(await gateway.read(session)).toMatchObject({
        status: "scanned",
        lastFailure: { code: "CHAIN_UNAVAILABLE" },
      });
      await expect.poll(async () => (await gateway.succeed("GET", "/ready")).checks.length).toBe(3);
      const ready = await gateway.succeed("GET", "/ready");
      expect(ready).toMatchObject({
        status: "degraded",
        checks: [{ ok: true }, { name: "local:dev", ok: false }, { name: "gate", ok: false }],
      });
      expect(JSON.stringify([refusals, ready, gateway.log])).not.toContain("a-paid-rpc-key");

      relay.set("up");
      await expect.poll(async () => (await gateway.post(session, session.token)).brief).toBe("200 ok");
      expect((await gateway.call("POST", "/v1/sessions", wanted)).brief).toBe("201 ok");
      await expect.poll(() => readiness(gateway)).toBe("200 ready");
    });

    test("PGlite serves one process, and opens again after that one is killed; SIGTERM ends the next well", async () => {
      const env = await newDatabase("PGlite");
      // In this process first, which has the cache that makes a new PGlite quick.
      const first = await world.start(env);
      await expect(world.start(env)).rejects.toMatchObject({ code: "DATABASE_IN_USE" });
      await first.stop();
      const doomed = await world.spawn({ ...env, VEILGATE_DRAIN_SECONDS: "300" });
      const session = await world.signIn(doomed);
      await expect(world.start(env)).rejects.toMatchObject({ code: "DATABASE_IN_USE" });
      // A drain that outlasts the test, so that it can't be missed.
      process.kill(doomed.pid, "SIGTERM");
      await expect.poll(() => readiness(doomed)).toBe("503 SERVICE_BUSY");
      process.kill(doomed.pid, "SIGKILL");
      await doomed.ended;

      const heir = await world.spawn(env);
      expect((await heir.read(session)).status).toBe("verified");
      await expectGracefulEnd(heir, env);
    });

    test("a session that expires while its proofs are checked stays expired", async () => {
      const { rpc } = world.stack.info;
      let gateway: Awaited<ReturnType<typeof world.start>>;
      const slowRpc = await serve((_, response) => {
        gateway.time.ahead = 601;
        response.writeHead(307, { location: rpc }).end();
      });
      const VEILGATE_NETWORKS = world.settings.VEILGATE_NETWORKS.replace(rpc, slowRpc);
      gateway = await world.start({ ...(await newDatabase(databaseKinds.at(-1))), VEILGATE_NETWORKS });
      const [session] = await prepare(gateway, 1);
      expect([
        (await gateway.post(session, session.token)).brief,
        (await gateway.read(session)).status,
      ]).toEqual(["410 SESSION_EXPIRED", "expired"]);
    });

    test("callers who leave take their streams with them, and their bodies are not read as empty", async () => {
      const gateway = await world.start(await newDatabase(databaseKinds.at(-1)));
      const [session] = await prepare(gateway, 1);
      const open = async () => {
        const socket = createConnection(Number(new URL(gateway.url).port), "127.0.0.1");
        // Once it has answered, the gateway is reading this connection.
        socket.write("GET /health HTTP/1.1\r\nhost: x\r\n\r\n");
        await once(socket, "data");
        return socket.on("error", () => undefined).resume();
      };
      const streams = async () =>
        /^veilgate_streams (\d+)/m.exec(await (await fetch(`${gateway.url}/metrics`)).text())[1];
      const pipelining = await open();
      pipelining.write(
        `GET /v1/sessions/${session.id}/events HTTP/1.1\r\nhost: x\r\nauthorization: Bearer ${session.secret}\r\n\r\n`.repeat(
          3,
        ),
      );
      await expect.poll(streams).not.toBe("0");
      pipelining.destroy();
      await expect.poll(streams).toBe("0");

      const { pathname } = new URL(session.request.body.callbackUrl);
      const sockets = await Promise.all(Array.from({ length: 40 }, open));
      // JSON is refused with another code than an empty body is.
      for (const socket of sockets)
        socket.end(`POST ${pathname} HTTP/1.1\r\nhost: x\r\ncontent-length: 2\r\n\r\n{}`);
      await Promise.all(sockets.map((socket) => once(socket, "close")));
      await gateway.post(session, "{}");
      expect(await (await fetch(`${gateway.url}/metrics`)).text()).not.toContain("TOKEN_MALFORMED");
    });

    test("a full gateway answers 503 with Retry-After, and loses nothing", async () => {
      const relay = await startRelay(world.stack.info.rpc);
      const gateway = await world.start({
        ...(await newDatabase(databaseKinds.at(-1))),
        VEILGATE_MAX_PENDING: "2",
        VEILGATE_NETWORKS: world.settings.VEILGATE_NETWORKS.replace(world.stack.info.rpc, relay.url),
      });
      const sessions = await prepare(gateway, 3);
      // Two wait for the chain, and so fill it.
      relay.set("silent");
      const posts = sessions.map((session) => gateway.post(session, session.token));
      const first = await Promise.race(posts);
      expect([first.brief, first.headers.get("retry-after")]).toEqual(["503 SERVICE_BUSY", "1"]);
      expect([
        (await gateway.call("GET", "/health")).brief,
        (await gateway.read(sessions[0])).status,
      ]).toEqual(["200 ok", "scanned"]);
      expect((await gateway.succeed("GET", "/ready")).checks[1]).toMatchObject({
        ok: false,
        reason: "they have not answered yet",
      });
      relay.set("down");
      await Promise.all(posts);
      relay.set("up");
      for (const session of sessions)
        await expect.poll(async () => (await gateway.post(session, session.token)).brief).toBe("200 ok");
    });

    test.runIf(hasPostgres)(
      "that gateway has answered 503, and works once the database is back",
      async () => {
        const { gateway, relay, session, answer } = silent;
        expect((await answer).brief).toBe("503 DATABASE_UNAVAILABLE");
        relay.set("up");
        await expect.poll(async () => (await gateway.post(session, session.token)).brief).toBe("200 ok");
      },
    );
  });
}
