import type { CircuitId, SigningClient, VerifierGeneration } from "@veilgate/protocol";
import type { Abi, Address, Hex } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { LOCAL_ID_TYPE } from "../identity/local-network.js";
import { STATE_TRANSITION } from "../simulator/state-transition.js";
import { iden3Artifact, link } from "./artifacts.js";
import { ContractPlan } from "./contract-plan.js";
import { installPlan } from "./install-plan.js";
import { developmentKey } from "./local-chain.js";
import { poseidonCode } from "./poseidon-code.js";
import { planDevelopmentVerifier, planValidators, type ValidatorOptions } from "./validators.js";

/** The development account whose signature on another chain's states the State contract believes. */
export const RESOLVER = "resolver";

/**
 * Where iden3's contracts are on the local chain.
 *
 * @example
 * const circuitsOf = (contracts: Iden3Contracts) => Object.keys(contracts.validators);
 */
export interface Iden3Contracts {
  state: Address;
  verifier: Address;
  validators: Partial<Record<CircuitId, Address>>;
  /** Each validator that was deployed, by its contract's name. */
  byName: Record<string, Address>;
}

export interface Iden3Options extends Partial<ValidatorOptions> {
  /** A State contract that is there already. */
  state?: Address | undefined;
  /** For a new one: the first two bytes of the ids whose states it holds. Other ids are another chain's. */
  idType?: Hex | undefined;
}

/** A UniversalVerifier's whole ABI, with the errors of every contract that it calls. */
export function verifierAbi(generation: VerifierGeneration = "current"): Abi {
  const validators = [
    "CredentialAtomicQuerySigV2",
    "CredentialAtomicQueryMTPV2",
    "CredentialAtomicQueryV3",
    "CredentialAtomicQueryV3Stable",
    "LinkedMultiQuery",
  ];
  const callees =
    generation === "legacy"
      ? []
      : ["VerifierLib", "CrossChainProofValidator", ...validators.map((name) => `${name}Validator`)];
  const errors = callees.flatMap((name) => iden3Artifact(name).abi).filter((item) => item.type === "error");
  return [...iden3Artifact("UniversalVerifier", generation).abi, ...errors];
}

/** Puts iden3's published contracts on an anvil, with `client` as their owner: by default the current verifier, under the official keys. */
export async function deployIden3(
  client: SigningClient,
  options: Iden3Options = {},
): Promise<Iden3Contracts> {
  const { generation = "current", isSimulated = () => false, allAuthMethods = false } = options;
  const plan = await ContractPlan.startingAt(client);
  const state =
    options.state ??
    (await planState(plan, options.idType ?? LOCAL_ID_TYPE, isSimulated(STATE_TRANSITION.id)));
  const universal = link(iden3Artifact("UniversalVerifier", generation), {
    VerifierLib: plan.deploy(iden3Artifact("VerifierLib", generation)),
  });
  const verifier = plan.deployProxy(universal, [state, plan.deployer]);
  const configure = (functionName: string, argument: unknown): void =>
    plan.call(verifier, { abi: universal.abi, functionName, args: [argument] });

  const { validators, byName, authMethods } = planValidators(plan, state, {
    generation,
    isSimulated,
    allAuthMethods,
  });
  for (const validator of Object.values(byName)) configure("addValidatorToWhitelist", validator);
  for (const [authMethod, validator] of Object.entries(authMethods)) {
    configure("setAuthMethod", { authMethod, validator, params: "0x" });
  }
  await installPlan(client, plan);
  return { state, verifier, validators, byName };
}

async function planState(plan: ContractPlan, idType: Hex, isSimulated: boolean): Promise<Address> {
  const libraries: Record<string, Address> = {};
  // The package's own Poseidon artifacts are stubs that return 0.
  for (const inputs of [1, 2, 3] as const) {
    const bytecode = await poseidonCode(inputs);
    libraries[`PoseidonUnit${inputs}L`] = plan.deploy({ abi: [], bytecode });
  }
  libraries.SmtLib = plan.deploy(link(iden3Artifact("SmtLib"), libraries));
  libraries.StateLib = plan.deploy(iden3Artifact("StateLib"));
  const transitions = isSimulated
    ? planDevelopmentVerifier(plan, STATE_TRANSITION.id, STATE_TRANSITION.signalCount)
    : plan.deploy(iden3Artifact("Groth16VerifierStateTransition"));
  const crossChain = plan.deploy(iden3Artifact("CrossChainProofValidator"), [
    "StateInfo",
    "1",
    privateKeyToAddress(developmentKey(RESOLVER)),
  ]);
  const state = link(iden3Artifact("State"), libraries);
  return plan.deployProxy(state, [transitions, idType, plan.deployer, crossChain]);
}
