import { onTestFinished, vi } from "vitest";

/**
 * Until the test ends, `new Promise((resolve) => setTimeout(resolve, ms))` ends at once, and `Date.now` moves on as
 * if it had waited. Timeouts stay real, or they would fire on a busy machine while a request is under way.
 */
export function skipWaits(): void {
  const [realTimeout, realNow] = [globalThis.setTimeout, Date.now];
  const sleepers: { dueAt: number; wake(): void }[] = [];
  let skippedMs = 0;

  function wakeEarliest() {
    const { dueAt, wake } = sleepers.sort((one, other) => other.dueAt - one.dueAt).pop();
    skippedMs += Math.max(0, dueAt - Date.now());
    wake();
  }
  function setTimeout(callback: () => void, ms = 0, ...rest: unknown[]) {
    // Only a promise's own `resolve` is both native and nameless.
    if (callback.name !== "" || !String(callback).includes("[native code]"))
      return realTimeout(callback, ms, ...rest);
    sleepers.push({ dueAt: Date.now() + ms, wake: callback });
    return realTimeout(wakeEarliest, 1);
  }
  Date.now = () => realNow() + skippedMs;
  vi.stubGlobal("setTimeout", Object.assign(setTimeout, realTimeout));
  onTestFinished(() => {
    vi.unstubAllGlobals();
    Date.now = realNow;
  });
}
