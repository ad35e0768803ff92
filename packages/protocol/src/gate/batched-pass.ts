import { type Address, encodePacked, getAddress, type Hex, hexToNumber, slice } from "viem";

/** The most passes that the gate takes in one batch, or voids in one call. */
export const MAX_BATCHED_PASSES = 256;

/**
 * What differs between the passes of one batch. The fields mean what they do in a `Pass`.
 *
 * @example
 * import type { Address } from "viem";
 *
 * declare const user: Address;
 * const holder: PassHolder = { user, provedAt: 1_800_000_000, expiresAt: 0, options: 0, nullifier: 0n };
 */
export interface PassHolder {
  user: Address;
  provedAt: number;
  expiresAt: number;
  options: number;
  nullifier: bigint;
}

/**
 * One pass of the gate's `admitBatch`. It is a `PassHolder` packed into two words, since a batch pays for each byte.
 *
 * @example
 * const hasNullifier = (pass: BatchedPass) => pass.nullifier !== 0n;
 */
export interface BatchedPass {
  packed: Hex;
  nullifier: bigint;
}

/**
 * Packs one pass for the gate's `admitBatch`.
 *
 * @example
 * import { packPass } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const user: Address;
 *
 * const pass = packPass({ user, provedAt: 1_800_000_000, expiresAt: 0, options: 0, nullifier: 0n });
 */
export function packPass({ user, provedAt, expiresAt, options, nullifier }: PassHolder): BatchedPass {
  const packed = encodePacked(
    ["address", "uint40", "uint40", "uint16"],
    [user, provedAt, expiresAt, options],
  );
  return { packed, nullifier };
}

/**
 * Reads one pass of a batch. It undoes `packPass`.
 *
 * @example
 * import { type BatchedPass, unpackPass } from "@veilgate/protocol";
 *
 * declare const pass: BatchedPass;
 *
 * const { user, provedAt } = unpackPass(pass);
 */
export function unpackPass({ packed, nullifier }: BatchedPass): PassHolder {
  return {
    user: getAddress(slice(packed, 0, 20)),
    provedAt: hexToNumber(slice(packed, 20, 25)),
    expiresAt: hexToNumber(slice(packed, 25, 30)),
    options: hexToNumber(slice(packed, 30, 32)),
    nullifier,
  };
}
