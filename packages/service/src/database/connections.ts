import type { Logger } from "../logger.js";

export interface DatabaseOptions {
  /** The URL of a PostgreSQL database. Without it, PGlite runs in this process. */
  url?: string | undefined;
  /** Where PGlite keeps its files. */
  folder: string;
  /** A folder for an empty PGlite database. Making one takes seconds, and copying one doesn't. */
  cache?: string | undefined;
  logger: Logger;
}

/** What kysely asks of a connection. Nothing here uses cursors. */
export interface Connection {
  query(sql: string, parameters: unknown[]): Promise<{ command: string; rowCount: number; rows: unknown[] }>;
  release(): void;
}

export interface Connections {
  connect(): Promise<Connection>;
  end(): Promise<void>;
}
