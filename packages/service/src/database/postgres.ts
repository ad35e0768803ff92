import { VeilgateError } from "@veilgate/protocol";
import pg from "pg";
import type { Logger } from "../logger.js";
import type { Connection, Connections } from "./connections.js";
import { toDriverUrl } from "./postgres-url.js";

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
    connectionString: toDriverUrl(url),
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
  ENOENT: "there is no socket at its path",
  ENOTFOUND: "its host is unknown",
};

const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(?:GET_ISSUER|VERIFY_LEAF)|CERT_SIGNATURE_FAILURE/;

/** Failures of TLS, by the driver's code and message, each with its reason and its remedy. */
const tlsFailures: [pattern: RegExp, reason: string, hint: string][] = [
  [
    UNKNOWN_AUTHORITY,
    "its certificate is not from an authority that is trusted here",
    "Get your host's CA certificate, and add sslrootcert=FILE to DATABASE_URL.",
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    "its certificate is for another host name",
    "Use that name in DATABASE_URL, or sslmode=verify-ca with sslrootcert=FILE.",
  ],
  [
    /CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/,
    "its certificate is not valid now",
    "Check its dates, and this machine's clock.",
  ],
  [
    /does not support SSL/,
    "it offers no TLS",
    "Turn TLS on at the server, or put sslmode=disable in DATABASE_URL.",
  ],
  [
    /^28000.*(?:no encryption|SSL off)/,
    "it refuses this connection without TLS",
    "Add sslmode=verify-full to DATABASE_URL.",
  ],
  [
    /^28000.*client certificate|^ERR_(?:OSSL|SSL)_/,
    "TLS failed, perhaps for the client's certificate",
    "Check sslcert and sslkey in DATABASE_URL.",
  ],
];

/** The driver's own message names the host and the user, and this one may go to a caller. */
function unavailable(cause: unknown): VeilgateError {
  const { code, message } = Object(cause) as { code?: string; message?: string };
  const [, ofTls, hint] = tlsFailures.find(([pattern]) => pattern.test(`${code} ${message}`)) ?? [];
  const reason = ofTls ?? (code === undefined ? "it does not answer" : (reasons[code] ?? `error ${code}`));
  return new VeilgateError("DATABASE_UNAVAILABLE", `PostgreSQL can't be used: ${reason}.`, { hint, cause });
}
