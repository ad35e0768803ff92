import { VeilgateError } from "@veilgate/protocol";
import DataLoader from "dataloader";

/** An item's result where its group left it out, for example because its row was locked. */
export const RUN_ALONE = Symbol("run alone");

export interface GroupedWork<Item, Result> {
  /**
   * Does the work for all items, or throws and does it for none. Gives their results in order. It must not wait for
   * a row's lock while it holds another's, or two replicas could deadlock.
   */
  together(items: readonly Item[]): Promise<(Result | typeof RUN_ALONE)[]>;
  /** Does the work for an item that its group left out, or whose group failed. */
  alone(item: Item): Promise<Result>;
}

const MOST_IN_A_GROUP = 128;
/** A group waits no longer than this for the one before it, so that a stuck connection holds up no other caller. */
const LONGEST_WAIT_MS = 25;

/**
 * Lets concurrent callers share a statement and its commit. A call that finds none under way starts at once. The
 * calls that arrive meanwhile form the next group. No call joins a statement that has been sent, so each one sees
 * all that was committed before it.
 */
export function groupCalls<Item, Result>({
  together,
  alone,
}: GroupedWork<Item, Result>): (item: Item) => Promise<Result> {
  let underWay: Promise<unknown> | undefined;

  function run(items: readonly Item[]): Promise<(Result | typeof RUN_ALONE)[]> {
    const results = together(items)
      .catch((error) => {
        // After an outage nobody knows whether the group was committed, so it isn't done again.
        if (error instanceof VeilgateError && error.code === "DATABASE_UNAVAILABLE") throw error;
        return items.map((): typeof RUN_ALONE => RUN_ALONE);
      })
      .finally(() => {
        if (underWay === results) underWay = undefined;
      });
    underWay = results;
    return results;
  }

  async function awaitTurn(): Promise<void> {
    const earlier = underWay;
    if (!earlier) return;
    let timer: NodeJS.Timeout | undefined;
    await new Promise((proceed) => {
      timer = setTimeout(proceed, LONGEST_WAIT_MS);
      earlier.then(proceed, proceed);
    });
    clearTimeout(timer);
  }

  const loader = new DataLoader(run, {
    cache: false,
    maxBatchSize: MOST_IN_A_GROUP,
    batchScheduleFn: (dispatch) => void awaitTurn().then(dispatch),
  });
  return async (item) => {
    const result = await loader.load(item);
    return result === RUN_ALONE ? alone(item) : result;
  };
}
