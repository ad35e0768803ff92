import { poseidon2 } from "poseidon-lite/poseidon2";
import { demand } from "../rules.js";
import { bitsOf, fitsBits } from "./bits.js";

// From its lowest bit, an id is a type, a genesis part and a checksum.
const TYPE_BITS = 16;
const GENESIS_BITS = 216;
const ID_BITS = 248;

export function hasValidChecksum(id: bigint): boolean {
  return id === buildId(bitsOf(id, 0, TYPE_BITS), bitsOf(id, TYPE_BITS, GENESIS_BITS));
}

export function isGenesisState(id: bigint, state: bigint): boolean {
  return state >> 40n === bitsOf(id, TYPE_BITS, GENESIS_BITS);
}

export function profileOf(id: bigint, nonce: bigint): bigint {
  demand(fitsBits(id, ID_BITS), "the holder's id fits in 31 bytes");
  if (nonce === 0n) return id;
  return buildId(bitsOf(id, 0, TYPE_BITS), bitsOf(poseidon2([id, nonce]), 0, GENESIS_BITS));
}

function buildId(type: bigint, genesis: bigint): bigint {
  const body = type | (genesis << BigInt(TYPE_BITS));
  let checksum = 0n;
  for (let rest = body; rest > 0n; rest >>= 8n) checksum += rest & 0xffn;
  return body | (checksum << BigInt(TYPE_BITS + GENESIS_BITS));
}
