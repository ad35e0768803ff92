import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { readProjectSettings } from "./project-settings.js";

function read(text: string) {
  const root = mkdtempSync(path.join(tmpdir(), "veilgate-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(path.join(root, "package.json"), text);
  return readProjectSettings(root);
}

test("package.json is read as npm reads it, and a mistake in our key is named", () => {
  expect(read('\ufeff{"name": "a",\r\n"veilgate": {"backend": "b.ts"}}')).toEqual({ backend: "b.ts" });
  expect(read('{"name": "a"}')).toEqual({});
  expect(() => read('{"veilgate": {"bakend": "b.ts"}}')).toThrow(/veilgate: .*bakend/);
  expect(() => read('{"veilgate": {"demo": {"args": "[1]"}}}')).toThrow("veilgate.demo.args");
  expect(() => read('{"veilgate": {"command": "python3 dapp.py"}}')).toThrow(/command: .*list of words/);
  expect(() => read("{")).toThrow("is not JSON");
});
