import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { type Hex, keccak256 } from "viem";
import type { GuestResult } from "../node/guest-api.js";

/**
 * What the backend answered to each input. The outputs' claims are on chain, so they must stay as they were, also if the
 * backend has been edited since.
 */
export interface KeptResults {
  find(input: Hex): GuestResult | undefined;
  add(input: Hex, result: GuestResult): void;
}

/** A line for each input, by the hash of its bytes, which include its index and its block. */
export function openKeptResults(file: string): KeptResults {
  const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
  // A kill may have cut a line short, and only a whole one ends so.
  const results = new Map<Hex, GuestResult>(
    lines.filter((line) => line.endsWith("}]")).map((line) => JSON.parse(line)),
  );
  return {
    find: (input) => results.get(keccak256(input)),
    add: (input, result) => appendFileSync(file, `\n${JSON.stringify([keccak256(input), result])}`),
  };
}
