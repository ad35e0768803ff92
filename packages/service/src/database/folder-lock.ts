import { readFile, realpath, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import { VeilgateError } from "@veilgate/protocol";

/** In a container every run has the same process id, so the id alone can't say that a lock is ours. */
const held = new Set<string>();

/**
 * Locks a PGlite folder, which two processes would corrupt, and returns the function that unlocks it.
 * This asks whether the holder still runs. proper-lockfile goes by a lock's age instead: it refuses a restart for 10 s
 * after a crash, and gives away the lock of a process that has been suspended for that long.
 */
export async function lockFolder(folder: string): Promise<() => Promise<void>> {
  const file = path.join(await realpath(folder), "lock");
  const holder = Number(await readFile(file, "utf8").catch(() => undefined));
  const isLive = holder === process.pid ? held.has(file) : holder > 0 && isRunning(holder);
  if (!isLive && !Number.isNaN(holder)) await rm(file, { force: true });
  try {
    await writeFile(file, String(process.pid), { flag: "wx" });
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "EEXIST") throw cause;
    throw new VeilgateError("DATABASE_IN_USE", `Another process has the database in ${folder} open.`, {
      hint: `PGlite serves one process, and replicas need PostgreSQL. If there is no such process, remove ${file}.`,
    });
  }
  held.add(file);
  return async () => {
    await rm(file, { force: true });
    held.delete(file);
  };
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
