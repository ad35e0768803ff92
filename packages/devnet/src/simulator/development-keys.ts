import { simulatedCircuits } from "./circuits.js";
import { type G1Json, type G2Json, toG1, toG2 } from "./points.js";
import { trapdoorOf } from "./trapdoor.js";

/**
 * A development verification key, in snarkjs's form. It leaves out `vk_alphabeta_12`, which verifiers don't read.
 *
 * @example
 * const signalCount = (key: DevelopmentKey) => key.nPublic;
 */
export interface DevelopmentKey {
  /** So that a copy in a file still says what it is. */
  warning: string;
  protocol: "groth16";
  curve: "bn128";
  nPublic: number;
  vk_alpha_1: G1Json;
  vk_beta_2: G2Json;
  vk_gamma_2: G2Json;
  vk_delta_2: G2Json;
  IC: G1Json[];
}

const built = new Map<string, DevelopmentKey>();

/**
 * Gives the keys under which simulated proofs hold, by circuit id. Anyone can forge a proof under them, so use them
 * only in tests.
 *
 * @example
 * import { developmentVerificationKeys } from "@veilgate/devnet";
 * import { createVerifier } from "@veilgate/verifier";
 *
 * const verifier = await createVerifier({ keys: developmentVerificationKeys() });
 */
export function developmentVerificationKeys(): Record<string, DevelopmentKey> {
  return Object.fromEntries([...simulatedCircuits.keys()].map((id) => [id, developmentVerificationKey(id)]));
}

export function developmentVerificationKey(
  circuitId: string,
  signalCount = simulatedCircuits.get(circuitId)?.signalCount ?? 0,
): DevelopmentKey {
  const key = built.get(circuitId) ?? buildKey(circuitId, signalCount);
  built.set(circuitId, key);
  return structuredClone(key);
}

function buildKey(circuitId: string, signalCount: number): DevelopmentKey {
  const { alpha, beta, gamma, delta, weights } = trapdoorOf(circuitId, signalCount);
  return {
    warning: "A development key, for simulated proofs. Anyone can forge a proof under it.",
    protocol: "groth16",
    curve: "bn128",
    nPublic: signalCount,
    vk_alpha_1: toG1(alpha),
    vk_beta_2: toG2(beta),
    vk_gamma_2: toG2(gamma),
    vk_delta_2: toG2(delta),
    IC: weights.map(toG1),
  };
}
