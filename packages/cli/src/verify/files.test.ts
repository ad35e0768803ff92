import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readJson } from "./files.js";

async function read(text: string) {
  const folder = await mkdtemp(path.join(tmpdir(), "veilgate-verify-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(path.join(folder, "request"), text);
  return readJson("--request", path.join(folder, "request"));
}

test("only an integer that a number would round becomes a string", async () => {
  const text = '[9007199254740991, 9007199254740993, -9007199254740993, 1.5, 1e30, "a 9007199254740993"]';
  expect(await read(text)).toEqual([
    2 ** 53 - 1,
    "9007199254740993",
    "-9007199254740993",
    1.5,
    1e30,
    "a 9007199254740993",
  ]);
});

test.each(['{"a": 1, "a": 2}', '{"a": 1, "a": null}', '{"__proto__": {"a": 1}}'])(
  "%s is read as JSON.parse reads it",
  async (text) => {
    const json = await read(text);
    expect(JSON.stringify(json)).toBe(JSON.stringify(JSON.parse(text)));
    expect(Object.getPrototypeOf(json)).toBe(Object.prototype);
  },
);

test.each(["", "{", "[1,]", "01", "[.5]"])("%j is refused", async (text) => {
  await expect(read(text)).rejects.toMatchObject({ code: "SETTING_INVALID", field: "--request" });
});
