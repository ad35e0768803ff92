// The same paths, tree nodes and queries are hashed over and over, and each hash takes milliseconds.
import { createRequire } from "node:module";
import path from "node:path";
import { Poseidon } from "@iden3/js-crypto";

const MOST_KEPT = 100_000;
const require = createRequire(import.meta.url);

/** This file runs before each test file, and the libraries stay loaded, so it wraps each function only once. */
function remembering(hash, keyOf: (...args) => string) {
  if (hash.hashes) return hash;
  const hashes = new Map<string, bigint>();
  const remembered = (...args) => {
    if (hashes.size >= MOST_KEPT) hashes.clear();
    const key = keyOf(...args);
    if (!hashes.has(key)) hashes.set(key, hash(...args));
    return hashes.get(key);
  };
  return Object.assign(remembered, { hashes });
}

// js-iden3-auth loads the CommonJS build.
for (const library of [Poseidon, require("@iden3/js-crypto").Poseidon]) {
  library.hash = remembering(library.hash, (inputs) => inputs.join());
}

// Each of poseidon-lite's entries takes this function as it loads.
const lite = createRequire(require.resolve("@veilgate/protocol")).resolve("poseidon-lite");
const core = path.join(lite, "../poseidon/index.js");
const hash = require(core);
require.cache[core].exports = remembering(
  hash,
  (inputs, { M }, outputs) => `${inputs} ${M.length} ${outputs}`,
);
