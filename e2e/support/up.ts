import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import path from "node:path";
import { expect, vi } from "vitest";
import { descendantsOf, type start, survivorsOf } from "./command.js";

// A stack is slow to start, so each one that a test file needs is also ended in one of the ways that `up` must survive.

export const anyPorts = ["", "rpc-", "rollup-", "wallet-", "gateway-", "issuer-"].map(
  (part) => `--${part}port=0`,
);

const stackFile = (folder: string) => path.join(folder, ".veilgate/stack.json");

export const readStack = async (folder: string) => JSON.parse(await readFile(stackFile(folder), "utf8"));

/** Ends a running `veilgate up` by `end`, and waits until none of its processes is left. */
export async function expectAllToEnd(up: ReturnType<typeof start>, end: () => void) {
  const family = descendantsOf(up.pid);
  // Process ids wrap around, so the two come in any order.
  for (const part of ["anvil", "dist/index.js"])
    expect(family.map(({ command }) => command).join()).toContain(part);
  end();
  const result = await up.ended;
  await vi.waitFor(() => expect(survivorsOf(family)).toEqual([]), 20_000);
  return result;
}

/** The same, and it must take its stack.json away. */
export async function expectTidyEnd(up: ReturnType<typeof start>, folder: string, end: () => void) {
  expect(existsSync(stackFile(folder))).toBe(true);
  const result = await expectAllToEnd(up, end);
  expect(existsSync(stackFile(folder))).toBe(false);
  return result;
}
