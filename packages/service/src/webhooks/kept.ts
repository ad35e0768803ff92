import { VeilgateError } from "@veilgate/protocol";
import type { Kysely } from "kysely";
import type { Registry } from "prom-client";
import { z } from "zod";
import type { Logger } from "../logger.js";
import { outboxGauge } from "./backlog.js";
import type { OutboxTables } from "./table.js";

/** An event that the receiver never accepted, in the form in which it would be sent again. */
export interface KeptWebhook {
  /** Its `webhook-id`. */
  id: string;
  type: string;
  /** When the event happened. */
  timestamp: string;
  data: Record<string, unknown>;
  keptAt: string;
}

/** The events that ran out of retries, and wait for the operator. An unknown id throws `NOT_FOUND`. */
export interface KeptWebhooks {
  /** Oldest first. */
  list(page: { limit: number; offset: number }): Promise<{ total: number; webhooks: KeptWebhook[] }>;
  /** Queues one event again under its id, or all events, and returns how many. An event that fails again is kept again. */
  resend(id?: string): Promise<number>;
  drop(id: string): Promise<void>;
}

interface KeptOptions {
  service: string;
  /** Undefined if there is no receiver. */
  wakeSender: (() => void) | undefined;
  clock(): number;
  logger: Logger;
  registry: Registry;
}

/** A body with only the named fields of its data. A field that a later release adds is thus left out. */
export function redact(body: string, fields: readonly string[]): string {
  const { type, timestamp, data } = JSON.parse(body);
  const impersonal = Object.entries(data).filter(([name]) => fields.includes(name));
  return JSON.stringify({ type, timestamp, data: Object.fromEntries(impersonal), redacted: true });
}

/** `count` also sets the metric, which a scrape must be able to read while the database is down. */
export function openKeptWebhooks(
  db: Kysely<OutboxTables>,
  { service, wakeSender, clock, logger, registry }: KeptOptions,
): KeptWebhooks & { count(): Promise<number> } {
  const gauge = outboxGauge(
    registry,
    "veilgate_webhooks_kept",
    "Webhooks that nobody took, and that wait for the operator to resend or drop them.",
  );
  const kept = db
    .selectFrom("veilgate_webhooks")
    .where("service", "=", service)
    .where("kept_at", "is not", null);

  async function count(): Promise<number> {
    const { total } = await kept.select(({ fn }) => fn.countAll().as("total")).executeTakeFirstOrThrow();
    gauge.set({ outbox: service }, Number(total));
    return Number(total);
  }

  return {
    count,
    async list({ limit, offset }) {
      const oldestFirst = kept.select(["id", "body", "kept_at"]).orderBy("created_at").orderBy("id");
      const rows = await oldestFirst.limit(limit).offset(offset).execute();
      const webhooks = rows.map(({ id, body, kept_at }) => {
        const { type, timestamp, data } = JSON.parse(body);
        return { id, type, timestamp, data, keptAt: (kept_at as Date).toISOString() };
      });
      return { total: await count(), webhooks };
    },
    async resend(id) {
      if (!wakeSender) {
        throw new VeilgateError("SETTING_INVALID", "There is no receiver to send a webhook to.", {
          hint: "Set VEILGATE_WEBHOOK_URL. The webhooks stay kept meanwhile.",
        });
      }
      const now = new Date(clock());
      const { numUpdatedRows } = await db
        .updateTable("veilgate_webhooks")
        .set({ kept_at: null, attempts: 0, due_at: now, created_at: now })
        .where("service", "=", service)
        .where("kept_at", "is not", null)
        .$if(id !== undefined, (query) => query.where("id", "=", requireUuid(id)))
        .executeTakeFirstOrThrow();
      if (id !== undefined && numUpdatedRows === 0n) throw notKept();
      wakeSender();
      await count();
      return Number(numUpdatedRows);
    },
    async drop(id) {
      const { numDeletedRows } = await db
        .deleteFrom("veilgate_webhooks")
        .where("service", "=", service)
        .where("kept_at", "is not", null)
        .where("id", "=", requireUuid(id))
        .executeTakeFirstOrThrow();
      if (numDeletedRows === 0n) throw notKept();
      logger.warn({ webhookId: id }, "The operator dropped a kept webhook");
      await count();
    },
  };
}

function requireUuid(id: string | undefined): string {
  const { data } = z.guid().safeParse(id);
  if (data === undefined) throw notKept();
  return data;
}

function notKept(): VeilgateError {
  return new VeilgateError("NOT_FOUND", "No webhook is kept under this id.");
}
