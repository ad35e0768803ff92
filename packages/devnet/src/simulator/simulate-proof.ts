import { randomBytes } from "node:crypto";
import { bn254 } from "@noble/curves/bn254";
import { type G1Json, type G2Json, toG1, toG2 } from "./points.js";
import { toScalar, trapdoorOf } from "./trapdoor.js";

export interface SimulatedProof {
  proof: { pi_a: G1Json; pi_b: G2Json; pi_c: G1Json; protocol: "groth16"; curve: "bn128" };
  pub_signals: string[];
}

/**
 * Groth16's own zero-knowledge simulator. In the exponents a verifier checks a·b = alpha·beta + x·gamma + c·delta,
 * where x weighs the signals; so draw a and b, and solve for c. It checks nothing about the signals.
 */
export function simulateProof(circuitId: string, signals: bigint[]): SimulatedProof {
  const { Fr } = bn254.fields;
  const { alpha, beta, gamma, delta, weights } = trapdoorOf(circuitId, signals.length);
  const x = [1n, ...signals].reduce((sum, signal, index) => sum + signal * (weights[index] ?? 0n), 0n);
  const a = toScalar(randomBytes(64));
  const b = toScalar(randomBytes(64));
  const c = Fr.div(Fr.create(a * b - alpha * beta - x * gamma), delta);
  return {
    proof: { pi_a: toG1(a), pi_b: toG2(b), pi_c: toG1(c), protocol: "groth16", curve: "bn128" },
    pub_signals: signals.map(String),
  };
}
