/**
 * A Groth16 verification key on BN254, as snarkjs exports it. Its other fields are not read.
 *
 * @example
 * const signalCount = (key: VerificationKey) => key.IC.length - 1;
 */
export interface VerificationKey {
  vk_alpha_1: readonly string[];
  vk_beta_2: readonly (readonly string[])[];
  vk_gamma_2: readonly (readonly string[])[];
  vk_delta_2: readonly (readonly string[])[];
  IC: readonly (readonly string[])[];
}

/**
 * Verification keys, by circuit id.
 *
 * @example
 * const circuitsOf = (keys: VerificationKeys) => Object.keys(keys);
 */
export type VerificationKeys = Readonly<Record<string, VerificationKey>>;
