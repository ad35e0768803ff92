import { sql } from "kysely";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { connect, withClockAhead } from "../support/databases.js";
import { API_KEY, ORIGIN, policies } from "../support/gateway-world.js";
import { startReceiver } from "../support/servers.js";
import type { Suite } from "./suite.js";

async function withDatabase(env, work) {
  const db = await connect(env);
  return work(db).finally(() => db.destroy());
}

/** Every row of every table, as text. */
async function dump(db) {
  const rows = {};
  for (const { name } of await db.introspection.getTables())
    rows[name] = JSON.stringify(await db.selectFrom(name).selectAll().execute());
  return rows;
}

export function testStorage({ world, shared, database }: Suite) {
  test("a webhook tells of each verified session, signed, with no token or secret", async () => {
    const { id, did, verifiedAt, proofs } = await world.signIn(shared.a);
    await expect
      .poll(() => shared.receiver.taken.find(({ data }) => data.sessionId === id))
      .toEqual({
        id: expect.any(String),
        type: "session.verified",
        timestamp: expect.any(String),
        data: { sessionId: id, policy: "sign-in", did, verifiedAt, simulated: true, proofs },
      });
  });

  test("half of a mixed policy earns no token, and its webhook says that it is half", async () => {
    const { id, token } = await world.signIn(shared.a, { policy: "mixed" });
    expect(token).toBeUndefined();
    await expect
      .poll(() => shared.receiver.taken.find(({ data }) => data.sessionId === id)?.type)
      .toBe("session.partly_verified");
  });

  test("a webhook tells a page's own queries, which anyone could have asked, from those of an API key", async () => {
    const [query] = policies["sign-in"].queries;
    const queries = [{ ...query, query: { ...query.query, allowedIssuers: ["*"] } }];
    for (const [headers, type] of [
      [{ origin: ORIGIN }, "session.custom_verified"],
      [{ "x-api-key": API_KEY }, "session.verified"],
    ]) {
      const { id } = await world.prove(shared.a, { queries }, "ada", { headers });
      await expect
        .poll(() => shared.receiver.taken.find(({ data }) => data.sessionId === id)?.type)
        .toBe(type);
    }
  });

  // One story, since PGlite is slow to open.
  describe("across a restart", () => {
    let env: object;
    let receiver: Awaited<ReturnType<typeof startReceiver>>;
    let gateway: Awaited<ReturnType<typeof world.startShared>>;
    let verified: Awaited<ReturnType<typeof world.prove>>;
    let open: Awaited<ReturnType<typeof gateway.scan>>;
    let unanswered: typeof open;
    let stored: string;

    beforeAll(async () => {
      receiver = await startReceiver();
      receiver.answer = 307;
      env = { ...(await withClockAhead(await database())), ...receiver.settings };
      const first = await world.startShared(env);
      verified = await world.prove(first, { policy: "named" });
      [open, unanswered] = [await first.scan(), await first.scan()];
      await first.succeed("POST", "/v1/siwe/nonce");
      await vi.waitUntil(() => receiver.attempts.length > 0, 30_000);
      await first.stop();
      stored = (await withDatabase(env, async (db) => Object.values(await dump(db)))).join();
      receiver.answer = 200;
      gateway = await world.startShared(env);
    });
    afterAll(() => gateway?.stop());

    test("what was disclosed is stored, and no secret or private key", () => {
      expect([stored.includes("Zoë"), stored.includes(verified.secret), stored.includes('\\"d\\"')]).toEqual([
        true,
        false,
        false,
      ]);
    });

    test("sessions and webhooks live on, and a webhook is sent until it is taken", async () => {
      await expect.poll(() => receiver.taken).toEqual([receiver.attempts[0]]);
      // The redirect was not followed.
      expect([...receiver.paths]).toEqual(["/"]);
      expect(verified).toMatchObject(await gateway.read(verified));
      expect((await gateway.post(open, await world.quickToken(open))).brief).toBe("200 ok");
      await expect.poll(() => receiver.taken.length).toBe(2);
    });

    test("a session expires, and is then unknown", async () => {
      const token = await world.quickToken(unanswered);
      const read = async ({ id, secret }) => {
        const { body } = await gateway.call("GET", `/v1/sessions/${id}`, { bearer: secret });
        return body.status ?? body.code;
      };
      gateway.time.ahead = 601;
      expect([await read(verified), await read(unanswered)]).toEqual(["verified", "expired"]);
      expect((await gateway.post(unanswered, token)).brief).toBe("410 SESSION_EXPIRED");
      expect((await gateway.call("GET", unanswered.requestUri)).brief).toBe("410 SESSION_EXPIRED");
      gateway.time.ahead = 901;
      expect([await read(verified), await read(unanswered)]).toEqual(["SESSION_UNKNOWN", "SESSION_UNKNOWN"]);
      // With the clock put back, only a row that is really gone stays unknown.
      await expect
        .poll(
          async () => {
            gateway.time.ahead = 0;
            return read(open).finally(() => (gateway.time.ahead = 901));
          },
          { interval: 700 },
        )
        .toBe("SESSION_UNKNOWN");
    });

    test("nothing of them is left, and a database of a later release is refused and left as it is", async () => {
      await gateway.stop();
      const before = await withDatabase(env, async (db) => {
        await sql`insert into veilgate_migrations (part, version) values ('gateway', 99)`.execute(db);
        return dump(db);
      });
      expect(before).toMatchObject({ gateway_sessions: "[]", gateway_nonces: "[]", veilgate_webhooks: "[]" });
      await expect(world.start(env)).rejects.toMatchObject({ code: "DATABASE_INCOMPATIBLE" });
      expect(await withDatabase(env, dump)).toEqual(before);
    });
  });
}
