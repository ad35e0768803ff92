import { VeilgateError } from "@veilgate/protocol";
import { statusOf } from "./errors.js";

/** Whose work it is: the caller's address, and what it is for, such as a session. */
export interface Owner {
  caller: string;
  subject: string;
}

export type FairQueue = <Result>(owner: Owner, work: () => Promise<Result>) => Promise<Result>;

interface Job {
  share: Share;
  subject: string;
  start(): void;
  turnAway(): void;
}

/** What one caller has in hand. */
interface Share {
  running: number;
  /** How many of its jobs may run at once. */
  window: number;
  waiting: Set<Job>;
  bySubject: Map<string, number>;
}

const FIRST_WINDOW = 8;
const LONGEST_WAIT_MS = 10_000;

/**
 * Holds at most `most` jobs, and shares that room among callers. A caller runs a few jobs at once: one more after
 * each success, and only one after a refusal. Its other jobs wait. When the queue is full, whoever holds the most
 * loses a waiting job, which throws `SERVICE_BUSY`. So a flood takes room only while nobody else wants it.
 */
export function createFairQueue(most: number): FairQueue {
  const shares = new Map<string, Share>();
  const widestWindow = Math.ceil(most / 2);
  let total = 0;
  const sizeOf = (share: Share): number => share.running + share.waiting.size;
  const likeCount = ({ share, subject }: Job): number => share.bySubject.get(subject) ?? 0;

  function startDue(share: Share): void {
    while (share.running < share.window && share.waiting.size > 0)
      maxBy([...share.waiting], (job) => -likeCount(job))?.start();
  }

  function makeRoom(): void {
    // The newest go first, so a newcomer displaces only a caller who holds more than it does.
    const candidates = [...shares.values()].filter(({ waiting }) => waiting.size > 0).reverse();
    maxBy([...(maxBy(candidates, sizeOf)?.waiting ?? [])].reverse(), likeCount)?.turnAway();
  }

  return async ({ caller, subject }, work) => {
    const window = Math.min(FIRST_WINDOW, widestWindow);
    const share = shares.get(caller) ?? { running: 0, window, waiting: new Set(), bySubject: new Map() };
    shares.set(caller, share);
    const count = (change: 1 | -1): void => {
      total += change;
      const like = (share.bySubject.get(subject) ?? 0) + change;
      if (like > 0) share.bySubject.set(subject, like);
      else share.bySubject.delete(subject);
      if (share.bySubject.size === 0) shares.delete(caller);
    };

    await new Promise<void>((resolve, reject) => {
      const stopWaiting = (): void => {
        clearTimeout(timer);
        share.waiting.delete(job);
      };
      const job: Job = {
        share,
        subject,
        start(): void {
          stopWaiting();
          share.running++;
          resolve();
        },
        turnAway(): void {
          stopWaiting();
          count(-1);
          reject(new VeilgateError("SERVICE_BUSY", "The service is full. Try again."));
        },
      };
      const timer = setTimeout(job.turnAway, LONGEST_WAIT_MS);
      share.waiting.add(job);
      count(1);
      if (total > most) makeRoom();
      startDue(share);
    });
    try {
      const result = await work();
      share.window = Math.min(share.window + 1, widestWindow);
      return result;
    } catch (error) {
      if (error instanceof VeilgateError && statusOf(error.code) < 500) share.window = 1;
      throw error;
    } finally {
      share.running--;
      count(-1);
      startDue(share);
    }
  };
}

/** The first of the items that measure the most. */
function maxBy<Item>(items: Item[], measure: (item: Item) => number): Item | undefined {
  return items.reduce<Item | undefined>(
    (best, item) => (best && measure(best) >= measure(item) ? best : item),
    undefined,
  );
}
