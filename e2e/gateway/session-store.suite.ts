import { randomUUID } from "node:crypto";
import { createLogger, createOutbox, migrate } from "@veilgate/service";
import { sql } from "kysely";
import { Registry } from "prom-client";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { createSessionStore } from "../../server/src/sessions/grouped-store.js";
import { migrations } from "../../server/src/tables.js";
import { startReceiver, WEBHOOK_SECRET } from "../support/servers.js";

const LATER = new Date("2099-01-02T03:04:05Z");

const newRow = (changes = {}) => ({
  id: randomUUID(),
  thread: randomUUID(),
  kind: "v1",
  secret_hash: "hash",
  status: "pending",
  version: 0,
  policy: "sign-in",
  request: JSON.stringify({ text: "Zoë's \"\\ \0 \ud800 😀 $1" }),
  terms: "{}",
  proofs: "[]",
  last_failure: null,
  result: null,
  expires_at: LATER,
  delete_at: LATER,
  ...changes,
});

const answer = ({ id }, by: string, changes = {}) => ({
  id,
  proofs: "[]",
  result: by,
  delete_at: LATER,
  token: { token_id: id, policy: by, address: null, nullifier: null, gate_inputs: 7, delete_at: LATER },
  ...changes,
});

export function testSessionStore(kind: string, database) {
  beforeAll(() => migrate(database(), "gateway", migrations));

  /** A replica's store, which counts its statements. */
  function open(outbox?) {
    const count = { statements: 0 };
    const db = database().withPlugin({
      transformQuery({ node }) {
        count.statements++;
        return node;
      },
      transformResult: async ({ result }) => result,
    });
    return { ...createSessionStore(db, outbox), count };
  }
  async function stored(store, length: number) {
    const rows = Array.from({ length }, () => newRow());
    await Promise.all(rows.map(store.insert));
    return rows;
  }
  const tokenOf = ({ id }) =>
    database().selectFrom("gateway_tokens").selectAll().where("token_id", "=", id).executeTakeFirst();
  const outcomes = (calls) => Promise.all(calls.map((call) => call.catch(({ code }) => code)));

  test("twenty sign-ins take the statements of one, and each keeps its own text", async () => {
    const store = open();
    const rows = await stored(store, 20);
    expect(await Promise.all(rows.map(({ thread }) => store.read.thread(thread.toUpperCase())))).toEqual(
      rows,
    );
    await Promise.all(rows.map(({ id }) => store.note({ id, status: "scanned", last_failure: null })));
    await Promise.all(rows.map((row) => store.spend(answer(row, row.thread))));
    const read = await Promise.all([...rows, newRow()].map(({ id }) => store.read.id(id)));
    const spent = { status: "verified", version: 2, request: null, terms: null };
    expect(read).toEqual([...rows.map((row) => ({ ...row, ...spent, result: row.thread })), undefined]);
    expect(store.count.statements).toBe(5);
    expect(await tokenOf(rows[7])).toEqual(answer(rows[7], rows[7].thread).token);
  });

  test("a row that the database refuses costs its group nothing, and leaves nothing", async () => {
    const store = open();
    const [first, second] = [newRow(), newRow()];
    const inserts = [first, newRow({ policy: "\0" }), newRow({ proofs: null }), second].map(store.insert);
    expect(await outcomes(inserts)).toEqual([undefined, "22P05", "23502", undefined]);
    const broken = answer(first, "ada", { token: { token_id: first.id } });
    expect(await outcomes([broken, answer(second, "bo")].map(store.spend))).toEqual(["23502", true]);
    expect(await store.read.id(first.id)).toEqual(first);
  });

  test("of two answers to a session in one group, one wins, with its own token and webhook", async () => {
    const receiver = await startReceiver();
    const outbox = createOutbox(database(), {
      service: "grouped",
      receiver: { url: receiver.url, secret: WEBHOOK_SECRET, timeoutMs: 10_000 },
      clock: Date.now,
      logger: createLogger("test", "silent"),
      registry: new Registry(),
    });
    onTestFinished(outbox.stop);
    const store = open(outbox);
    const [contested, other] = await stored(store, 2);
    const spend = (row, by) => store.spend(answer(row, by, { event: { type: by, data: {} } }));
    const won = await Promise.all([spend(contested, "ada"), spend(contested, "bo"), spend(other, "cy")]);
    expect(won).toEqual([true, false, true]);
    expect([(await store.read.id(contested.id)).result, (await tokenOf(contested)).policy]).toEqual([
      "ada",
      "ada",
    ]);
    expect(await store.note({ id: contested.id, last_failure: "late" })).toBe(false);
    await expect
      .poll(() =>
        database().selectFrom("veilgate_webhooks").select("id").where("service", "=", "grouped").execute(),
      )
      .toEqual([]);
    expect(receiver.taken.map(({ type }) => type).sort()).toEqual(["ada", "cy"]);
  });

  test("two notes on a session in one group are both stored", async () => {
    const store = open();
    const [{ id }] = await stored(store, 1);
    const notes = [{ status: "scanned", last_failure: null }, { last_failure: "refused" }];
    expect(await Promise.all(notes.map((note) => store.note({ id, ...note })))).toEqual([true, true]);
    expect(await store.read.id(id)).toMatchObject({ status: "scanned", last_failure: "refused", version: 2 });
  });

  test("a session stays open if what must be stored with it fails", async () => {
    const store = open();
    const [row] = await stored(store, 1);
    const alongside = (transaction) => sql`nonsense`.execute(transaction);
    await expect(store.spend(answer(row, "ada", { alongside }))).rejects.toThrow(/syntax/);
    expect([await store.read.id(row.id), await tokenOf(row)]).toEqual([row, undefined]);
  });

  if (kind !== "PostgreSQL") return;

  test("a locked session holds up only its own answer, which is stored once the lock is gone", async () => {
    const store = open();
    const [locked, free] = await stored(store, 2);
    const { waiting } = await database()
      .transaction()
      .execute(async (transaction) => {
        await sql`select from gateway_sessions where id = ${locked.id} for update`.execute(transaction);
        const [waiting, other] = [locked, free].map((row) => store.spend(answer(row, "ada")));
        expect(await other).toBe(true);
        expect(await tokenOf(locked)).toBeUndefined();
        return { waiting };
      });
    expect(await waiting).toBe(true);
  });

  test("replicas that answer the same sessions in opposite orders give each one winner", async () => {
    const [a, b] = [open(), open()];
    const rows = await stored(a, 60);
    const [ofA, ofB] = await Promise.all([
      Promise.all(rows.map((row) => a.spend(answer(row, "a")))),
      Promise.all(rows.toReversed().map((row) => b.spend(answer(row, "b")))),
    ]);
    expect(ofB.reverse()).toEqual(ofA.map((won) => !won));
    const tokens = await Promise.all(rows.map(tokenOf));
    expect(tokens.map(({ policy }) => policy)).toEqual(ofA.map((won) => (won ? "a" : "b")));
  });
}
