import {
  createApp,
  createLogger,
  createOutbox,
  keptWebhookRoutes,
  limitRate,
  migrate,
  migrateOutbox,
} from "@veilgate/service";
import { sql } from "kysely";
import { Registry } from "prom-client";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { testSessionStore } from "./gateway/session-store.suite.js";
import { testStorage } from "./service-storage.suite.js";
import { testDelivery } from "./service-webhooks.suite.js";
import { connect, databaseKinds, hasPostgres, newDatabase, withClockAhead } from "./support/databases.js";
import { serve, startReceiver, WEBHOOK_SECRET } from "./support/servers.js";

describe.each(databaseKinds)("on %s", (kind) => {
  let db: Awaited<ReturnType<typeof connect>>;

  beforeAll(async () => {
    db = await connect(await withClockAhead(await newDatabase(kind)));
    await migrateOutbox(db);
    return () => db.destroy();
  });

  describe("the gateway's grouped statements", () => testSessionStore(kind, () => db));

  test("migrations run once, in order, and a failed one changes nothing", async () => {
    const first = ["create table notes (text text)", "insert into notes values ('kept')"];
    const second = ["alter table notes add column stars integer default 3"];
    const notes = () => db.selectFrom("notes").selectAll().execute();
    await Promise.all([migrate(db, "notes", [first]), migrate(db, "notes", [first])]);
    await expect(migrate(db, "notes", [first, second, ["nonsense"]])).rejects.toMatchObject({
      code: "DATABASE_INCOMPATIBLE",
    });
    expect(await notes()).toEqual([{ text: "kept" }]);
    await migrate(db, "notes", [first, second]);
    expect(await notes()).toEqual([{ text: "kept", stars: 3 }]);
    await expect(migrate(db, "notes", [first])).rejects.toThrow(
      /at version 2, and this release knows only 1/,
    );
  });

  test("a webhook is stored with its change or not at all, is its service's alone, and is dropped after 3 days", async () => {
    const receiver = await startReceiver();
    const logged = [];
    const open = (service: string, secondsAhead = 0) =>
      createOutbox(db, {
        service,
        // It would refuse a webhook that is dated days ahead.
        receiver:
          secondsAhead > 60 ? undefined : { url: receiver.url, secret: WEBHOOK_SECRET, timeoutMs: 1000 },
        clock: () => Date.now() + secondsAhead * 1000,
        logger: createLogger("test", "error", { write: (line) => logged.push(JSON.parse(line).msg) }),
        registry: new Registry(),
      });
    const queued = () => db.selectFrom("veilgate_webhooks").select("attempts").execute();
    receiver.answer = 500;
    const outbox = open("first");
    const event = { type: "test", data: {} };
    await outbox.publish(async () => []);
    await expect(outbox.publish((inner) => sql`nonsense`.execute(inner))).rejects.toThrow(/syntax/);
    expect(await queued()).toEqual([]);
    await outbox.publish(async () => [event]);
    await expect.poll(() => receiver.attempts.length, { timeout: 10_000 }).toBe(2);
    await outbox.stop();

    for (const [service, ahead] of [
      ["second", 60],
      ["second", 4 * 86_400],
      ["first", 2 * 86_400],
    ])
      await open(service, ahead).stop();
    expect([await queued(), logged]).toEqual([[{ attempts: 2 }], []]);
    await open("first", 3 * 86_400).stop();
    expect([await queued(), logged]).toEqual([[], [expect.stringMatching(/dropped/)]]);
  });

  describe("an event that must be kept", () => {
    const revoked = (nonce: number) => ({ type: "revoked", data: { nonce, subject: "did:ada" } });

    /** An outbox with its routes, behind a stand-in for a service's authentication. */
    async function open(service: string, { receiver = undefined, daysAhead = 0 } = {}) {
      const [logger, registry] = [createLogger("test", "silent"), new Registry()];
      const outbox = createOutbox(db, {
        service,
        receiver: receiver && { url: receiver.url, secret: WEBHOOK_SECRET, timeoutMs: 1000 },
        mustKeep: { revoked: ["nonce"] },
        clock: () => Date.now() + daysAhead * 86_400_000,
        logger,
        registry,
      });
      onTestFinished(outbox.stop);
      const guard = (request, response, next) =>
        request.headers.operator ? next() : response.sendStatus(401);
      const routes = keptWebhookRoutes(outbox.kept, {
        path: "/kept",
        protect: (route) => ({ ...route, limits: [guard] }),
      });
      const rateLimit = limitRate(0, () => true);
      const url = await serve(createApp({ routes, logger, registry, proxies: 0, rateLimit, maxAtOnce: 9 }));
      async function call(method: string, path = "") {
        const response = await fetch(`${url}/kept${path}`, { method, headers: { operator: "yes" } });
        return { status: response.status, ...(await response.json()) };
      }
      const gauge = async () =>
        (await registry.getSingleMetric("veilgate_webhooks_kept").get()).values[0].value;
      return { ...outbox, url, call, gauge };
    }

    /** Queues events that a receiver refuses, and lets their retries run out. */
    async function abandon(service: string, events: object[]) {
      const receiver = Object.assign(await startReceiver(), { answer: 500 });
      const failing = await open(service, { receiver });
      for (const event of events) await failing.publish(async () => [event]);
      await expect.poll(() => receiver.attempts.length).toBeGreaterThanOrEqual(events.length);
      await failing.stop();
      const later = await open(service, { daysAhead: 4 });
      await later.stop();
      return { receiver: Object.assign(receiver, { answer: 200 }), later };
    }
    const bodiesOf = (service: string) =>
      db.selectFrom("veilgate_webhooks").select("body").where("service", "=", service).execute();

    test("outlasts its retries without its personal values, and is resent under its id", async () => {
      const other = { type: "constructor", data: { subject: "did:bo" } };
      const { receiver, later } = await abandon("resends", [revoked(7), other]);
      const { id, timestamp } = receiver.attempts.find(({ type }) => type === "revoked");
      const event = { id, type: "revoked", timestamp, data: { nonce: 7 } };
      expect(await later.gauge()).toBe(1);
      expect(JSON.stringify(await bodiesOf("resends"))).not.toContain("did:");
      expect(await later.call("POST", "/resend")).toMatchObject({ status: 400, code: "SETTING_INVALID" });
      await (await open("resends", { daysAhead: 4000 })).stop();

      // It is due by now, and a receiver that works again still gets it only at the operator's word.
      await db
        .updateTable("veilgate_webhooks")
        .set({ due_at: new Date(0) })
        .execute();
      await (await open("resends", { receiver })).stop();
      expect(receiver.taken).toEqual([]);

      const outbox = await open("resends", { receiver });
      expect(await outbox.call("GET")).toEqual({
        status: 200,
        total: 1,
        webhooks: [{ ...event, keptAt: expect.any(String) }],
      });
      expect(await outbox.call("POST", `/${id}/resend`)).toEqual({ status: 202, queued: 1 });
      await expect.poll(() => bodiesOf("resends")).toEqual([]);
      expect([receiver.taken, await outbox.gauge()]).toEqual([[{ ...event, redacted: true }], 0]);
    });

    test("is kept again if a resend fails, and only its own service's operator drops it", async () => {
      const { receiver } = await abandon("drops", [revoked(1), revoked(2), revoked(3)]);
      receiver.answer = 500;
      const resending = await open("drops", { receiver });
      expect(await resending.call("POST", "/resend")).toEqual({ status: 202, queued: 3 });
      await resending.stop();
      const outbox = await open("drops", { daysAhead: 4 });
      await outbox.stop();
      const { total, webhooks } = await outbox.call("GET", "?limit=1&offset=2");
      expect([total, webhooks.length]).toEqual([3, 1]);

      const path = `/${webhooks[0].id}`;
      const stranger = await open("another", { receiver });
      for (const [method, rest] of [
        ["GET", ""],
        ["POST", "/resend"],
        ["POST", `${path}/resend`],
        ["DELETE", path],
      ])
        expect((await fetch(`${outbox.url}/kept${rest}`, { method })).status).toBe(401);
      expect((await stranger.call("DELETE", path)).code).toBe("NOT_FOUND");
      expect((await stranger.call("POST", `${path}/resend`)).code).toBe("NOT_FOUND");
      expect((await outbox.call("DELETE", "/not-an-id")).code).toBe("NOT_FOUND");
      expect((await outbox.call("GET", "?limit=0")).code).toBe("REQUEST_INVALID");
      expect(await outbox.call("DELETE", path)).toEqual({ status: 200 });
      expect([(await outbox.call("DELETE", path)).code, await outbox.gauge()]).toEqual(["NOT_FOUND", 2]);
    });
  });
});

describe("delivery", () => {
  let db: Awaited<ReturnType<typeof connect>>;
  beforeAll(async () => {
    db = await connect(await newDatabase(databaseKinds.at(-1)));
    await migrateOutbox(db);
    return () => db.destroy();
  });
  testDelivery(() => db, { isShared: hasPostgres });
});

describe("storage", testStorage);

test.runIf(hasPostgres)(
  "PostgreSQL itself bounds a transaction's idleness and its waits for locks",
  async () => {
    const db = await connect(await newDatabase("PostgreSQL"));
    onTestFinished(() => db.destroy());
    const query = sql`select current_setting('lock_timeout') as lock, current_setting('idle_in_transaction_session_timeout') as idle`;
    expect((await db.transaction().execute((inner) => query.execute(inner))).rows).toEqual([
      { lock: "9s", idle: "30s" },
    ]);
  },
);

test("the log keeps a foreign error's place, and not its words", () => {
  const lines = [];
  const error = Object.assign(new Error('invalid input "Zoë"\n    at a line of the caller\'s'), {
    code: "22P02",
    detail: "Zoë",
  });
  createLogger("test", "info", { write: (line) => lines.push(line) }).error({ error }, "Failed");
  expect(JSON.parse(lines[0]).error).toEqual({
    name: "Error",
    code: "22P02",
    frames: expect.arrayContaining([expect.stringContaining("service.test.ts")]),
  });
  expect(lines[0]).not.toMatch(/Zoë|caller/);
});
