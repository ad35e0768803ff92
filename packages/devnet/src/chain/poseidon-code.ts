import { createHash } from "node:crypto";
import { mkdir, readFile, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Hex } from "viem";
import { provingKeysFolder } from "../proving-keys/key-cache.js";

/** The SHA-256 of what circomlibjs generates, by the number of inputs. */
const digests = {
  1: "ad16d2435b2eb0adffb91a9e175c2e8474016ecc8ee48ab66e26c092cf5db0e9",
  2: "33bda07139362345561cdf6010344523c2f9238932eeeafbf84c5c6a88412d31",
  3: "36898e9b8c9e0b7296816dbf0aaab61aef188dc2a0a09af71047b6c6aa589703",
};

/** A Poseidon contract's creation code. It is kept in the user's cache, since its generator is slow to load. */
export async function poseidonCode(
  inputs: keyof typeof digests,
  cache: string = path.dirname(provingKeysFolder()),
): Promise<Hex> {
  const file = path.join(cache, `poseidon-${inputs}.hex`);
  const kept = await readFile(file, "utf8").catch(() => "");
  if (createHash("sha256").update(kept).digest("hex") === digests[inputs]) return kept as Hex;

  const code = (await import("circomlibjs")).poseidonContract.createCode(inputs);
  // A cache that can't be written costs only time.
  await mkdir(cache, { recursive: true })
    .then(() => writeFile(file, code))
    .catch(() => undefined);
  return code;
}
