import { setImmediate as nextTurn } from "node:timers/promises";
import { poseidon } from "@iden3/js-crypto";
import type { Hasher } from "@iden3/js-jsonld-merklization";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import QuickLRU from "quick-lru";

const hashes = new QuickLRU<string, bigint>({ maxSize: 2048 });
const LONGEST_KEPT = 1024;

/** Merklizing awaits only promises that are settled already, so it would hold the event loop from start to end. */
const HASHES_A_TURN = 64;
let calls = 0;

async function remember(input: string, hash: () => bigint): Promise<bigint> {
  if (++calls % HASHES_A_TURN === 0) await nextTurn();
  const result = hashes.get(input) ?? hash();
  if (input.length <= LONGEST_KEPT) hashes.set(input, result);
  return result;
}

/** Credentials of one type share their paths, their issuer and most of their IRIs, and so most of their hashes. */
export const rememberingHasher: Hasher = {
  hash: (inputs) => remember(inputs.join(), () => poseidon.hash(inputs)),
  hashBytes: (bytes) =>
    remember(`"${Buffer.from(bytes).toString("latin1")}`, () => poseidon.hashBytes(bytes)),
  prime: () => FIELD_ORDER,
};
