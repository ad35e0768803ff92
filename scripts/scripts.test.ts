import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { restoreBuild, saveBuild } from "./build-cache.js";
import { fingerprint } from "./fingerprint.js";
import { findWrongImports } from "./import-directions.js";

function workspace(files: Record<string, string>) {
  const base = mkdtempSync(path.join(tmpdir(), "veilgate-"));
  onTestFinished(() => rmSync(base, { recursive: true }));
  const write = (file: string, text: string) => {
    mkdirSync(path.dirname(path.join(base, file)), { recursive: true });
    writeFileSync(path.join(base, file), text);
  };
  for (const [file, text] of Object.entries(files)) write(file, text);
  return { base, write };
}

test("the import check finds each way out of a room, in source only", () => {
  const { base } = workspace({
    "packages/protocol/package.json": "{}",
    "packages/protocol/src/a.ts": 'import "node:fs"; import "./b.js"; import "viem";',
    "packages/attic/package.json": "{}",
    "backend/package.json": "{}",
    "backend/src/a.ts": `import "@veilgate/whitelist"; import "node:fs";
      import type { X } from "@veilgate/policy";
      export * from "../../packages/devnet/src/index.js";
      await import("@veilgate/devnet/internal/proving-keys");`,
    "backend/src/a.test.ts": 'import "@veilgate/devnet";',
  });
  expect(findWrongImports(base).sort()).toEqual([
    "backend/src/a.ts may not import ../../packages/devnet/src/index.js",
    "backend/src/a.ts may not import @veilgate/devnet/internal/proving-keys",
    "backend/src/a.ts may not import @veilgate/policy",
    "packages/attic is not in the table of import directions",
    "packages/protocol/src/a.ts may not import node:fs",
  ]);
});

test("a build goes stale when its source changes, and only then", () => {
  const { base, write } = workspace({ "room/src/a.ts": "1" });
  const print = () => fingerprint(base, ["room", "missing"]);
  const first = print();
  for (const file of ["dist/a.js", "node_modules/x.js", ".next/x", "src/a.test.ts"])
    write(`room/${file}`, "x");
  utimesSync(path.join(base, "room/src/a.ts"), 0, 0);
  expect(print()).toBe(first);

  write("room/src/a.ts", "2");
  const second = print();
  write("room/src/b.ts", "");
  expect(new Set([first, second, print()]).size).toBe(3);
});

test("a cached build replaces another checkout's products, and a missing one leaves them", () => {
  const { base } = workspace({ "one/dist/a.js": "new", "two/dist/stale.js": "old" });
  const entry = (checkout: string) => ({
    folder: path.join(base, "cache/key"),
    checkout: path.join(base, checkout),
    products: ["dist"],
  });
  expect(restoreBuild(entry("two"))).toBe(false);
  expect(readdirSync(path.join(base, "two/dist"))).toEqual(["stale.js"]);

  saveBuild(entry("one"));
  expect(restoreBuild(entry("two"))).toBe(true);
  expect(readdirSync(path.join(base, "two/dist"))).toEqual(["a.js"]);
  expect(readFileSync(path.join(base, "two/dist/a.js"), "utf8")).toBe("new");
});
