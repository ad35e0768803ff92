// QR codes as ISO/IEC 18004 has them, for UTF-8 text at the error correction L. The smallest library for that,
// lean-qr, takes a kilobyte more, which the widget's limit has no room for. A test holds this to its output.

/** Rows of modules, in which 1 is dark. */
type Grid = number[][];

/** By version, from 1: how many blocks there are, and how many check bytes each has. From version 27 on, that is 30. */
const BLOCKS = [
  1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8, 8, 9, 9, 10, 12, 12, 12, 13, 14, 15, 16, 17, 18,
  19, 19, 20, 21, 22, 24, 25,
];
const CHECK_BYTES = [
  7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28, 28, 28, 30, 30, 26, 28,
];

const range = (length: number): number[] => [...Array(length).keys()];

/** Gives the smallest code that holds the text, or nothing if none does. */
export function encodeQr(text: string): Grid | undefined {
  const bytes = new TextEncoder().encode(text);
  for (const [index, blocks] of BLOCKS.entries()) {
    const version = index + 1;
    const checkBytes = CHECK_BYTES[index] ?? 30;
    const places = findPlaces(drawPatterns(version, 0));
    const room = (places.length >> 3) - blocks * checkBytes;
    // "UTF-8" and "bytes", in 16 bits, and then their number.
    const data = [0x71, 0xa4, ...(version > 9 ? [bytes.length >> 8] : []), bytes.length & 255, ...bytes];
    if (data.length > room) continue;

    const padded = [...data, 0, ...range(room).map((each) => (each % 2 ? 0x11 : 0xec))];
    const parts = range(blocks).map((block) => padded.splice(0, (room + block) / blocks));
    const words = [parts, parts.map((part) => checkBytesOf(part, checkBytes))].flatMap(interleave);
    const masked = range(4).map((mask) => {
      const grid = drawPatterns(version, mask);
      for (const [bit, [x, y]] of places.entries()) {
        const isFlipped = ![(x + y) % 2, y % 2, x % 3, (x + y) % 3][mask];
        (grid[y] as number[])[x] = (((words[bit >> 3] ?? 0) >> (7 - (bit % 8))) & 1) ^ +isFlipped;
      }
      return grid;
    });
    return masked.sort((one, other) => penaltyOf(one) - penaltyOf(other))[0];
  }
}

/** Draws all but the data, whose modules it leaves unset. */
function drawPatterns(version: number, mask: number): Grid {
  const size = 17 + 4 * version;
  const grid: Grid = range(size).map(() => []);
  const set = (x: number, y: number, module: number): void => {
    if (grid[x] && grid[y]) grid[y][x] = module & 1;
  };
  // All but the format is the same on both sides of the diagonal.
  const mirror = (x: number, y: number, module: number): void => {
    set(x, y, module);
    set(y, x, module);
  };
  const square = (x: number, y: number, radius: number, darkRings: number): void => {
    for (let across = -radius; across <= radius; across++)
      for (let down = -radius; down <= radius; down++)
        mirror(x + across, y + down, darkRings >> Math.max(across, -across, down, -down));
  };

  for (const each of range(size)) mirror(each, 6, ~each);
  square(3, 3, 4, 0b1011);
  square(size - 4, 3, 4, 0b1011);
  // The alignment patterns are evenly spaced from the far edge. Version 32 rounds its spacing down.
  const step = version === 32 ? 26 : 2 * Math.ceil((size - 13) / (2 * Math.floor(version / 7) + 2));
  for (let x = size - 7; version > 1 && x > 8; x -= step) {
    for (let y = x; y > 8; y -= step) square(x, y, 2, 0b101);
    if (x < size - 7) square(x, 6, 2, 0b101);
  }
  for (const bit of range(version > 6 ? 18 : 0))
    mirror(size - 11 + (bit % 3), Math.floor(bit / 3), withBch(version, 0x1f25, 12) >> bit);
  for (const bit of range(15)) {
    const module = (withBch(0b01000 | mask, 0x537, 10) ^ 0x5412) >> bit;
    set(8, bit < 6 ? bit : bit < 8 ? bit + 1 : size - 15 + bit, module);
    set(bit < 8 ? size - 1 - bit : bit < 9 ? 7 : 14 - bit, 8, module);
  }
  set(8, size - 8, 1);
  return grid;
}

/** The unset modules, in the order of the data's bits: up and down pairs of columns, from the right. */
function findPlaces(grid: Grid): [x: number, y: number][] {
  const size = grid.length;
  const places: [number, number][] = [];
  // Column 6 is a pattern's, and in no pair.
  for (let right = size - 1; right > 0; right -= right === 8 ? 3 : 2) {
    for (const each of range(size)) {
      const y = (right + 1) & 2 ? each : size - 1 - each;
      for (const x of [right, right - 1]) if (grid[y]?.[x] === undefined) places.push([x, y]);
    }
  }
  return places;
}

function withBch(value: number, generator: number, bits: number): number {
  return (
    (value << bits) | range(bits).reduce((rest) => (rest << 1) ^ ((rest >> (bits - 1)) * generator), value)
  );
}

/** In Reed and Solomon's field of 256 elements. */
function multiply(a: number, b = 0): number {
  return b && ((b & 1) * a) ^ multiply((a << 1) ^ ((a >> 7) * 0x11d), b >> 1);
}

function checkBytesOf(block: number[], count: number): number[] {
  let generator = [1];
  for (let root = 1; generator.length <= count; root = multiply(root, 2))
    generator = [...generator, 0].map((term, index) => term ^ multiply(root, generator[index - 1]));
  return block.reduce<number[]>(
    (rest, byte) =>
      generator.slice(1).map((term, index) => (rest[index + 1] ?? 0) ^ multiply(term, byte ^ (rest[0] ?? 0))),
    [],
  );
}

function interleave(blocks: number[][]): number[] {
  return range(255).flatMap((index) => blocks.flatMap((block) => block[index] ?? []));
}

/** How much of a code's rows and columns could confuse a scanner: long runs, and what looks like a finder pattern. */
function penaltyOf(grid: Grid): number {
  const lines = grid.flatMap((row, y) => [row.join(""), grid.map((other) => other[y]).join("")]);
  return String(String(lines).match(/00001011101|10111010000|0{5,}|1{5,}/g)).length;
}
