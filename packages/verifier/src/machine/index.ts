import { decodeRules, type MachineVerifier, VeilgateError } from "@veilgate/protocol";
import { LOCAL_CHAIN_ID } from "@veilgate/protocol/internal/chain";
import { queryHashesBy } from "@veilgate/protocol/internal/iden3";
import { isInMachine } from "@veilgate/protocol/internal/rollup";
import { officialKeys } from "../generated/official-keys.js";
import { engineOn } from "../groth16/engine.js";
import { loadMcl, type Mcl } from "../groth16/mcl.js";
import type { PairingEngine } from "../groth16/statement.js";
import type { VerificationKeys } from "../groth16/verification-key.js";
import { poseidonOn } from "../poseidon/poseidon.js";
import { createExaminer } from "./examiner.js";
import { prepareKeys, warmUp } from "./warm-up.js";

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
  const mcl = await loadMcl();
  const engine = startEngine(mcl, keys);
  const hashes = queryHashesBy(poseidonOn(mcl));
  const localKeys = developmentKeys ? { ...readKeys(developmentKeys) } : {};
  const local = developmentKeys ? startEngine(mcl, localKeys) : engine;
  const verifier: MachineVerifier = {
    examinerOf(rules) {
      try {
        return createExaminer(decodeRules(rules), hashes, (chainId, circuitId) =>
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
  if (isInMachine()) warmUp(verifier, engine, keys);
  return verifier;
}

function startEngine(mcl: Mcl, keys: VerificationKeys): PairingEngine {
  // The guest's randomness is public, so proofs are never merged.
  const engine = engineOn(mcl, { keys, random: false });
  prepareKeys(engine, keys);
  return engine;
}

function readKeys(json: string): VerificationKeys {
  try {
    return JSON.parse(json);
  } catch {
    throw new VeilgateError("SETTING_INVALID", "developmentKeys is not JSON.", { field: "developmentKeys" });
  }
}
