import type { Failure } from "./send.js";

/** Says how many webhooks may be posted now, by what the receiver has answered this replica. */
export interface Pace {
  room(): number;
  /** Counts a post as open. Call the result with its failure, if it had one, when it ends. */
  begin(): (failure: Failure | undefined) => void;
  /** Whether the receiver has answered 410, and so wants no more webhooks. */
  isGone(): boolean;
  /** Forgets the receiver's answers. */
  reset(): void;
}

const WIDEST_WINDOW = 32;
/** A post that has taken this long gives up its place in the window, so that a few that hang hold up no others. */
const SLOW_MS = 1000;
const MOST_OPEN = 256;
const OVERLOADED = [429, 502, 504];
/** With these, `Retry-After` speaks of the receiver, and not only of the one webhook. */
const PAUSING = [429, 503];

/** `clock` is in milliseconds. `onRoom` is called when there may be room again. */
export function createPace(clock: () => number, onRoom: () => void): Pace {
  const quick = new Set<object>();
  let open = 0;
  let [window, pausedUntil, isGone] = [WIDEST_WINDOW, 0, false];

  function heed({ status = 0, retryAfterMs }: Failure): void {
    if (status === 410) isGone = true;
    if (OVERLOADED.includes(status)) window = Math.ceil(window / 2);
    const pauseMs = PAUSING.includes(status) ? (retryAfterMs ?? (status === 429 ? SLOW_MS : 0)) : 0;
    if (pauseMs > 0) pausedUntil = Math.max(pausedUntil, clock() + pauseMs);
  }

  return {
    room: () =>
      isGone || clock() < pausedUntil ? 0 : Math.max(0, Math.min(window - quick.size, MOST_OPEN - open)),
    begin() {
      const leaveWindow = (): void => {
        quick.delete(timer);
        onRoom();
      };
      const timer = setTimeout(leaveWindow, SLOW_MS);
      quick.add(timer);
      open++;
      return (failure) => {
        clearTimeout(timer);
        open--;
        if (failure) heed(failure);
        else window = Math.min(window + 1, WIDEST_WINDOW);
        leaveWindow();
      };
    },
    isGone: () => isGone,
    reset(): void {
      [window, pausedUntil, isGone] = [WIDEST_WINDOW, 0, false];
    },
  };
}
