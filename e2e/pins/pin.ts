import path from "node:path";
import { expect } from "vitest";

/**
 * Holds `lines` to `snapshots/NAME.txt`, which `npx vitest run e2e/pins -u` writes. A release may add to it.
 * Taking anything out breaks a program that uses it.
 */
export function pin(name: string, lines: string[]): Promise<void> {
  expect(lines).not.toEqual([]);
  const file = path.join(import.meta.dirname, "snapshots", `${name}.txt`);
  return expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(file);
}
