// iden3's libraries hash the same paths and tree nodes over and over, and each hash takes milliseconds.
import { createRequire } from "node:module";
import { Poseidon } from "@iden3/js-crypto";

const MOST_KEPT = 100_000;

// js-iden3-auth loads the CommonJS build.
for (const library of [Poseidon, createRequire(import.meta.url)("@iden3/js-crypto").Poseidon]) {
  // This file runs before each test file, and the library stays loaded.
  if (library.hashes) continue;
  const { hash } = library;
  const hashes = new Map<string, bigint>();
  library.hashes = hashes;
  library.hash = (inputs: bigint[]) => {
    if (hashes.size >= MOST_KEPT) hashes.clear();
    const key = inputs.join();
    if (!hashes.has(key)) hashes.set(key, hash(inputs));
    return hashes.get(key);
  };
}
