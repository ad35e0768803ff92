import { circuits, FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { officialKeys } from "../generated/official-keys.js";
import { firstTwo } from "../groth16/key-ring.js";
import type { PairingEngine } from "../groth16/statement.js";
import type { VerificationKey, VerificationKeys } from "../groth16/verification-key.js";
import type { Poseidon } from "../poseidon/poseidon.js";
import { SMALLER_STABLE } from "./check-proof.js";

/** V8 optimises code only once it has run for a while. These are enough for that, by `bench:machine`. */
const PROOFS_FOR_EACH_KEY = 3;
const HASHES = 100;

/** Checks a false proof under each on-chain key, with `signal` for each signal. That prepares the key. */
export function prepareKeys(engine: PairingEngine, keys: VerificationKeys, signal = 1n): void {
  // Any points of the groups will do. The engine is left to say what is wrong with a key that was passed in.
  const { vk_alpha_1, vk_beta_2 } = officialKeys[SMALLER_STABLE] as VerificationKey;
  const [a, b] = [firstTwo(vk_alpha_1), [firstTwo(vk_beta_2[0]), firstTwo(vk_beta_2[1])] as const];
  const onChain = Object.entries(circuits).flatMap(([id, { route }]) => (route === "onChain" ? id : []));
  for (const circuitId of [...onChain, SMALLER_STABLE]) {
    const key = keys[circuitId];
    if (!key) continue;
    engine.check([[{ circuitId, a, b, c: a, signals: key.IC.slice(1).map(() => signal) }]]);
  }
}

/** Derives Poseidon's constants, and has V8 optimise the hashes and the pairings, so that no input pays for either. */
export function warmUp(engine: PairingEngine, keys: VerificationKeys, poseidon: Poseidon): void {
  let hash = FIELD_ORDER - 1n;
  for (let count = 0; count < HASHES; count++) hash = poseidon([hash, 0n, 0n, 0n, 0n, 0n]);
  for (let count = 0; count < PROOFS_FOR_EACH_KEY; count++) prepareKeys(engine, keys, hash);
}
