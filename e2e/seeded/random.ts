import { createHash } from "node:crypto";

export type Random = ReturnType<typeof createRandom>;

/** The same seed gives the same draws. */
export function createRandom(seed: string) {
  let count = 0;
  const bytes = () => createHash("sha256").update(`${seed}/${count++}`).digest();
  const below = (limit: number) => bytes().readUInt32BE() % limit;
  return {
    below,
    chance: (probability: number) => below(1e6) < probability * 1e6,
    pick: <Item>(items: readonly Item[]) => items[below(items.length)],
    hex: (length: number) => `0x${bytes().toString("hex", 0, length)}` as const,
  };
}
