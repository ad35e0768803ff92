import { babyJub, PublicKey, Signature } from "@iden3/js-crypto";
import { twistedEdwards } from "@noble/curves/abstract/edwards";
import { Field } from "@noble/curves/abstract/modular";
import { numberToBytesLE } from "@noble/curves/abstract/utils";
import { blake512 } from "@noble/hashes/blake1";
import { FIELD_ORDER, fromLittleEndian } from "@veilgate/protocol/internal/iden3";
import { poseidon5 } from "poseidon-lite/poseidon5";

export interface BabyJubjubKey {
  publicKey: PublicKey;
  /** A caller that has loaded a faster Poseidon can pass it. It hashes only public values. */
  sign(message: bigint, poseidon?: (inputs: bigint[]) => bigint): Signature;
}

const ORDER = babyJub.subOrder;
const [Gx = 0n, Gy = 0n] = babyJub.Base8;
const { BASE } = twistedEdwards({
  Fp: Field(FIELD_ORDER),
  a: babyJub.A,
  d: babyJub.D,
  n: ORDER,
  h: 8n,
  Gx,
  Gy,
  hash: blake512,
}).Point;

/**
 * EdDSA with Poseidon, giving the very bytes that iden3's library gives. That library inverts at each addition,
 * branches on the secret's bits, and derives the public key again for each signature.
 */
export function toBabyJubjubKey(secret: Uint8Array): BabyJubjubKey {
  const digest = blake512(secret);
  // Clamped as in Ed25519: a multiple of 8, with bit 254 its highest.
  const scalar = (BigInt.asUintN(254, fromLittleEndian(digest.subarray(0, 32))) & ~7n) | (1n << 254n);
  const point = timesBase(scalar >> 3n);
  return {
    publicKey: new PublicKey(point),
    sign(message, poseidon = poseidon5) {
      const seed = Buffer.concat([digest.subarray(32), numberToBytesLE(message, 32)]);
      const nonce = fromLittleEndian(blake512(seed)) % ORDER;
      const commitment = timesBase(nonce);
      return new Signature(
        commitment,
        (nonce + poseidon([...commitment, ...point, message]) * scalar) % ORDER,
      );
    },
  };
}

function timesBase(scalar: bigint): [bigint, bigint] {
  const { x, y } = BASE.multiply(scalar % ORDER).toAffine();
  return [x, y];
}
