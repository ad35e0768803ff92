import { type CircuitId, type SigningClient, transact, type VerifierGeneration } from "@veilgate/protocol";
import type { Abi, Address, Hex } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { LOCAL_ID_TYPE } from "../identity/local-network.js";
import { STATE_TRANSITION } from "../simulator/state-transition.js";
import { deploy, deployProxy, iden3Artifact, link } from "./artifacts.js";
import { developmentKey } from "./local-chain.js";
import { poseidonCode } from "./poseidon-code.js";
import { deployDevelopmentVerifier, deployValidators, type ValidatorOptions } from "./validators.js";

/** The development account whose signature on another chain's states the State contract believes. */
export const RESOLVER = "resolver";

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

/** Deploys iden3's published bytecode: by default the current verifier, under the official keys. */
export async function deployIden3(
  client: SigningClient,
  options: Iden3Options = {},
): Promise<Iden3Contracts> {
  const { generation = "current", isSimulated = () => false, allAuthMethods = false } = options;
  const state =
    options.state ??
    (await deployState(client, options.idType ?? LOCAL_ID_TYPE, isSimulated(STATE_TRANSITION.id)));
  const universal = link(iden3Artifact("UniversalVerifier", generation), {
    VerifierLib: await deploy(client, iden3Artifact("VerifierLib", generation)),
  });
  const verifier = await deployProxy(client, universal, [state, client.account.address]);
  const configure = (functionName: string, argument: unknown): Promise<unknown> =>
    transact(client, { address: verifier, abi: universal.abi, functionName, args: [argument] });

  const { validators, byName, authMethods } = await deployValidators(client, state, {
    generation,
    isSimulated,
    allAuthMethods,
  });
  for (const validator of Object.values(byName)) await configure("addValidatorToWhitelist", validator);
  for (const [authMethod, validator] of Object.entries(authMethods)) {
    await configure("setAuthMethod", { authMethod, validator, params: "0x" });
  }
  return { state, verifier, validators, byName };
}

async function deployState(client: SigningClient, idType: Hex, isSimulated: boolean): Promise<Address> {
  const owner = client.account.address;
  const libraries: Record<string, Address> = {};
  // The package's own Poseidon artifacts are stubs that return 0.
  for (const inputs of [1, 2, 3] as const) {
    const bytecode = await poseidonCode(inputs);
    libraries[`PoseidonUnit${inputs}L`] = await deploy(client, { abi: [], bytecode });
  }
  libraries.SmtLib = await deploy(client, link(iden3Artifact("SmtLib"), libraries));
  libraries.StateLib = await deploy(client, iden3Artifact("StateLib"));
  const transitions = await (isSimulated
    ? deployDevelopmentVerifier(client, STATE_TRANSITION.id, STATE_TRANSITION.signalCount)
    : deploy(client, iden3Artifact("Groth16VerifierStateTransition")));
  const crossChain = await deploy(client, iden3Artifact("CrossChainProofValidator"), [
    "StateInfo",
    "1",
    privateKeyToAddress(developmentKey(RESOLVER)),
  ]);
  const state = link(iden3Artifact("State"), libraries);
  return deployProxy(client, state, [transitions, idType, owner, crossChain]);
}
