import { setTimeout as sleep } from "node:timers/promises";

export type Retry = <Result>(call: () => Promise<Result>) => Promise<Result>;

const PAUSE_MS = 200;

/** Repeats a call that fails, until `patienceMs` after its first failure, or until it is no longer wanted. */
export function createRetry(patienceMs: number, isWanted: () => boolean): Retry {
  return async (call) => {
    let deadline: number | undefined;
    for (;;) {
      try {
        return await call();
      } catch (error) {
        deadline ??= performance.now() + patienceMs;
        await sleep(PAUSE_MS);
        if (!isWanted() || performance.now() > deadline) throw error;
      }
    }
  };
}
