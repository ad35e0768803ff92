import { VeilgateError } from "@veilgate/protocol";
import { hideUrlSecrets } from "@veilgate/protocol/internal/errors";
import { type DestinationStream, type Logger, pino } from "pino";

export type { Logger };
/** Takes a service's log, one line of JSON at a time. */
export type LogDestination = DestinationStream;

export const logLevels = ["debug", "info", "warn", "error", "silent"] as const;

/** One JSON line for each event, on stdout by default. Log a failure as `{ error }`. */
export function createLogger(service: string, level: string, destination?: LogDestination): Logger {
  return pino(
    {
      level,
      base: { service, pid: process.pid },
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (name) => ({ level: name }) },
      serializers: { error: describeError },
      hooks: { streamWrite: (line) => hideUrlSecrets(line) },
    },
    destination,
  );
}

/** A library's message may quote a row, a token or a URL with its key, so only ours are written. */
function describeError(error: unknown): object {
  if (error instanceof VeilgateError) return { code: error.code, message: error.message };
  if (!(error instanceof Error)) return { name: typeof error };
  const frames = error.stack?.replace(error.message, "").match(/(?<=^ {4}at ).*/gm);
  return { name: error.name, code: "code" in error ? error.code : undefined, frames };
}
