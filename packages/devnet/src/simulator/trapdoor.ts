import { createHash } from "node:crypto";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";

/** The discrete logarithms of a development key's points. Whoever knows them can prove anything. */
export interface Trapdoor {
  alpha: bigint;
  beta: bigint;
  gamma: bigint;
  delta: bigint;
  /** One for the constant 1, then one for each public signal. */
  weights: bigint[];
}

/** As in a real ceremony, circuits share alpha and beta, and gamma is 1. */
export function trapdoorOf(circuitId: string, signalCount: number): Trapdoor {
  return {
    alpha: derive("alpha"),
    beta: derive("beta"),
    gamma: 1n,
    delta: derive(`${circuitId}/delta`),
    weights: Array.from({ length: signalCount + 1 }, (_, index) => derive(`${circuitId}/weight/${index}`)),
  };
}

/** From 1 to the field's order less 1. With 64 bytes, the bias is negligible. */
export function toScalar(bytes: Buffer): bigint {
  return (BigInt(`0x${bytes.toString("hex")}`) % (FIELD_ORDER - 1n)) + 1n;
}

function derive(label: string): bigint {
  return toScalar(createHash("sha512").update(`veilgate/development-key/${label}`).digest());
}
