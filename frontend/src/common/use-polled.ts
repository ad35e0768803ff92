import { type Problem, toProblem } from "@veilgate/react";
import { useCallback, useEffect, useRef, useState } from "react";

const INTERVAL_MS = 2000;

export interface Polled<Value> {
  /** The last answer. It outlasts a failed read, so that a lost connection does not empty the page. */
  value?: Value | undefined;
  problem?: Problem;
  /** Reads again now, and resolves once that has an answer or has failed. */
  refresh(): Promise<void>;
}

/** Calls `read` again and again while the page is visible, or until an answer `isFinal`. Both must be stable. */
export function usePolled<Value>(
  read: () => Promise<Value>,
  isFinal?: (value: Value) => boolean,
): Polled<Value> {
  const [state, setState] = useState<Omit<Polled<Value>, "refresh">>({});
  const [refreshes, setRefreshes] = useState(0);
  const waiting = useRef<(() => void)[]>([]);

  // A new count of refreshes restarts the loop.
  useEffect(() => {
    let isStopped = false;
    let timer: ReturnType<typeof setTimeout>;
    async function poll(): Promise<void> {
      try {
        const value = await read();
        if (isStopped) return;
        setState({ value });
        if (isFinal?.(value)) return;
      } catch (error) {
        if (isStopped) return;
        setState(({ value }) => ({ value, problem: toProblem(error) }));
      }
      pollLater();
    }
    function pollLater(): void {
      timer = setTimeout(() => (document.hidden ? pollLater() : poll()), INTERVAL_MS);
    }
    const answered = waiting.current.splice(0);
    void poll().then(() => {
      for (const resolve of answered) resolve();
    });
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, [read, isFinal, refreshes]);

  const refresh = useCallback(() => {
    setRefreshes((count) => count + 1);
    return new Promise<void>((resolve) => waiting.current.push(resolve));
  }, []);
  return { ...state, refresh };
}
