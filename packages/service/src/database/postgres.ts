import { VeilgateError } from "@veilgate/protocol";
import pg from "pg";
import type { Logger } from "../logger.js";
import type { Connection, Connections } from "./connections.js";

const CONNECT_TIMEOUT_MS = 3000;
const QUERY_TIMEOUT_MS = 10_000;

/**
 * Server-side timeouts, so that a frozen replica can't hold its locks, and a query that its caller gave up stops
 * waiting.
 */
const BEGIN = "begin; set local lock_timeout = '9s'; set local idle_in_transaction_session_timeout = '30s'";

/** SQLSTATE classes: a broken connection, a lack of resources, a shutdown or cancel, a read-only standby, and the timeouts above. */
const OUTAGE = /^(?:08|53|57|58|25006|25P03|55P03)/;

export function connectPostgres(url: string, logger: Logger): Connections {
  const pool = new pg.Pool({
    connectionString: url,
    max: 10,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    query_timeout: QUERY_TIMEOUT_MS,
  });
  // Without a listener, either error event would end the process when the server goes away.
  pool.on("error", (error) => logger.warn({ error: unavailable(error) }, "An idle connection was lost"));
  pool.on("connect", (client) => client.on("error", () => undefined));

  async function connect(): Promise<Connection> {
    const client = await pool.connect().catch((cause) => Promise.reject(unavailable(cause)));
    let outage: VeilgateError | undefined;
    return {
      async query(sql, parameters) {
        // After a timeout, a rollback would wait as long again. Closing the connection rolls back too.
        if (outage) throw outage;
        try {
          const {
            command,
            rowCount,
            rows = [],
          } = await client.query(sql === "begin" ? BEGIN : sql, parameters);
          return { command, rowCount: rowCount ?? 0, rows };
        } catch (cause) {
          if (cause instanceof pg.DatabaseError && !OUTAGE.test(cause.code ?? "")) throw cause;
          outage = unavailable(cause);
          throw outage;
        }
      },
      release: () => client.release(outage),
    };
  }
  return { connect, end: () => pool.end() };
}

const reasons: Record<string, string> = {
  "28P01": "the password is wrong",
  "28000": "the user may not connect",
  "3D000": "it has no database of that name",
  ECONNREFUSED: "nothing listens at its address",
  ENOTFOUND: "its host is unknown",
};

/** The driver's own message names the host and the user, and this one may go to a caller. */
function unavailable(cause: unknown): VeilgateError {
  const code = cause instanceof Error && "code" in cause ? String(cause.code) : undefined;
  const reason = code === undefined ? "it does not answer" : (reasons[code] ?? `error ${code}`);
  return new VeilgateError("DATABASE_UNAVAILABLE", `PostgreSQL can't be used: ${reason}.`, { cause });
}
