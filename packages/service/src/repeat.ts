import type { Logger } from "./logger.js";

export interface Repeating {
  /** Runs the work again without waiting for its time. */
  wake(): void;
  /** Waits for a run that is under way. */
  stop(): Promise<void>;
}

/**
 * Runs `work` now and then after each pause, never twice at once. Work that gives `true` has more to do, and
 * runs again at once. Of a row of failures only the first is logged.
 */
export function repeat(
  { name, pauseMs, logger }: { name: string; pauseMs: number; logger: Logger },
  work: () => Promise<unknown>,
): Repeating {
  let isStopped = false;
  let isDue = false;
  let endPause: (() => void) | undefined;

  function pause(): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, pauseMs);
      endPause = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  }

  async function loop(): Promise<void> {
    for (let isFailing = false; !isStopped; ) {
      isDue = false;
      try {
        if ((await work()) === true) isDue = true;
        if (isFailing) logger.info({ job: name }, "A job works again");
        isFailing = false;
      } catch (error) {
        if (!isFailing) logger.warn({ job: name, error }, "A job failed, and will be tried again");
        isFailing = true;
      }
      if (!isDue && !isStopped) await pause();
    }
  }

  const running = loop();
  return {
    wake(): void {
      isDue = true;
      endPause?.();
    },
    stop(): Promise<void> {
      isStopped = true;
      endPause?.();
      return running;
    },
  };
}
