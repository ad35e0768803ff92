import { setImmediate as nextTurn } from "node:timers/promises";
import type { Hasher } from "@iden3/js-jsonld-merklization";
import { hashBytes } from "@veilgate/protocol/internal/hashing";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import QuickLRU from "quick-lru";
import { loadPoseidon, type Poseidon } from "../poseidon.js";

const hashes = new QuickLRU<string, bigint>({ maxSize: 2048 });
const LONGEST_KEPT = 1024;

/** Merklizing awaits only promises that are settled already, so it would hold the event loop from start to end. */
const HASHES_A_TURN = 64;
let calls = 0;

function remember(input: string, hash: () => bigint): bigint {
  const result = hashes.get(input) ?? hash();
  if (input.length <= LONGEST_KEPT) hashes.set(input, result);
  return result;
}

async function takeTurn(): Promise<Poseidon> {
  if (++calls % HASHES_A_TURN === 0) await nextTurn();
  return loadPoseidon();
}

/** Credentials of one type share their paths, their issuer and most of their IRIs, and so most of their hashes. */
export function remembering(poseidon: Poseidon): Poseidon {
  return (inputs) => remember(inputs.map((input) => input.toString(16)).join(), () => poseidon(inputs));
}

/** The same, as iden3's merklizer takes it. */
export const rememberingHasher: Hasher = {
  hash: async (inputs) => remembering(await takeTurn())(inputs),
  async hashBytes(bytes) {
    if (bytes.length === 0) throw new RangeError("Empty text has no hash.");
    const poseidon = await takeTurn();
    return remember(`"${Buffer.from(bytes).toString("latin1")}`, () => hashBytes(bytes, poseidon));
  },
  prime: () => FIELD_ORDER,
};
