import { VeilgateError } from "@veilgate/protocol";
import { describeCrash } from "@veilgate/protocol/internal/errors";
import type { LogDestination } from "./logger.js";

/** The options that the gateway and the issuer share. */
export interface ServiceOptions {
  /** In milliseconds since 1970; `Date.now` by default. */
  clock?: (() => number) | undefined;
  /** Takes the log's lines, in place of stdout. */
  log?: LogDestination | undefined;
  /** A folder in which an empty PGlite database may be kept, so that a new one is quick to make. */
  cache?: string | undefined;
}

/** A service that can be stopped. */
export interface RunningService {
  /** Finishes the requests in hand, and then ends every part. */
  stop(): Promise<void>;
}

/** A running service that answers HTTP. */
export interface ListeningService extends RunningService {
  /** Where it listens, as this machine reaches it. */
  url: string;
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Runs a service until a signal, and gives the process's exit code. A second signal ends it at once. */
export async function runService(start: () => Promise<RunningService>): Promise<number> {
  let onSignal = (): void => undefined;
  const signalled = new Promise<void>((resolve) => {
    onSignal = (): void => {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, onSignal);
  });
  // Node would print the error's causes and properties, where libraries keep whole URLs.
  const onCrash = (error: unknown): never => process.exit(reportFailure(error));
  process.on("uncaughtException", onCrash);
  try {
    const service = await start();
    await signalled;
    await service.stop();
    return 0;
  } catch (error) {
    return reportFailure(error);
  } finally {
    process.off("uncaughtException", onCrash);
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

function reportFailure(error: unknown): number {
  if (error instanceof VeilgateError) {
    const { code, message, hint, file, line } = error;
    const place = line === undefined ? "" : `${file}, line ${line}: `;
    console.error(`Error (${code}): ${place}${message}${hint ? `\n${hint}` : ""}`);
  } else console.error(describeCrash(error));
  return 1;
}

/** Stops one part of a service. */
export type Cleanup = () => Promise<unknown>;

/**
 * `assemble` returns the service's URL, and lists how to stop each part. The parts stop in reverse order, also if
 * it fails.
 */
export async function startInParts(
  assemble: (cleanups: Cleanup[]) => Promise<string>,
): Promise<ListeningService> {
  const cleanups: Cleanup[] = [];
  let stopping: Promise<void> | undefined;
  const stop = (): Promise<void> => {
    stopping ??= (async () => {
      for (const cleanUp of cleanups.toReversed()) await cleanUp();
    })();
    return stopping;
  };
  try {
    return { url: await assemble(cleanups), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
