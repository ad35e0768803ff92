import {
  keyedVerifierAbi,
  keyedVerifierBytecode,
} from "@veilgate/on-chain-verification/internal/development";
import type { CircuitId, VerifierGeneration } from "@veilgate/protocol";
import { isCircuitId } from "@veilgate/protocol/internal/iden3";
import type { Address } from "viem";
import { developmentVerificationKey } from "../simulator/development-keys.js";
import { iden3Artifact } from "./artifacts.js";
import type { ContractPlan } from "./contract-plan.js";

export interface ValidatorOptions {
  generation: VerifierGeneration;
  /** A circuit that is simulated gets a Groth16 verifier of its development key, and not iden3's. */
  isSimulated(circuitId: string): boolean;
  /** authV3 and ethIdentity too, which the development wallet doesn't use. */
  allAuthMethods: boolean;
}

export interface Validators {
  validators: Partial<Record<CircuitId, Address>>;
  byName: Record<string, Address>;
  authMethods: Record<string, Address>;
}

/** The name of each circuit's verifier among iden3's contracts. */
const groth16Names = {
  authV2: "AuthV2",
  authV3: "AuthV3",
  credentialAtomicQuerySigV2OnChain: "Sig",
  credentialAtomicQueryMTPV2OnChain: "MTP",
  "credentialAtomicQueryV3OnChain-beta.1": "V3",
  credentialAtomicQueryV3OnChain: "V3Stable",
  "credentialAtomicQueryV3OnChain-16-16-64-16-32": "V3Stable_16_16_64_16_32",
  "linkedMultiQuery10-beta.1": "LinkedMultiQuery10",
  linkedMultiQuery: "LinkedMultiQuery",
  linkedMultiQuery5: "LinkedMultiQuery5",
  linkedMultiQuery3: "LinkedMultiQuery3",
};

type Circuit = keyof typeof groth16Names;

export function planValidators(plan: ContractPlan, state: Address, options: ValidatorOptions): Validators {
  const { generation, isSimulated } = options;
  const result: Validators = { validators: {}, byName: {}, authMethods: {} };

  /** `initialize` is given a Groth16 verifier for each circuit. */
  function deployFor(
    name: string,
    circuitIds: Circuit[],
    initialize: (verifiers: Address[]) => unknown[],
  ): Address {
    const verifiers = circuitIds.map((circuitId) =>
      isSimulated(circuitId)
        ? planDevelopmentVerifier(plan, circuitId)
        : plan.deploy(iden3Artifact(`Groth16Verifier${groth16Names[circuitId]}Wrapper`, generation)),
    );
    return plan.deployProxy(iden3Artifact(`${name}Validator`, generation), [
      ...initialize(verifiers),
      plan.deployer,
    ]);
  }
  const usual = ([verifier]: Address[]): unknown[] =>
    generation === "legacy" ? [verifier, state] : [state, verifier];
  function add(name: string, circuitIds: Circuit[], initialize = usual): void {
    const validator = deployFor(name, circuitIds, initialize);
    result.byName[`${name}Validator`] = validator;
    for (const circuitId of circuitIds) if (isCircuitId(circuitId)) result.validators[circuitId] = validator;
  }

  add("CredentialAtomicQuerySigV2", ["credentialAtomicQuerySigV2OnChain"]);
  add("CredentialAtomicQueryMTPV2", ["credentialAtomicQueryMTPV2OnChain"]);
  add("CredentialAtomicQueryV3", ["credentialAtomicQueryV3OnChain-beta.1"]);
  if (generation === "legacy") return result;

  const stable: Circuit[] = [
    "credentialAtomicQueryV3OnChain",
    "credentialAtomicQueryV3OnChain-16-16-64-16-32",
  ];
  add("CredentialAtomicQueryV3Stable", stable, (verifiers) => [state, verifiers, stable]);
  add("LinkedMultiQuery", ["linkedMultiQuery10-beta.1"], (verifiers) => verifiers);
  const linked = { linkedMultiQuery: 10n, linkedMultiQuery5: 5n, linkedMultiQuery3: 3n };
  add("LinkedMultiQueryStable", Object.keys(linked) as Circuit[], (verifiers) => [
    Object.entries(linked).map(([circuitId, queriesCount], index) => ({
      circuitId,
      queriesCount,
      verifierAddress: verifiers[index],
    })),
  ]);

  const authV2 = deployFor("AuthV2", ["authV2"], usual);
  // Embedded auth must be registered too, though its validator is never called.
  result.authMethods = { authV2, embeddedAuth: authV2 };
  if (options.allAuthMethods) {
    result.authMethods.authV3 = deployFor("AuthV3", ["authV3"], usual);
    result.authMethods.ethIdentity = deployFor("EthIdentity", [], () => []);
  }
  return result;
}

/** Anyone can forge a proof for it. */
export function planDevelopmentVerifier(
  plan: ContractPlan,
  circuitId: string,
  signalCount?: number,
): Address {
  const key = developmentVerificationKey(circuitId, signalCount);
  const inG1 = (point: string[]): bigint[] => point.slice(0, 2).map(BigInt);
  // The precompile takes each coordinate's imaginary part first.
  const inG2 = (point: string[][]): bigint[] =>
    point.slice(0, 2).flatMap((pair) => pair.toReversed().map(BigInt));
  const args = [
    inG1(key.vk_alpha_1),
    [key.vk_beta_2, key.vk_gamma_2, key.vk_delta_2].map(inG2),
    key.IC.map(inG1),
  ];
  return plan.deploy({ abi: keyedVerifierAbi, bytecode: keyedVerifierBytecode }, args);
}
