import { type RawBuilder, sql } from "kysely";

/** A condition on the one table in a query that has `expires_at`. */
export function isUnexpired(now: Date): RawBuilder<boolean> {
  return sql<boolean>`(expires_at is null or expires_at > ${now})`;
}
