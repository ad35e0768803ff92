/** A point of G1, affine. */
export type G1 = readonly [x: bigint, y: bigint];

/** A point of G2, affine. Each coordinate is `[c0, c1]`, in snarkjs's order. */
export type G2 = readonly [x: readonly [bigint, bigint], y: readonly [bigint, bigint]];

/** One Groth16 proof, with what it claims. Its numbers are in range; its points are not checked yet. */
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
