import { mkdtemp, readdir, readFile, rm, utimes, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, test } from "vitest";
import { cachedGzip, MOST_ENTRIES } from "./gzip-cache.js";

let folder: string;
beforeEach(async () => {
  folder = await mkdtemp(path.join(tmpdir(), "veilgate-cache-"));
});
afterEach(() => rm(folder, { recursive: true }));

const read = async (key: string, made: string, from = folder) =>
  gunzipSync(await cachedGzip(from, key, async () => made)).toString();

test("a text is made once for each key", async () => {
  expect([await read("a", "1"), await read("a", "2"), await read("b", "3")]).toEqual(["1", "1", "3"]);
});

test.each([0, 12, -1])("a file that was cut at byte %i is made again", async (end) => {
  await read("a", "first");
  const file = path.join(folder, "a.gz");
  await writeFile(file, (await readFile(file)).subarray(0, end));
  expect([await read("a", "second"), await read("a", "third")]).toEqual(["second", "second"]);
});

test("a folder that can't be written keeps nothing, and is no error", async () => {
  const file = path.join(folder, "file");
  await writeFile(file, "");
  expect([await read("a", "1", file), await read("a", "2", file)]).toEqual(["1", "2"]);
});

test("the oldest entry makes room", async () => {
  for (let index = 0; index < MOST_ENTRIES; index++) await writeFile(path.join(folder, `${index}.gz`), "");
  await utimes(path.join(folder, "7.gz"), 1, 1);
  await read("new", "text");
  const names = await readdir(folder);
  expect([names.length, names.includes("7.gz"), names.includes("new.gz")]).toEqual([
    MOST_ENTRIES,
    false,
    true,
  ]);
});
