/** The bytes of each kind of field. All are unsigned and big-endian. */
const WIDTHS = { byte: 1, short: 2, count: 4, time: 6, word: 32 } as const;

/** The latest time that a row can hold, with room to add 1. */
export const MAX_TIME = 2 ** 48 - 2;

type Kind = keyof typeof WIDTHS;
type Small = Exclude<Kind, "word">;
type FieldsOf<Layout, Wanted extends Kind> = {
  [Name in keyof Layout]: Layout[Name] extends Wanted ? Name : never;
}[keyof Layout];

const CHUNK_ROWS = 1024;
/** The index has 4 bytes a slot, and is between a quarter and half full. */
const INDEX_BYTES_A_ROW = 16;

/**
 * A hash table of fixed-width rows, in buffers. An object and a Map entry for each would take several times
 * the memory, and the garbage collector's work would grow with them. Rows count from 1, so 0 can stand for
 * none, and start as zeros. Keys are hex with no 0x.
 */
export class RowTable<Layout extends Record<string, Kind>> {
  readonly #layout: Layout;
  readonly #offsets = {} as Record<keyof Layout, number>;
  readonly #width: number;
  readonly #key: Buffer;
  readonly #chunks: Buffer[] = [];
  #index = new Uint32Array(16);
  #size = 0;

  constructor(keyBytes: number, layout: Layout) {
    this.#layout = layout;
    this.#key = Buffer.alloc(keyBytes);
    let width = keyBytes;
    for (const [name, kind] of Object.entries(layout)) {
      this.#offsets[name as keyof Layout] = width;
      width += WIDTHS[kind];
    }
    this.#width = width;
  }

  get size(): number {
    return this.#size;
  }

  /** The most that this many rows can take, but for a last chunk that is not full. */
  get bytes(): number {
    return this.#size * (this.#width + INDEX_BYTES_A_ROW);
  }

  /** The key's row, or 0. */
  find(key: string): number {
    return this.#index[this.#slotOf(key)] ?? 0;
  }

  /** The key's row, which is added if there is none. */
  open(key: string): number {
    const slot = this.#slotOf(key);
    const found = this.#index[slot];
    if (found) return found;
    if (this.#size % CHUNK_ROWS === 0) this.#chunks.push(Buffer.alloc(CHUNK_ROWS * this.#width));
    const row = ++this.#size;
    this.#key.copy(this.#chunkOf(row), this.#startOf(row));
    this.#index[slot] = row;
    if (2 * this.#size > this.#index.length) this.#buildIndex();
    return row;
  }

  /** Removes a row. The last row takes its number, so nothing may refer to this table's rows by number. */
  remove(row: number): void {
    const last = this.#size;
    this.#emptySlot(this.#slotOf(this.keyOf(row)));
    const [chunk, start] = [this.#chunkOf(last), this.#startOf(last)];
    if (row !== last) {
      this.#index[this.#slotOf(this.keyOf(last))] = row;
      chunk.copy(this.#chunkOf(row), this.#startOf(row), start, start + this.#width);
    }
    chunk.fill(0, start, start + this.#width);
    if (--this.#size % CHUNK_ROWS === 0) this.#chunks.pop();
  }

  /** The bytes of all rows, in order. They are views, and not copies. */
  dump(): Buffer[] {
    return this.#chunks.map((chunk, at) => chunk.subarray(0, (this.#size - at * CHUNK_ROWS) * this.#width));
  }

  /** Gives an empty table the rows of a `dump`. `fill` writes the next bytes, so no second copy is in memory. */
  load(size: number, fill: (target: Buffer) => void): void {
    for (let left = size; left > 0; left -= CHUNK_ROWS) {
      const chunk = Buffer.alloc(CHUNK_ROWS * this.#width);
      fill(chunk.subarray(0, left * this.#width));
      this.#chunks.push(chunk);
    }
    this.#size = size;
    this.#buildIndex();
  }

  keyOf(row: number): string {
    const start = this.#startOf(row);
    return this.#chunkOf(row).toString("hex", start, start + this.#key.length);
  }

  /** Row 0 reads as zeros. */
  get(row: number, field: FieldsOf<Layout, Small>): number {
    if (row === 0) return 0;
    const [chunk, at, width] = this.#locate(row, field);
    return chunk.readUIntBE(at, width);
  }

  set(row: number, field: FieldsOf<Layout, Small>, value: number): void {
    const [chunk, at, width] = this.#locate(row, field);
    chunk.writeUIntBE(value, at, width);
  }

  getWord(row: number, field: FieldsOf<Layout, "word">): bigint {
    const [chunk, at, width] = this.#locate(row, field);
    return BigInt(`0x${chunk.toString("hex", at, at + width)}`);
  }

  setWord(row: number, field: FieldsOf<Layout, "word">, value: bigint): void {
    const [chunk, at] = this.#locate(row, field);
    chunk.write(wordKey(value), at, "hex");
  }

  #locate(row: number, field: keyof Layout): [chunk: Buffer, at: number, width: number] {
    return [
      this.#chunkOf(row),
      this.#startOf(row) + this.#offsets[field],
      WIDTHS[this.#layout[field] as Kind],
    ];
  }

  #chunkOf(row: number): Buffer {
    const chunk = this.#chunks[Math.floor((row - 1) / CHUNK_ROWS)];
    if (!chunk) throw new RangeError(`There is no row ${row}.`);
    return chunk;
  }

  #startOf(row: number): number {
    return ((row - 1) % CHUNK_ROWS) * this.#width;
  }

  /** The slot that holds the key's row, or the empty one that would. It leaves the key's bytes in `#key`. */
  #slotOf(key: string): number {
    const { length } = this.#key;
    if (key.length !== 2 * length || this.#key.write(key, "hex") !== length) {
      throw new TypeError(`A key must be ${length} bytes in hex.`);
    }
    const mask = this.#index.length - 1;
    for (let slot = hash(this.#key, 0, length) & mask; ; slot = (slot + 1) & mask) {
      const row = this.#index[slot];
      if (!row) return slot;
      const start = this.#startOf(row);
      if (this.#key.compare(this.#chunkOf(row), start, start + length) === 0) return slot;
    }
  }

  /** Moves later rows of the same run back into the gap, since a search stops at an empty slot. */
  #emptySlot(slot: number): void {
    const mask = this.#index.length - 1;
    let gap = slot;
    for (let next = (gap + 1) & mask; ; next = (next + 1) & mask) {
      const row = this.#index[next];
      if (!row) break;
      if (((next - this.#hashOf(row)) & mask) < ((next - gap) & mask)) continue;
      this.#index[gap] = row;
      gap = next;
    }
    this.#index[gap] = 0;
  }

  #hashOf(row: number): number {
    return hash(this.#chunkOf(row), this.#startOf(row), this.#key.length);
  }

  #buildIndex(): void {
    let slots = this.#index.length;
    while (slots < 2 * this.#size) slots *= 2;
    const index = new Uint32Array(slots);
    const mask = index.length - 1;
    for (let row = 1; row <= this.#size; row++) {
      let slot = this.#hashOf(row) & mask;
      while (index[slot]) slot = (slot + 1) & mask;
      index[slot] = row;
    }
    this.#index = index;
  }
}

/** A key made of row numbers, or other counts. */
export function countKey(...counts: number[]): string {
  return counts.map((count) => count.toString(16).padStart(2 * WIDTHS.count, "0")).join("");
}

export function wordKey(value: bigint): string {
  return value.toString(16).padStart(2 * WIDTHS.word, "0");
}

/** A machine has no secret to seed it with. Whoever would crowd one slot needs an admission for each key. */
function hash(bytes: Buffer, start: number, length: number): number {
  let mixed = length;
  for (let at = start; at < start + length; at++) {
    mixed = Math.imul(mixed ^ (bytes[at] ?? 0), 0x9e3779b1);
    mixed ^= mixed >>> 15;
  }
  return mixed;
}
