import { rm, writeFile } from "node:fs/promises";
import type { PGlite } from "@electric-sql/pglite";
import { VeilgateError } from "@veilgate/protocol";
import type { Logger } from "../logger.js";
import type { Connection } from "./connections.js";

/** Takes one call at a time. */
export interface PgliteServer {
  /** Starts PGlite again if it has crashed. Never call it within a transaction. */
  recover(): Promise<void>;
  query: Connection["query"];
  close(): Promise<void>;
}

/** SQLSTATE classes: a lack of resources, and a failure of the file system. */
const OUTAGE = /^(?:53|58)/;
const RESTART_PAUSE_MS = 2000;
const TRIAL_BYTES = 1 << 20;

/**
 * Runs PGlite on `files`. When PostgreSQL can't write its log, it ends, and a server would restart it. PGlite spins
 * for ever at its next message instead, so a crashed one is abandoned, and a new one recovers from the files.
 */
export async function startPgliteServer(files: string, logger: Logger): Promise<PgliteServer> {
  let crash: VeilgateError | undefined;
  let restartAt = 0;

  async function start(): Promise<PGlite> {
    const { PGlite } = await import("@electric-sql/pglite");
    // The usual 128 MB doubles the time that it takes to open, and the system caches the files anyway.
    const startParams = [...PGlite.defaultStartParams, "-c", "shared_buffers=16MB"];
    const started = await PGlite.create(files, { startParams });
    // One query is several messages, and the last of them is sent even after an error.
    const send = started.execProtocolStream.bind(started);
    started.execProtocolStream = async (message, options) => {
      if (crash) throw crash;
      return send(message, options).catch((cause) => {
        if (cause?.severity === "ERROR") throw OUTAGE.test(cause.code) ? unwritable(cause) : cause;
        crash = unwritable(cause);
        logger.error({ error: crash }, "The database has stopped, and will be started again");
        throw crash;
      });
    };
    return started;
  }

  let db = await start();
  return {
    async recover(): Promise<void> {
      if (!crash) return;
      if (performance.now() < restartAt) throw crash;
      try {
        // A start that fails leaves files open, so none is tried while the disk is still full.
        await writeFile(`${files}.trial`, Buffer.alloc(TRIAL_BYTES)).finally(() =>
          rm(`${files}.trial`, { force: true }),
        );
        db = await start();
        crash = undefined;
        logger.info("The database works again");
      } catch {
        restartAt = performance.now() + RESTART_PAUSE_MS;
        throw crash;
      }
    },
    async query(sql, parameters) {
      if (crash) throw crash;
      const { rows, affectedRows = 0 } = await db.query(sql, parameters);
      // kysely reports a count only after a command that changes rows.
      return { command: "UPDATE", rowCount: affectedRows, rows };
    },
    close: async () => (crash ? undefined : db.close()),
  };
}

/** PostgreSQL's own message names files, and this one may go to a caller. */
function unwritable(cause: { code?: string } | undefined): VeilgateError {
  const reason =
    cause?.code === "53100" ? "its disk is full" : `it failed with error ${cause?.code ?? "unknown"}`;
  return new VeilgateError("DATABASE_UNAVAILABLE", `PGlite can't be used: ${reason}.`, { cause });
}
