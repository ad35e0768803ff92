import { bn254 } from "@noble/curves/bn254";

/** A point of G1 as snarkjs writes it: projective, with 1 as its last coordinate. */
export type G1Json = [string, string, string];
/** A point of G2 as snarkjs writes it. */
export type G2Json = [[string, string], [string, string], [string, string]];

/** That multiple of G1's generator. */
export function toG1(scalar: bigint): G1Json {
  const { x, y } = bn254.G1.ProjectivePoint.BASE.multiply(scalar).toAffine();
  return [String(x), String(y), "1"];
}

/** With a table of its multiples, which the library keeps only for G1. */
let g2Generator: typeof bn254.G2.ProjectivePoint.BASE | undefined;

/** That multiple of G2's generator. */
export function toG2(scalar: bigint): G2Json {
  g2Generator ??= bn254.G2.ProjectivePoint.BASE.precompute(5);
  const { x, y } = g2Generator.multiply(scalar).toAffine();
  return [
    [String(x.c0), String(x.c1)],
    [String(y.c0), String(y.c1)],
    ["1", "0"],
  ];
}
