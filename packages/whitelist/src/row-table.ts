/** A `count` holds 0 to 2^32 - 1, a `number` any double, and a `word` 256 bits. */
const WIDTHS = { byte: 1, count: 4, number: 8, word: 32 } as const;

type Kind = keyof typeof WIDTHS;
type FieldsOf<Layout, Wanted extends Kind> = {
  [Name in keyof Layout]: Layout[Name] extends Wanted ? Name : never;
}[keyof Layout];

const CHUNK_ROWS = 1024;
/** The index has 4 bytes a slot, and is between a quarter and half full. */
const INDEX_BYTES_A_ROW = 16;

/**
 * A hash table of fixed-width rows, in buffers. An object and a Map entry for each would take several times
 * the memory, and the garbage collector's work would grow with them. Rows count from 1, so 0 can stand for
 * none; they start as zeros, and are never removed. Keys are hex with no 0x.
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
    if (2 * this.#size > this.#index.length) this.#doubleIndex();
    return row;
  }

  keyOf(row: number): string {
    const start = this.#startOf(row);
    return this.#chunkOf(row).toString("hex", start, start + this.#key.length);
  }

  /** Row 0 reads as zeros. */
  get(row: number, field: FieldsOf<Layout, "byte" | "count" | "number">): number {
    if (row === 0) return 0;
    const [chunk, at, width] = this.#locate(row, field);
    return width === WIDTHS.number ? chunk.readDoubleBE(at) : chunk.readUIntBE(at, width);
  }

  set(row: number, field: FieldsOf<Layout, "byte" | "count" | "number">, value: number): void {
    const [chunk, at, width] = this.#locate(row, field);
    if (width === WIDTHS.number) chunk.writeDoubleBE(value, at);
    else chunk.writeUIntBE(value, at, width);
  }

  /** In decimal. */
  getWord(row: number, field: FieldsOf<Layout, "word">): string {
    const [chunk, at, width] = this.#locate(row, field);
    return BigInt(`0x${chunk.toString("hex", at, at + width)}`).toString();
  }

  setWord(row: number, field: FieldsOf<Layout, "word">, decimal: string): void {
    const [chunk, at] = this.#locate(row, field);
    chunk.write(wordKey(decimal), at, "hex");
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

  #doubleIndex(): void {
    const index = new Uint32Array(2 * this.#index.length);
    const mask = index.length - 1;
    for (let row = 1; row <= this.#size; row++) {
      let slot = hash(this.#chunkOf(row), this.#startOf(row), this.#key.length) & mask;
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

export function wordKey(decimal: string): string {
  return BigInt(decimal)
    .toString(16)
    .padStart(2 * WIDTHS.word, "0");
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
