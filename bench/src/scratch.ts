import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { dropConnections } from "./http.js";

export const folder = await mkdtemp(path.join(tmpdir(), "veilgate-bench-"));

/** What to do when the run ends, last first. */
export const cleanups: (() => Promise<unknown>)[] = [() => rm(folder, { recursive: true })];

export async function runAndEnd(run: () => Promise<void>): Promise<void> {
  try {
    await run();
  } finally {
    dropConnections();
    for (const end of cleanups.toReversed()) await end();
  }
}
