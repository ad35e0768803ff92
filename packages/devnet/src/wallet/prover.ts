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
export interface Provers extends Record<"real" | "simulated" | "stack", Prover> {
  /** Whether `stack`, which proves as the local stack's gateway expects, simulates a circuit. */
  isSimulated(circuitId: string): boolean;
}

export function combineProvers(real: Prover, simulated: Prover, simulateAll = false): Provers {
  // The sender's proof can always be a real one, of authV2.
  const isSimulated = (circuitId: string): boolean =>
    simulateAll || (!real.canProve(circuitId) && !circuitId.startsWith("auth"));
  const choose = (circuitId: string): Prover => (isSimulated(circuitId) ? simulated : real);
  const stack: Prover = {
    generate: (inputs, circuitId) => choose(circuitId).generate(inputs, circuitId),
    canProve: (circuitId) => choose(circuitId).canProve(circuitId),
    stop: real.stop,
  };
  return { real, simulated, stack, isSimulated };
}
