/**
 * An affine point of the curve's group G1.
 *
 * @example
 * const generator: G1 = [1n, 2n];
 */
export type G1 = readonly [x: bigint, y: bigint];

/**
 * An affine point of the curve's group G2. Each coordinate is `[c0, c1]`, in snarkjs's order.
 *
 * @example
 * const coordinatesOf = ([x, y]: G2) => [...x, ...y];
 */
export type G2 = readonly [x: readonly [bigint, bigint], y: readonly [bigint, bigint]];

/**
 * One Groth16 proof, with its public signals. Its numbers are in range, but its points are not checked yet.
 *
 * @example
 * const describe = ({ circuitId, signals }: Statement) => `${circuitId}, with ${signals.length} signals`;
 */
export interface Statement {
  circuitId: string;
  a: G1;
  b: G2;
  c: G1;
  signals: readonly bigint[];
}

/** Why a group of statements fails: its first malformed statement, or else the first whose pairing fails. */
export interface StatementFault {
  index: number;
  reason: "unknown-key" | "signal-count" | "bad-point" | "pairing";
}

/** Checks proofs. It does no I/O, and never throws for anything that a statement holds. */
export interface PairingEngine {
  /** One answer for each group, such as a login's proofs: undefined if all of them hold. */
  check(groups: readonly (readonly Statement[])[]): (StatementFault | undefined)[];
}
