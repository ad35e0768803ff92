import { sql } from "kysely";
import { expect, test } from "vitest";
import { connect } from "../support/databases.js";
import { startReceiver } from "../support/servers.js";
import type { Suite } from "./suite.js";

const patience = { timeout: 15_000 };

async function withDatabase(env, work) {
  const db = await connect(env);
  return work(db).finally(() => db.destroy());
}

/** Every row of every table, as text. */
const dump = (env) =>
  withDatabase(env, async (db) => {
    const rows = {};
    for (const { name } of await db.introspection.getTables())
      rows[name] = JSON.stringify(await db.selectFrom(name).selectAll().execute());
    return rows;
  });

export function testStorage({ world, shared, database }: Suite) {
  test("a webhook tells of each verified session, signed, with no token or secret", async () => {
    const { id, did, verifiedAt, proofs } = await world.signIn(shared.a);
    await expect
      .poll(() => shared.receiver.taken.find(({ data }) => data.sessionId === id), patience)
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
      .poll(() => shared.receiver.taken.find(({ data }) => data.sessionId === id)?.type, patience)
      .toBe("session.partly_verified");
  });

  test("sessions and webhooks outlive a restart, and a webhook is sent until it is taken", async () => {
    const receiver = await startReceiver();
    const env = { ...(await database()), ...receiver.settings };
    const first = await world.start(env);
    receiver.answer = 307;
    const [verified, open] = [await world.signIn(first), await first.scan()];
    await expect.poll(() => receiver.attempts.length, patience).toBe(1);
    await first.stop();
    // The redirect was not followed.
    expect(receiver.attempts).toHaveLength(1);

    receiver.answer = 200;
    const second = await world.start(env);
    await expect.poll(() => receiver.taken, patience).toEqual([receiver.attempts[0]]);
    expect(verified).toMatchObject(await second.read(verified));
    expect((await second.post(open, await world.quickToken(open))).brief).toBe("200 ok");
    await expect.poll(() => receiver.taken.length, patience).toBe(2);
    await second.stop();
    expect((await dump(env)).veilgate_webhooks).toBe("[]");
  });

  test("a session expires, and is then deleted with what it disclosed", async () => {
    const env = await database();
    let gateway = await world.start(env);
    const [verified, unanswered] = [await world.prove(gateway, { policy: "named" }), await gateway.scan()];
    const token = await world.quickToken(unanswered);
    await gateway.succeed("POST", "/v1/siwe/nonce");
    const read = async ({ id, secret }) => {
      const { body } = await gateway.call("GET", `/v1/sessions/${id}`, { bearer: secret });
      return body.status ?? body.code;
    };
    await gateway.stop();
    const stored = Object.values(await dump(env)).join();
    expect([stored.includes("Zoë"), stored.includes(verified.secret), stored.includes('\\"d\\"')]).toEqual([
      true,
      false,
      false,
    ]);

    gateway = await world.start(env);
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
          return read(verified).finally(() => (gateway.time.ahead = 901));
        },
        { ...patience, interval: 700 },
      )
      .toBe("SESSION_UNKNOWN");
    await gateway.stop();
    expect(await dump(env)).toMatchObject({ gateway_sessions: "[]", gateway_nonces: "[]" });
  });

  test("a database of a later release is refused, and left as it is", async () => {
    const env = await database();
    await (await world.start(env)).stop();
    await withDatabase(env, (db) =>
      sql`insert into veilgate_migrations (part, version) values ('gateway', 99)`.execute(db),
    );
    const before = await dump(env);
    await expect(world.start(env)).rejects.toMatchObject({ code: "DATABASE_INCOMPATIBLE" });
    expect(await dump(env)).toEqual(before);
  });
}
