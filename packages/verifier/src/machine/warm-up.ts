import { didOfVerifier, type MachineQuery, type MachineVerifier } from "@veilgate/protocol";
import { encodeRules } from "@veilgate/protocol/internal/gate";
import { circuits } from "@veilgate/protocol/internal/iden3";
import { officialKeys } from "../generated/official-keys.js";
import { firstTwo } from "../groth16/key-ring.js";
import type { PairingEngine } from "../groth16/statement.js";
import type { VerificationKey, VerificationKeys } from "../groth16/verification-key.js";
import { SMALLER_STABLE } from "./check-proof.js";

/** V8 optimises code only once it has run for a while. More gain little, by `bench:machine`. */
const RULES = 6;
const PROOFS_FOR_EACH_KEY = 3;
/** Its digits have no pattern, so it takes the paths that a real signal takes. */
const WIDE = 3n ** 159n;
const DID = didOfVerifier(`0x${"11".repeat(20)}`);
const QUERY: MachineQuery = {
  id: 1n,
  subjectTitle: "Warm-up",
  circuitId: "credentialAtomicQueryV3OnChain",
  allowedIssuers: [DID],
  context: "",
  type: "",
  schema: WIDE,
  merklized: true,
  skipClaimRevocationCheck: false,
  conditions: [
    { field: { name: "", datatype: "", pathKey: WIDE, slotIndex: 0 }, operator: "$eq", values: [WIDE] },
  ],
};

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
export function warmUp(verifier: MachineVerifier, engine: PairingEngine, keys: VerificationKeys): void {
  const rules = encodeRules({ verifierDid: DID, queries: [QUERY] });
  for (let count = 0; count < RULES; count++) verifier.examinerOf(rules);
  for (let count = 0; count < PROOFS_FOR_EACH_KEY; count++) prepareKeys(engine, keys, WIDE);
}
