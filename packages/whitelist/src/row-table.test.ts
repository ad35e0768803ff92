import { expect, test } from "vitest";
import { countKey, RowTable } from "./row-table.js";

const MAX_WORD = String(2n ** 256n - 1n);

test("rows keep their keys and fields, across chunks and as the index grows", () => {
  const table = new RowTable(8, { flag: "byte", word: "word", count: "count", time: "number" });
  const keys = Array.from({ length: 5000 }, (_, index) => countKey(index % 7, index));
  const valuesOf = (index: number) => [
    index % 256,
    index % 2 ? MAX_WORD : String(index),
    2 ** 32 - 1 - index,
    2 ** 53 - index,
  ];
  for (const [index, key] of keys.entries()) {
    expect([table.find(key), table.open(key), table.open(key)]).toEqual([0, index + 1, index + 1]);
    const [flag, word, count, time] = valuesOf(index);
    table.setWord(index + 1, "word", word);
    for (const [field, value] of Object.entries({ flag, count, time })) table.set(index + 1, field, value);
  }
  const read = (row: number) => [
    table.keyOf(row),
    table.get(row, "flag"),
    table.getWord(row, "word"),
    table.get(row, "count"),
    table.get(row, "time"),
  ];
  expect(keys.map((key) => read(table.find(key)))).toEqual(
    keys.map((key, index) => [key, ...valuesOf(index)]),
  );
});

test.each(["", "00", "zz".repeat(4), "00".repeat(5)])(
  "the key %j is refused, and not read as the last one",
  (key) => {
    const table = new RowTable(4, {});
    table.open("00000000");
    expect(() => table.find(key)).toThrow(/4 bytes in hex/);
  },
);
