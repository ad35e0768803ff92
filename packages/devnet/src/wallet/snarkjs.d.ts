declare module "snarkjs" {
  /** Points are bytes: affine in lists that are multiplied, and otherwise Jacobian. */
  export interface CurveGroup {
    zero: Uint8Array;
    add(a: Uint8Array, b: Uint8Array): Uint8Array;
    batchToAffine(points: Uint8Array): Promise<Uint8Array>;
    multiExpAffine(points: Uint8Array, scalars: Uint8Array): Promise<Uint8Array>;
  }
  export const curves: {
    /** A process has one, which proofs use too. */
    getCurveFromName(name: "bn128"): Promise<{ G1: CurveGroup; G2: CurveGroup }>;
  };
  export const groth16: {
    fullProve(
      inputs: object,
      wasm: Uint8Array,
      zkey: Uint8Array,
    ): Promise<{ proof: object; publicSignals: string[] }>;
  };
}
