import { concat, type Hex, keccak256, zeroHash } from "viem";

const HEIGHT = 63;

/** The Merkle tree of every output since genesis, as Cartesi's Application contract checks it. */
export class OutputTree {
  /** The nodes that are not empty, by level from the leaves up. */
  readonly #levels: Hex[][] = Array.from({ length: HEIGHT + 1 }, () => []);
  readonly #empty: Hex[] = [zeroHash];

  constructor() {
    for (let level = 0; level < HEIGHT; level++) this.#empty.push(this.#parentOf(level, 0));
  }

  get root(): Hex {
    return this.#node(HEIGHT, 0);
  }

  append(output: Hex): void {
    let index = (this.#levels[0]?.push(keccak256(output)) ?? 0) - 1;
    for (const [level, parents] of this.#levels.slice(1).entries()) {
      parents[index >> 1] = this.#parentOf(level, index);
      index >>= 1;
    }
  }

  /** The proof of an output under the present root, from the leaf upward. */
  siblings(output: number): Hex[] {
    return Array.from({ length: HEIGHT }, (_, level) =>
      this.#node(level, Math.floor(output / 2 ** level) ^ 1),
    );
  }

  #parentOf(level: number, index: number): Hex {
    return keccak256(concat([this.#node(level, index & ~1), this.#node(level, index | 1)]));
  }

  #node(level: number, index: number): Hex {
    return this.#levels[level]?.[index] ?? this.#empty[level] ?? zeroHash;
  }
}
