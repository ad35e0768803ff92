import type { Kysely } from "kysely";
import { migrate } from "../database/migrate.js";

export interface OutboxTables {
  veilgate_webhooks: {
    id: string;
    service: string;
    body: string;
    attempts: number;
    /** While a replica is sending it, the end of that replica's claim. */
    due_at: Date;
    /** When it was queued, or last resent by the operator. */
    created_at: Date;
    /** Set while it waits for the operator, and is not sent. */
    kept_at: Date | null;
  };
}

export function migrateOutbox<Tables>(db: Kysely<Tables>): Promise<void> {
  return migrate(db, "webhooks", [
    [
      `create table veilgate_webhooks (
        id uuid primary key,
        service text not null,
        body text not null,
        attempts integer not null,
        due_at timestamptz not null,
        created_at timestamptz not null
      )`,
      "create index on veilgate_webhooks (service, due_at)",
    ],
    ["alter table veilgate_webhooks add column kept_at timestamptz"],
  ]);
}

export function withOutbox<Tables>(db: Kysely<Tables>): Kysely<OutboxTables> {
  return db as Kysely<unknown> as Kysely<OutboxTables>;
}
