/** A Groth16 verification key on BN254, as snarkjs exports it. Its other fields are not read. */
export interface VerificationKey {
  vk_alpha_1: readonly string[];
  vk_beta_2: readonly (readonly string[])[];
  vk_gamma_2: readonly (readonly string[])[];
  vk_delta_2: readonly (readonly string[])[];
  IC: readonly (readonly string[])[];
}

/** Keys by circuit id. */
export type VerificationKeys = Readonly<Record<string, VerificationKey>>;
