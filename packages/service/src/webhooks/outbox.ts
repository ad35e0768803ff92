import { randomUUID } from "node:crypto";
import { type Kysely, sql } from "kysely";
import { Counter, type Registry } from "prom-client";
import { agreedTime, MAX_SKEW_SECONDS } from "../database/shared-clock.js";
import type { Logger } from "../logger.js";
import { type Repeating, repeat } from "../repeat.js";
import { measureBacklog } from "./backlog.js";
import { type KeptWebhooks, openKeptWebhooks, redact } from "./kept.js";
import { createPace } from "./pace.js";
import { type Receiver, sendWebhook } from "./send.js";
import { type OutboxTables, withOutbox } from "./table.js";

export interface WebhookEvent {
  type: string;
  data: object;
}

export interface OutboxOptions {
  /** Services may share a database, and each sends only its own. */
  service: string;
  /** Without a receiver nothing is queued, and what was queued earlier waits until it is too old. */
  receiver: Receiver | undefined;
  /**
   * The types of event that must not be lost, each with the fields of its data that are not personal. When its
   * retries run out, such an event is kept with only those fields, until the operator resends or drops it.
   */
  mustKeep?: Readonly<Record<string, readonly string[]>> | undefined;
  /** In milliseconds since 1970. */
  clock(): number;
  logger: Logger;
  registry: Registry;
}

export interface Outbox<Tables> {
  /** Runs `change`, and queues the events that it gives: both are stored, or neither. */
  publish(change: (db: Kysely<Tables>) => Promise<WebhookEvent[]>): Promise<void>;
  /** Queues an event in the caller's transaction. It is sent within half a second of the commit. */
  queue(transaction: Kysely<Tables>, event: WebhookEvent): Promise<void>;
  kept: KeptWebhooks;
  stop(): Promise<void>;
}

type Webhook = OutboxTables["veilgate_webhooks"];

const GIVE_UP_BATCH = 200;
const CLAIM_MARGIN_MS = 2000;
/** Each wait grows by up to this share, so that webhooks which failed together don't return together. */
const JITTER = 0.25;
const LONGEST_WAIT_MS = 10 * 60_000;
/** Retries end after this long, since a body may hold disclosed values that must not be stored for good. */
const GIVE_UP_MS = 3 * 24 * 3_600_000;

/** Delivers each event at least once, in no order, from whichever replica claims it. */
export function createOutbox<Tables>(database: Kysely<Tables>, options: OutboxOptions): Outbox<Tables> {
  const { service, receiver, clock, logger, registry } = options;
  const mustKeep = new Map(Object.entries(options.mustKeep ?? {}));
  const db = withOutbox(database);
  const outcomes = countOutcomes(registry);
  const pace = createPace(clock, () => delivering?.wake());
  const inFlight = new Set<Promise<void>>();

  /**
   * A replica claims a webhook by moving its `due_at` later, so the claims of a replica that dies soon lapse. One whose
   * clock is fast claims none, since it would put their retries off for all.
   */
  async function claim(count: number, forMs: number): Promise<Webhook[]> {
    const now = new Date(clock());
    const { rows } = await sql<Webhook>`
      with due as materialized (
        select id from veilgate_webhooks
        where service = ${service} and kept_at is null and due_at <= ${now}
          and ${agreedTime(db, now)} >= ${new Date(now.getTime() - MAX_SKEW_SECONDS * 1000)}
        order by due_at limit ${count} for update skip locked
      )
      update veilgate_webhooks set due_at = ${new Date(clock() + forMs)}, attempts = attempts + 1
      where id in (select id from due) returning *`.execute(db);
    return rows;
  }

  async function deliver(to: Receiver, { id, body, attempts }: Webhook): Promise<void> {
    const end = pace.begin();
    // A receiver judges a webhook's timestamp by its own clock, which the local stack's may be far ahead of.
    const failure = await sendWebhook(to, { id, body }, Date.now());
    outcomes.inc({ outcome: failure ? "failed" : "delivered" });
    if (failure?.status === 410 && !pace.isGone())
      logger.error({ outbox: service }, "The receiver answered 410 Gone. No webhook is sent until a restart");
    end(failure);
    if (!failure) return void (await db.deleteFrom("veilgate_webhooks").where("id", "=", id).execute());
    logger.warn(
      { webhookId: id, attempts, failure: failure.reason },
      "A webhook was not taken, and will be sent again",
    );
    const backOff = Math.min(LONGEST_WAIT_MS, 1000 * 2 ** (attempts - 1));
    const wait = Math.max(backOff, failure.retryAfterMs ?? 0) + backOff * JITTER * Math.random();
    await db
      .updateTable("veilgate_webhooks")
      .set({ due_at: new Date(clock() + wait) })
      .where("id", "=", id)
      .execute();
  }

  /** Starts as many posts as there is room for, and waits for none of them. */
  async function deliverDue(to: Receiver): Promise<void> {
    const room = pace.room();
    for (const webhook of room > 0 ? await claim(room, to.timeoutMs + CLAIM_MARGIN_MS) : []) {
      const delivery: Promise<void> = deliver(to, webhook)
        .catch((error) => logger.warn({ webhookId: webhook.id, error }, "A webhook's outcome was not stored"))
        .finally(() => inFlight.delete(delivery));
      inFlight.add(delivery);
    }
  }

  /** Keeps or deletes a batch of the webhooks whose retries have run out, and gives what became of each. */
  async function settleOld(
    transaction: Kysely<OutboxTables>,
  ): Promise<{ id: string; outcome: "kept" | "dropped" }[]> {
    const old = await transaction
      .selectFrom("veilgate_webhooks")
      .select(["id", "body"])
      .where("service", "=", service)
      .where("kept_at", "is", null)
      .where(
        "created_at",
        "<",
        sql<Date>`${agreedTime(db, new Date(clock()))} - ${`${GIVE_UP_MS} ms`}::interval`,
      )
      // A webhook that was never tried, because every replica was down, still gets one attempt.
      .$if(receiver !== undefined && !pace.isGone(), (query) => query.where("attempts", ">", 1))
      .limit(GIVE_UP_BATCH)
      .forUpdate()
      .skipLocked()
      .execute();
    const settled = [];
    for (const { id, body } of old) {
      const fields = mustKeep.get(JSON.parse(body).type);
      const change = fields
        ? transaction
            .updateTable("veilgate_webhooks")
            .set({ body: redact(body, fields), kept_at: new Date(clock()) })
            .where("id", "=", id)
        : transaction.deleteFrom("veilgate_webhooks").where("id", "=", id);
      await change.execute();
      settled.push({ id, outcome: fields ? ("kept" as const) : ("dropped" as const) });
    }
    return settled;
  }

  async function giveUpOnOld(): Promise<boolean> {
    const settled = await db.transaction().execute(settleOld);
    for (const { id, outcome } of settled) {
      logger.error({ webhookId: id }, `A webhook was not taken in 3 days, and is ${outcome}`);
      outcomes.inc({ outcome });
    }
    await kept.count();
    return settled.length === GIVE_UP_BATCH;
  }

  const delivering: Repeating | undefined =
    receiver && repeat({ name: "webhooks", pauseMs: 500, logger }, () => deliverDue(receiver));
  const resume = (): void => {
    pace.reset();
    delivering?.wake();
  };
  const kept = openKeptWebhooks(db, { service, wakeSender: delivering && resume, clock, logger, registry });
  const givingUp = repeat({ name: "old webhooks", pauseMs: 60_000, logger }, giveUpOnOld);
  const measuring = repeat({ name: "webhook backlog", pauseMs: 2000, logger }, () =>
    measureBacklog(db, options),
  );

  async function queue(transaction: Kysely<Tables>, ...events: WebhookEvent[]): Promise<void> {
    if (!delivering || events.length === 0) return;
    const now = new Date(clock());
    const rows = events.map(({ type, data }) => {
      const body = JSON.stringify({ type, timestamp: now, data });
      return { id: randomUUID(), service, body, attempts: 0, due_at: now, created_at: now };
    });
    await withOutbox(transaction).insertInto("veilgate_webhooks").values(rows).execute();
  }

  return {
    queue,
    kept,
    async publish(change) {
      if (!delivering) return void (await change(database));
      await database
        .transaction()
        .execute(async (transaction) => queue(transaction, ...(await change(transaction))));
      delivering.wake();
    },
    async stop(): Promise<void> {
      await Promise.all([delivering?.stop(), givingUp.stop(), measuring.stop()]);
      await Promise.all(inFlight);
    },
  };
}

/** A service's outboxes share one counter. */
function countOutcomes(registry: Registry): Counter<"outcome"> {
  const name = "veilgate_webhooks_total";
  const help =
    "Webhooks that were delivered, attempts that failed, and webhooks that were dropped or kept as too old.";
  const known = registry.getSingleMetric(name) as Counter<"outcome"> | undefined;
  if (known) return known;
  const counter = new Counter({ name, help, labelNames: ["outcome"], registers: [registry] });
  // An alert on an increase misses the first one unless the series starts at 0.
  for (const outcome of ["dropped", "kept"]) counter.inc({ outcome }, 0);
  return counter;
}
