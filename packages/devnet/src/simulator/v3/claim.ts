import { poseidon2 } from "poseidon-lite/poseidon2";
import { poseidon4 } from "poseidon-lite/poseidon4";
import type { InputReader } from "../inputs.js";
import { bitsOf } from "./bits.js";

/** What the eight slots of a core claim say. */
export interface Claim {
  slots: bigint[];
  schema: bigint;
  /** 0 if the claim names no subject. */
  subject: bigint;
  /** The root of the credential's document, if the claim is merklized. */
  documentRoot: bigint | undefined;
  revocationNonce: bigint;
  expiry: bigint | undefined;
  indexHash: bigint;
  valueHash: bigint;
  hash: bigint;
}

export function readClaim(inputs: InputReader, name: string): Claim {
  const slots = inputs.list(name, 8);
  const [header = 0n, indexSubject, indexRoot, , status = 0n, valueSubject, valueRoot] = slots;
  const subjectPosition = Number(bitsOf(header, 128, 3));
  const rootPosition = Number(bitsOf(header, 133, 3));
  const indexHash = poseidon4(slots.slice(0, 4));
  const valueHash = poseidon4(slots.slice(4));
  return {
    slots,
    schema: bitsOf(header, 0, 128),
    subject: [0n, 0n, indexSubject, valueSubject][subjectPosition] ?? 0n,
    // An unknown position still counts as merklized, with the root 0.
    documentRoot: rootPosition === 0 ? undefined : ([indexRoot, valueRoot][rootPosition - 1] ?? 0n),
    revocationNonce: bitsOf(status, 0, 64),
    expiry: bitsOf(header, 131, 1) === 1n ? bitsOf(status, 64, 64) : undefined,
    indexHash,
    valueHash,
    hash: poseidon2([indexHash, valueHash]),
  };
}

/** What ties together the proofs about one claim. */
export function linkIdOf(claim: Claim, linkNonce: bigint): bigint {
  return linkNonce === 0n ? 0n : poseidon2([claim.hash, linkNonce]);
}
