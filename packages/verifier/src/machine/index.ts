import { decodeRules, type MachineVerifier, VeilgateError } from "@veilgate/protocol";
import { LOCAL_CHAIN_ID } from "@veilgate/protocol/internal/chain";
import { circuits } from "@veilgate/protocol/internal/iden3";
import { officialKeys } from "../generated/official-keys.js";
import { createPairingEngine } from "../groth16/engine.js";
import { firstTwo } from "../groth16/key-ring.js";
import type { PairingEngine } from "../groth16/statement.js";
import type { VerificationKey, VerificationKeys } from "../groth16/verification-key.js";
import { SMALLER_STABLE } from "./check-proof.js";
import { createExaminer } from "./examiner.js";

/**
 * The options of `createMachineVerifier`.
 *
 * @example
 * const options: MachineVerifierOptions = { developmentKeys: process.env.VEILGATE_DEVELOPMENT_KEYS };
 */
export interface MachineVerifierOptions {
  /** Replaces the official keys. */
  keys?: VerificationKeys | undefined;
  /**
   * The JSON that the local stack puts in `VEILGATE_DEVELOPMENT_KEYS`, for the circuits that it simulates. Anyone can
   * forge under those keys, so they count only for inputs from the local chain, 31337.
   */
  developmentKeys?: string | undefined;
}

/**
 * Makes the verifier that a backend needs for policies on the machine route. It uses no clock, randomness or thread.
 * Make it before the app starts, so that the machine is stored with its keys already prepared.
 *
 * @example
 * import { createApp } from "@deroll/app";
 * import { createMachineVerifier } from "@veilgate/verifier/machine";
 * import { createWhitelist, parseGateAddress } from "@veilgate/whitelist";
 *
 * const app = createApp({ url: "http://127.0.0.1:5004" });
 * const gate = parseGateAddress(process.env.VEILGATE_GATE_ADDRESS);
 * const whitelist = createWhitelist(app, { gate, verifier: await createMachineVerifier() });
 */
export async function createMachineVerifier(options: MachineVerifierOptions = {}): Promise<MachineVerifier> {
  const { keys = officialKeys, developmentKeys } = options;
  const engine = await startEngine(keys);
  const localKeys = developmentKeys ? { ...readKeys(developmentKeys) } : {};
  const local = developmentKeys ? await startEngine(localKeys) : engine;
  return {
    examinerOf(rules) {
      try {
        return createExaminer(decodeRules(rules), (chainId, circuitId) =>
          chainId === LOCAL_CHAIN_ID && localKeys[circuitId] ? local : engine,
        );
      } catch (error) {
        const hint = error instanceof VeilgateError ? error.hint : undefined;
        return () => ({
          code: "POLICY_INVALID",
          message: "The backend can't read the policy's rules.",
          hint,
        });
      }
    },
  };
}

/** Checks a false proof under each key, which prepares the key and has the pairing's code compiled. */
async function startEngine(keys: VerificationKeys): Promise<PairingEngine> {
  // The guest's randomness is public, so proofs are never merged.
  const engine = await createPairingEngine({ keys, random: false });
  // Any points of the groups will do. The engine is left to say what is wrong with a key that was passed in.
  const { vk_alpha_1, vk_beta_2 } = officialKeys[SMALLER_STABLE] as VerificationKey;
  const [a, b] = [firstTwo(vk_alpha_1), [firstTwo(vk_beta_2[0]), firstTwo(vk_beta_2[1])] as const];
  const onChain = Object.entries(circuits).flatMap(([id, { route }]) => (route === "onChain" ? id : []));
  for (const circuitId of [...onChain, SMALLER_STABLE]) {
    const key = keys[circuitId];
    if (!key) continue;
    engine.check([[{ circuitId, a, b, c: a, signals: key.IC.slice(1).map(() => 1n) }]]);
  }
  return engine;
}

function readKeys(json: string): VerificationKeys {
  try {
    return JSON.parse(json);
  } catch {
    throw new VeilgateError("SETTING_INVALID", "developmentKeys is not JSON.", { field: "developmentKeys" });
  }
}
