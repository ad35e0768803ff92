import type { ServerResponse } from "node:http";
import { VeilgateError } from "@veilgate/protocol";
import { type Logger, repeat } from "@veilgate/service";
import { sql } from "kysely";
import type { Database, SessionRow } from "../tables.js";
import type { Clock } from "../time.js";
import { stateOf, statusOf } from "./store.js";

export interface Watcher {
  /** Sends a session's state as a server-sent event, now and at each change, until it is verified or ends. */
  stream(row: SessionRow, response: ServerResponse): void;
  /** Says that this replica has changed a session. */
  wake(): void;
  size(): number;
  /** Ends the streams, whose clients then come back to another replica. */
  stop(): Promise<void>;
}

interface Stream {
  response: ServerResponse;
  /** What this stream was last sent. */
  mark: string;
  sentAt: number;
}

const POLL_MS = 250;
const WAKE_MS = 20;
/** The seconds between heartbeats, which keep proxies from cutting a silent connection. */
const HEARTBEAT = 15;
const MAX_STREAMS = 10_000;
const MAX_STREAMS_OF_A_SESSION = 4;

/**
 * One query polls for all streams. LISTEN would miss changes while it reconnects and doesn't pass a
 * connection pooler, and NOTIFY makes every commit wait its turn.
 */
export function createWatcher(db: Database, now: Clock, logger: Logger): Watcher {
  const watched = new Map<string, Set<Stream>>();
  let size = 0;
  let isStopped = false;
  let isWaking = false;
  const markOf = (row: Pick<SessionRow, "version" | "status" | "expires_at">): string =>
    `${row.version} ${statusOf(row, now())}`;

  function send(stream: Stream, row: SessionRow): void {
    if (stream.mark === markOf(row) || stream.response.writableEnded) return;
    const state = stateOf(row, now());
    Object.assign(stream, { mark: markOf(row), sentAt: now() });
    stream.response.write(`data: ${JSON.stringify(state)}\n\n`);
    if (state.status === "verified" || state.status === "expired") stream.response.end();
  }

  function keepAlive(stream: Stream): void {
    if (now() - stream.sentAt < HEARTBEAT || stream.response.writableEnded) return;
    stream.sentAt = now();
    stream.response.write(":\n\n");
  }

  async function poll(): Promise<void> {
    if (size === 0) return;
    for (const streams of watched.values()) streams.forEach(keepAlive);
    const among = (ids: string[]) =>
      db.selectFrom("gateway_sessions").where(sql<boolean>`id = any(${ids}::uuid[])`);
    const ids = [...watched.keys()];
    const heads = await among(ids).select(["id", "version", "status", "expires_at"]).execute();
    const marks = new Map(heads.map((head) => [head.id, markOf(head)]));
    const stale = ids.filter((id) => [...(watched.get(id) ?? [])].some(({ mark }) => mark !== marks.get(id)));
    if (stale.length === 0) return;
    const rows = new Map((await among(stale).selectAll().execute()).map((row) => [row.id, row]));
    for (const id of stale) {
      const row = rows.get(id);
      for (const stream of watched.get(id) ?? []) row ? send(stream, row) : stream.response.end();
    }
  }

  const polling = repeat({ name: "session events", pauseMs: POLL_MS, logger }, poll);
  return {
    stream(row, response): void {
      // The caller may have left while its session was read, and then no "close" would come.
      if (response.destroyed) return;
      if (isStopped || size >= MAX_STREAMS)
        throw new VeilgateError("SERVICE_BUSY", "No stream is free. Try again, or poll.");
      const streams = watched.get(row.id) ?? new Set();
      // The oldest stream is closed, since it probably belongs to a page that has been reloaded.
      const live = [...streams].filter((each) => !each.response.writableEnded);
      if (live.length >= MAX_STREAMS_OF_A_SESSION) live[0]?.response.end();
      const stream = { response, mark: "", sentAt: now() };
      watched.set(row.id, streams.add(stream));
      size++;
      response.on("close", () => {
        size--;
        streams.delete(stream);
        if (streams.size === 0) watched.delete(row.id);
      });
      response.writeHead(200, { "content-type": "text/event-stream", "x-accel-buffering": "no" });
      send(stream, row);
    },
    wake(): void {
      // Changes that come close together share a query.
      if (isWaking) return;
      isWaking = true;
      setTimeout(() => {
        isWaking = false;
        polling.wake();
      }, WAKE_MS).unref();
    },
    size: () => size,
    stop(): Promise<void> {
      isStopped = true;
      for (const streams of watched.values()) for (const { response } of streams) response.end();
      return polling.stop();
    },
  };
}
