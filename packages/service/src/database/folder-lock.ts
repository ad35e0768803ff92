import { randomUUID } from "node:crypto";
import { readdir, readFile, realpath, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { VeilgateError } from "@veilgate/protocol";

/** In a container every run has the same process id, so the id alone can't say that a file is ours. */
const held = new Set<string>();
const CLAIM_ATTEMPTS = 100;
const LONGEST_PAUSE_MS = 100;

/**
 * Locks a PGlite folder, which two processes would corrupt, and returns the function that unlocks it.
 * This asks whether the holder still runs. proper-lockfile goes by a lock's age instead: it refuses a restart for 10 s
 * after a crash, and gives away the lock of a process that has been suspended for that long.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const real = await realpath(folder);
  const file = path.join(real, "lock");
  await whileAlone(real, async () => {
    const text = await readFile(file, "utf8").catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
      return "";
    });
    if (Number.isNaN(Number(text)) || isLive(Number(text), file)) throw inUse(folder, file);
    await writeFile(file, String(process.pid));
    held.add(file);
  });
  return () =>
    whileAlone(real, async () => {
      await rm(file, { force: true });
      held.delete(file);
    }).catch(() => void held.delete(file));
}

/**
 * Runs `work` while no other process does. Each writes a claim and then looks for others, so of two that overlap, at
 * least one sees the other and steps back. No name is used twice, so removing a dead claim can't remove a live one.
 */
async function whileAlone(folder: string, work: () => Promise<void>): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    const own = path.join(folder, `lock.${process.pid}.${randomUUID()}`);
    held.add(own);
    try {
      await writeFile(own, "");
      const rival = await findRival(folder, own);
      if (!rival) return await work();
      if (attempt === CLAIM_ATTEMPTS) throw inUse(folder, rival);
    } finally {
      await rm(own, { force: true });
      held.delete(own);
    }
    await sleep(Math.random() * LONGEST_PAUSE_MS);
  }
}

async function findRival(folder: string, own: string): Promise<string | undefined> {
  for (const name of await readdir(folder)) {
    const [claim, pid] = [path.join(folder, name), /^lock\.(\d+)\./.exec(name)?.[1]];
    if (!pid || claim === own) continue;
    if (isLive(Number(pid), claim)) return claim;
    await rm(claim, { force: true });
  }
  return undefined;
}

function isLive(pid: number, file: string): boolean {
  if (pid === process.pid) return held.has(file);
  try {
    return pid > 0 && process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function inUse(folder: string, file: string): VeilgateError {
  return new VeilgateError("DATABASE_IN_USE", `Another process has the database in ${folder} open.`, {
    hint: `PGlite serves one process, and replicas need PostgreSQL. If there is no such process, remove ${file}.`,
  });
}
