type Holds<Item> = (items: readonly Item[]) => boolean;

/** The items at fault, in order, in a list that is known to fail. It works only as far as it is read. */
export function* culpritsAmong<Item>(failing: readonly Item[], holds: Holds<Item>): Generator<Item> {
  if (failing.length <= 1) return yield* failing;
  const middle = failing.length >> 1;
  const [left, right] = [failing.slice(0, middle), failing.slice(middle)];
  if (!holds(left)) {
    yield* culpritsAmong(left, holds);
    if (holds(right)) return;
  }
  yield* culpritsAmong(right, holds);
}
