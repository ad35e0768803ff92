import { VeilgateError } from "@veilgate/protocol";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** A part that takes longer than this to stop is left to end with this process. */
const GRACE_MS = 5_000;

/** Runs work whose signal is aborted by Ctrl-C or SIGTERM, so that it can clean up. */
export async function untilStopped(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const stopping = new AbortController();
  const stop = (): void => {
    stopping.abort();
    setTimeout(() => process.exit(1), GRACE_MS).unref();
  };
  for (const signal of SIGNALS) process.on(signal, stop);
  try {
    await work(stopping.signal);
  } catch (error) {
    if (!stopping.signal.aborted) throw error;
    // Whatever failed, it failed because it was stopped.
    throw new VeilgateError("INTERRUPTED", "Stopped before it had finished.");
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
