import { text } from "node:stream/consumers";
import { createLogger, createOutbox } from "@veilgate/service";
import { Registry } from "prom-client";
import { expect, onTestFinished, test } from "vitest";
import { serve, WEBHOOK_SECRET } from "./support/servers.js";

export function testDelivery(database: () => object, { isShared }: { isShared: boolean }) {
  const rowsOf = (service: string) =>
    database().selectFrom("veilgate_webhooks").selectAll().where("service", "=", service).execute();

  /** Queues events numbered from 0, for a receiver that `answer` plays. */
  async function open(service: string, count: number, answer, clock = Date.now) {
    const posted: number[] = [];
    const url = await serve(async (request, response) => {
      const { data } = JSON.parse(await text(request));
      posted.push(data.number);
      answer(response, data.number);
    });
    const registry = new Registry();
    const receiver = { url, secret: WEBHOOK_SECRET, timeoutMs: 60_000 };
    const start = () =>
      createOutbox(database(), {
        service,
        receiver,
        clock,
        registry,
        logger: createLogger("test", "silent"),
      });
    const outbox = start();
    onTestFinished(async () => {
      await outbox.stop();
      await database().deleteFrom("veilgate_webhooks").where("service", "=", service).execute();
    });
    await database()
      .transaction()
      .execute(async (transaction) => {
        for (let number = 0; number < count; number++)
          await outbox.queue(transaction, { type: "test", data: { number } });
      });
    const backlog = async () =>
      (await registry.getSingleMetric("veilgate_webhooks_backlog")?.get())?.values[0].value;
    return { outbox, posted, backlog, start };
  }

  test("webhooks that hang hold up no others, and show as the backlog", async () => {
    const hanging = [];
    const { posted, backlog } = await open("hangs", 96, (response, number) =>
      number % 32 === 0 ? hanging.push(response) : response.end(),
    );
    onTestFinished(() => hanging.forEach((response) => void response.end()));
    await expect.poll(async () => [posted.length, await backlog()]).toEqual([96, 3]);
  });

  test("a retry waits for the receiver's Retry-After, and retries that failed together are spread", async () => {
    const now = Date.now();
    const answer = (response) => response.writeHead(429, { "retry-after": "600" }).end();
    const { outbox, posted } = await open("waits", 40, answer, () => now);
    await expect.poll(() => posted.length).toBe(32);
    await outbox.stop();
    const waits = (await rowsOf("waits"))
      .filter(({ attempts }) => attempts > 0)
      .map(({ due_at }) => due_at - now);
    expect([waits.length, Math.min(...waits) >= 600_000, new Set(waits).size > 8]).toEqual([32, true, true]);
  });

  test("after 410 nothing more is sent and nothing is lost, until a restart", async () => {
    let [status, ahead] = [410, 0];
    const { outbox, posted, start } = await open(
      "gone",
      1,
      (response) => response.writeHead(status).end(),
      () => Date.now() + ahead,
    );
    await expect
      .poll(async () => posted.length === 1 && (await rowsOf("gone"))[0].due_at < Date.now() + 5000)
      .toBe(true);
    [status, ahead] = [200, 5000];
    await outbox.publish(async () => [{ type: "test", data: { number: 1 } }]);
    await new Promise((resolve) => setImmediate(resolve));
    await outbox.stop();
    expect(posted).toEqual([0]);
    await start().stop();
    expect(posted.toSorted()).toEqual([0, 0, 1]);
  });

  test.runIf(isShared)("a replica whose clock is days ahead neither sends nor drops a webhook", async () => {
    let ahead = 0;
    const { outbox, posted, start } = await open(
      "fast",
      1,
      (response) => response.writeHead(500).end(),
      () => Date.now() + ahead,
    );
    await outbox.stop();
    await database().updateTable("veilgate_webhooks").set({ attempts: 2 }).execute();
    const before = posted.length;
    ahead = 4 * 86_400_000;
    await start().stop();
    expect([posted.length, (await rowsOf("fast")).length]).toEqual([before, 1]);
  });
}
