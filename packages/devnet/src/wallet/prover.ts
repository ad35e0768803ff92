/** A Groth16 proof with its public signals, as wallets send it. */
export interface Proof {
  proof: { pi_a: string[]; pi_b: string[][]; pi_c: string[]; protocol: string };
  pub_signals: string[];
}

export interface Prover {
  /** `inputs` is the circuit's inputs, as JSON. */
  generate(inputs: Uint8Array, circuitId: string): Promise<Proof>;
  /** Whether it has what that circuit needs. */
  canProve(circuitId: string): boolean;
  stop(): Promise<void>;
}

/** Real proofs hold under the official keys, and simulated ones under the development keys. */
export type Provers = Record<"real" | "simulated", Prover>;
