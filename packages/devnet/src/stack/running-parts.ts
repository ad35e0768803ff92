interface Stoppable {
  stop(): Promise<void>;
}

export interface RunningParts {
  /** Remembers a part that has started. It throws if the start was aborted meanwhile. */
  keep<Part extends Stoppable>(part: Part): Part;
  /** Stops every part once, the newest first, even if one of them fails to stop. */
  stop(): Promise<void>;
  isStopping(): boolean;
}

export function trackRunningParts(signal: AbortSignal | undefined): RunningParts {
  const parts: Stoppable[] = [];
  let stopping: Promise<void> | undefined;
  const stopRest = async (): Promise<void> => parts.pop()?.stop().finally(stopRest);
  return {
    keep(part) {
      parts.push(part);
      signal?.throwIfAborted();
      return part;
    },
    stop: () => (stopping ??= stopRest()),
    isStopping: () => stopping !== undefined,
  };
}
