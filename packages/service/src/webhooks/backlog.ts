import type { Kysely } from "kysely";
import { Gauge, type Registry } from "prom-client";
import type { OutboxTables } from "./table.js";

/** Sets the metrics of a service's backlog. A scrape asks nothing itself, since it must work while the database is down. */
export async function measureBacklog(
  db: Kysely<OutboxTables>,
  { service, clock, registry }: { service: string; clock(): number; registry: Registry },
): Promise<void> {
  const { total, oldest } = await db
    .selectFrom("veilgate_webhooks")
    .select(({ fn }) => [fn.countAll().as("total"), fn.min<Date | null>("created_at").as("oldest")])
    .where("service", "=", service)
    .where("kept_at", "is", null)
    .executeTakeFirstOrThrow();
  const outbox = { outbox: service };
  const age = oldest ? Math.max(0, clock() - oldest.getTime()) / 1000 : 0;
  outboxGauge(registry, "veilgate_webhooks_backlog", "Webhooks that the receiver has yet to take.").set(
    outbox,
    Number(total),
  );
  outboxGauge(registry, "veilgate_webhooks_oldest_seconds", "The age of the oldest of the backlog.").set(
    outbox,
    age,
  );
}

/** A service's outboxes share each gauge. */
export function outboxGauge(registry: Registry, name: string, help: string): Gauge<"outbox"> {
  const known = registry.getSingleMetric(name) as Gauge<"outbox"> | undefined;
  return known ?? new Gauge({ name, help, labelNames: ["outbox"], registers: [registry] });
}
