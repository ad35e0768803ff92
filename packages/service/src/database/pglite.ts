import { cpSync, existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import path from "node:path";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import pLimit from "p-limit";
import type { Connection, Connections, DatabaseOptions } from "./connections.js";
import { lockFolder } from "./folder-lock.js";
import { startPgliteServer } from "./pglite-server.js";

/** PostgreSQL in this process, for development. It has one connection, and does not fsync. */
export async function openPglite({ folder, cache, logger }: DatabaseOptions): Promise<Connections> {
  const { PGlite } = await import("@electric-sql/pglite");
  const create = async (target: string): Promise<void> => (await PGlite.create(target)).close();
  const copy = async (target: string, from: string): Promise<void> => {
    const empty = path.join(from, `pglite-${await pgliteVersion()}`);
    await ensureFolder(empty, create);
    // For a thousand small files, the asynchronous `cp` takes twice the CPU time.
    cpSync(empty, target, { recursive: true });
  };

  let unlock: (() => Promise<void>) | undefined;
  try {
    // The folder is private, since it holds signing keys and disclosed values.
    await mkdir(folder, { recursive: true, mode: 0o700 });
    unlock = await lockFolder(folder);
    const files = path.join(folder, "pglite");
    await ensureFolder(files, (target) => (cache ? copy(target, cache) : create(target)));
    const { recover, query, close } = await startPgliteServer(files, logger);
    const inTurn = pLimit(1);
    const lend = async (give: (connection: Connection) => void): Promise<void> => {
      await recover();
      await new Promise<void>((release) => give({ query, release }));
    };
    return {
      connect: () => new Promise((give, refuse) => void inTurn(lend, give).catch(refuse)),
      end: () => inTurn(close).finally(unlock),
    };
  } catch (cause) {
    await unlock?.();
    if (cause instanceof VeilgateError) throw cause;
    throw new VeilgateError(
      "DATABASE_UNAVAILABLE",
      `The database in ${folder} can't be opened: ${reasonOf(cause)}`,
      {
        cause,
      },
    );
  }
}

/** Fills a folder beside `folder` and renames it, so that a killed process leaves no half of a database. */
async function ensureFolder(folder: string, fill: (target: string) => Promise<void>): Promise<void> {
  if (existsSync(folder)) return;
  await mkdir(path.dirname(folder), { recursive: true });
  const draft = await mkdtemp(`${folder}.draft-`);
  try {
    await fill(draft);
    await rename(draft, folder);
  } catch (error) {
    await rm(draft, { recursive: true, force: true });
    // Another process may have been quicker.
    if (!existsSync(folder)) throw error;
  }
}

async function pgliteVersion(): Promise<string> {
  // PGlite doesn't export its package.json, so the file is found from the entry point.
  const entry = createRequire(import.meta.url).resolve("@electric-sql/pglite");
  return JSON.parse(await readFile(path.join(entry, "../../package.json"), "utf8")).version;
}
