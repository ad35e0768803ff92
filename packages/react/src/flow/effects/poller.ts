export interface Poller {
  /** Polls now, or right after the poll that is running, which knows nothing of what has just happened. */
  pollSoon(): void;
  isQueued(): boolean;
  stop(): void;
}

/** Runs one poll at a time. After each it waits for `pause()` milliseconds, or stops if that gives none. */
export function createPoller(poll: () => Promise<void>, pause: () => number | undefined): Poller {
  let phase: "idle" | "polling" | "queued" = "idle";
  let timer: ReturnType<typeof setTimeout> | undefined;

  function pollSoon(): void {
    clearTimeout(timer);
    if (phase !== "idle") {
      phase = "queued";
      return;
    }
    phase = "polling";
    void poll().finally(() => {
      const isQueued = phase === "queued";
      phase = "idle";
      const pauseMs = pause();
      if (pauseMs === undefined) return;
      if (isQueued) pollSoon();
      else timer = setTimeout(pollSoon, pauseMs);
    });
  }

  return { pollSoon, isQueued: () => phase === "queued", stop: () => clearTimeout(timer) };
}
