import fc from "fast-check";
import { expect, test } from "vitest";
import { countKey, RowTable } from "./row-table.js";

const MAX_WORD = 2n ** 256n - 1n;

test("rows keep their keys and fields, across chunks and as the index grows", () => {
  const table = new RowTable(8, { flag: "byte", word: "word", count: "count", time: "time" });
  const keys = Array.from({ length: 5000 }, (_, index) => countKey(index % 7, index));
  const valuesOf = (index: number) => [
    index % 256,
    index % 2 ? MAX_WORD : BigInt(index),
    2 ** 32 - 1 - index,
    2 ** 48 - 1 - index,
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

test("a table follows a Map as rows come and go, and a copy made from its dump equals it", () => {
  const table = new RowTable(4, { value: "count" });
  const map = new Map();
  // It grows past two chunks, and then shrinks.
  const steps = fc.sample(fc.record({ id: fc.noBias(fc.nat(3000)), chance: fc.noBias(fc.nat(9)) }), {
    seed: 7,
    numRuns: 20_000,
  });
  for (const [at, { id, chance }] of steps.entries()) {
    const key = countKey(id);
    if (chance < (at < 10_000 ? 9 : 2)) {
      const row = table.open(key);
      expect(table.get(row, "value")).toBe(map.get(key) ?? 0);
      table.set(row, "value", at + 1);
      map.set(key, at + 1);
    } else if (map.delete(key)) table.remove(table.find(key));
  }
  const copy = new RowTable(4, { value: "count" });
  let bytes = Buffer.concat(table.dump());
  copy.load(table.size, (target) => {
    bytes = bytes.subarray(bytes.copy(target));
  });
  const keys = Array.from({ length: 3001 }, (_, id) => countKey(id));
  for (const each of [table, copy]) {
    expect(keys.map((key) => each.get(each.find(key), "value"))).toEqual(
      keys.map((key) => map.get(key) ?? 0),
    );
    expect(each.size).toBe(map.size);
  }
});

test.each(["", "00", "zz".repeat(4), "00".repeat(5)])(
  "the key %j is refused, and not read as the last one",
  (key) => {
    const table = new RowTable(4, {});
    table.open("00000000");
    expect(() => table.find(key)).toThrow(/4 bytes in hex/);
  },
);
