import { base58, hex } from "@scure/base";
import type { Address } from "viem";
import { VeilgateError } from "../errors.js";
import { fromLittleEndian } from "./field.js";

const DID_PATTERN = /^did:[a-z0-9]+(?::[a-z0-9]+){0,2}:([1-9A-HJ-NP-Za-km-z]{31,43})$/;
const ID_BYTES = 31;

/** The number by which circuits and contracts know an iden3 DID. */
export function didToId(did: string): bigint {
  const encoded = DID_PATTERN.exec(did)?.[1];
  const bytes = encoded === undefined ? undefined : base58.decode(encoded);
  if (bytes?.length !== ID_BYTES) {
    throw new VeilgateError("DID_INVALID", `${JSON.stringify(did)} is not an iden3 DID.`, {
      hint: "One looks like did:iden3:privado:main: followed by about 42 letters and digits.",
    });
  }
  const sum = bytes.subarray(0, -2).reduce((total, byte) => total + byte, 0);
  if (BigInt(sum) !== fromLittleEndian(bytes.subarray(-2))) {
    throw new VeilgateError("DID_INVALID", `The checksum of ${did} is wrong.`, {
      hint: "A character was probably changed in copying.",
    });
  }
  return fromLittleEndian(bytes);
}

/**
 * Gives the DID that iden3's current UniversalVerifier derives from its own address. That DID is always on Privado's
 * chain.
 *
 * @example
 * import { didOfVerifier, knownVerifiers } from "@veilgate/protocol";
 *
 * const verifierDid = didOfVerifier(knownVerifiers.current.address);
 */
export function didOfVerifier(address: Address): string {
  const start = [0x01, 0xa1, ...new Uint8Array(7), ...hex.decode(address.slice(2))];
  const sum = start.reduce((total, byte) => total + byte, 0);
  return `did:iden3:privado:main:${base58.encode(Uint8Array.of(...start, sum & 0xff, sum >> 8))}`;
}

export function isDid(value: unknown): boolean {
  try {
    return typeof value === "string" && didToId(value) > 0n;
  } catch {
    return false;
  }
}
