import { createLogger, createOutbox, migrate, migrateOutbox } from "@veilgate/service";
import { sql } from "kysely";
import { Registry } from "prom-client";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { connect, databaseKinds, hasPostgres, newDatabase } from "./support/databases.js";
import { startReceiver, WEBHOOK_SECRET } from "./support/servers.js";

describe.each(databaseKinds)("on %s", (kind) => {
  let db: Awaited<ReturnType<typeof connect>>;

  beforeAll(async () => {
    db = await connect(await newDatabase(kind));
    await migrateOutbox(db);
    return () => db.destroy();
  });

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
    await outbox.publishIf(event, async () => false);
    await expect(outbox.publishIf(event, (inner) => sql`nonsense`.execute(inner))).rejects.toThrow(/syntax/);
    expect(await queued()).toEqual([]);
    await outbox.publishIf(event, async () => true);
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
});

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
