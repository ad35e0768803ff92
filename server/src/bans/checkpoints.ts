import { randomUUID } from "node:crypto";
import { lockFor } from "@veilgate/service";
import type { Database } from "../tables.js";
import { toDate, toSeconds } from "../time.js";
import type { Progress } from "./progress.js";

/** A stored copy of the whitelist, from which any replica can go on. */
export interface Checkpoint {
  id: string;
  savedAt: number;
  progress: Progress;
}

/** A row is this large at most, so that no statement runs for long. */
const PART_BYTES = 2 ** 20;
/** The older one is for when the newer one's block is reorganised away. */
const KEPT = 2;

/** Newest first. `gate` names the gate and its chain. */
export async function listCheckpoints(db: Database, gate: string): Promise<Checkpoint[]> {
  const rows = await db
    .selectFrom("gateway_checkpoints")
    .select(["id", "saved_at", "progress"])
    .where("gate", "=", gate)
    .orderBy("saved_at", "desc")
    .execute();
  return rows.map(({ id, saved_at, progress }) => ({
    id,
    savedAt: toSeconds(saved_at),
    progress: JSON.parse(progress),
  }));
}

/** If another replica deletes the checkpoint meanwhile, the bytes are cut short, which their checksum shows. */
export async function readCheckpoint(db: Database, { id }: Checkpoint): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for (;;) {
    const row = await db
      .selectFrom("gateway_checkpoint_parts")
      .select("bytes")
      .where("checkpoint_id", "=", id)
      .where("part", "=", parts.length)
      .executeTakeFirst();
    if (!row) return Buffer.concat(parts);
    parts.push(row.bytes);
  }
}

export async function deleteCheckpoint(db: Database, { id }: Checkpoint): Promise<void> {
  await db.deleteFrom("gateway_checkpoints").where("id", "=", id).execute();
}

export function writeCheckpoint(
  db: Database,
  gate: string,
  { savedAt, progress, bytes }: Omit<Checkpoint, "id"> & { bytes: Uint8Array },
): Promise<void> {
  const row = { id: randomUUID(), gate, saved_at: toDate(savedAt), progress: JSON.stringify(progress) };
  return db.transaction().execute(async (into) => {
    await lockFor(into, "gateway/checkpoints");
    const others = into.selectFrom("gateway_checkpoints").select("id").orderBy("saved_at", "desc");
    await into
      .deleteFrom("gateway_checkpoints")
      .where("id", "in", others.offset(KEPT - 1))
      .execute();
    await into.insertInto("gateway_checkpoints").values(row).execute();
    for (let part = 0; part * PART_BYTES < bytes.length; part++) {
      const slice = bytes.subarray(part * PART_BYTES, (part + 1) * PART_BYTES);
      await into
        .insertInto("gateway_checkpoint_parts")
        .values({ checkpoint_id: row.id, part, bytes: slice })
        .execute();
    }
  });
}
