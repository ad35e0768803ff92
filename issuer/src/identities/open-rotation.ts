import type { Database, RotationRow } from "../tables.js";

/** Finds the open rotation: one whose end no caller has seen yet. An identity has at most one. */
export function findOpenRotation(db: Database, did: string): Promise<RotationRow | undefined> {
  return db
    .selectFrom("issuer_rotations")
    .selectAll()
    .where("did", "=", did)
    .where("closed_at", "is", null)
    .executeTakeFirst();
}
