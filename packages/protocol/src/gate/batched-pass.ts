import { type Address, encodePacked, getAddress, type Hex, hexToNumber, slice } from "viem";

/** The most passes that the gate takes in one batch, or voids in one call. */
export const MAX_BATCHED_PASSES = 256;

/** What differs between the passes of one batch. The fields mean what they do in a `Pass`. */
export interface PassHolder {
  user: Address;
  provedAt: number;
  expiresAt: number;
  options: number;
  nullifier: bigint;
}

/** A `PassHolder` in two words, since a batch pays for each byte. */
export interface BatchedPass {
  packed: Hex;
  nullifier: bigint;
}

export function packPass({ user, provedAt, expiresAt, options, nullifier }: PassHolder): BatchedPass {
  const packed = encodePacked(
    ["address", "uint40", "uint40", "uint16"],
    [user, provedAt, expiresAt, options],
  );
  return { packed, nullifier };
}

export function unpackPass({ packed, nullifier }: BatchedPass): PassHolder {
  return {
    user: getAddress(slice(packed, 0, 20)),
    provedAt: hexToNumber(slice(packed, 20, 25)),
    expiresAt: hexToNumber(slice(packed, 25, 30)),
    options: hexToNumber(slice(packed, 30, 32)),
    nullifier,
  };
}
