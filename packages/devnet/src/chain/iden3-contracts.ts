import { type CircuitId, type SigningClient, transact } from "@veilgate/protocol";
import { poseidonContract } from "circomlibjs";
import { type Abi, type Address, encodeFunctionData } from "viem";
import { LOCAL_ID_TYPE } from "../identity/local-network.js";
import { type Artifact, deploy, iden3Artifact, link, proxyArtifact } from "./artifacts.js";

export interface Iden3Contracts {
  state: Address;
  verifier: Address;
  validators: Partial<Record<CircuitId, Address>>;
}

/** The UniversalVerifier's whole ABI, with the errors of every contract that it calls. */
export function verifierAbi(): Abi {
  const callees = [
    "VerifierLib",
    "CredentialAtomicQuerySigV2Validator",
    "CredentialAtomicQueryMTPV2Validator",
  ];
  const errors = callees.flatMap((name) => iden3Artifact(name).abi).filter((item) => item.type === "error");
  return [...iden3Artifact("UniversalVerifier").abi, ...errors];
}

/** Deploys iden3's published bytecode, with its verifiers of the official keys. */
export async function deployIden3(client: SigningClient): Promise<Iden3Contracts> {
  const owner = client.account.address;
  const state = await deployState(client);
  const universal = link(iden3Artifact("UniversalVerifier"), {
    VerifierLib: await deploy(client, iden3Artifact("VerifierLib")),
  });
  const verifier = await deployProxy(client, universal, [state, owner]);
  const configure = (functionName: string, argument: unknown): Promise<unknown> =>
    transact(client, { address: verifier, abi: universal.abi, functionName, args: [argument] });

  async function deployValidator(name: string, groth16: string): Promise<Address> {
    const wrapper = await deploy(client, iden3Artifact(`Groth16Verifier${groth16}Wrapper`));
    return deployProxy(client, iden3Artifact(`${name}Validator`), [state, wrapper, owner]);
  }

  const validators = {
    credentialAtomicQuerySigV2OnChain: await deployValidator("CredentialAtomicQuerySigV2", "Sig"),
    credentialAtomicQueryMTPV2OnChain: await deployValidator("CredentialAtomicQueryMTPV2", "MTP"),
  };
  for (const validator of Object.values(validators)) await configure("addValidatorToWhitelist", validator);

  // Embedded auth must be registered too, though its validator is never called.
  const validator = await deployValidator("AuthV2", "AuthV2");
  for (const authMethod of ["authV2", "embeddedAuth"]) {
    await configure("setAuthMethod", { authMethod, validator, params: "0x" });
  }
  return { state, verifier, validators };
}

async function deployState(client: SigningClient): Promise<Address> {
  const owner = client.account.address;
  const libraries: Record<string, Address> = {};
  // The package's own Poseidon artifacts are stubs that return 0.
  for (const inputs of [1, 2, 3]) {
    const bytecode = poseidonContract.createCode(inputs);
    libraries[`PoseidonUnit${inputs}L`] = await deploy(client, { abi: [], bytecode });
  }
  libraries.SmtLib = await deploy(client, link(iden3Artifact("SmtLib"), libraries));
  libraries.StateLib = await deploy(client, iden3Artifact("StateLib"));
  const transitions = await deploy(client, iden3Artifact("Groth16VerifierStateTransition"));
  const crossChain = await deploy(client, iden3Artifact("CrossChainProofValidator"), [
    "StateInfo",
    "1",
    owner,
  ]);
  const state = link(iden3Artifact("State"), libraries);
  return deployProxy(client, state, [transitions, LOCAL_ID_TYPE, owner, crossChain]);
}

async function deployProxy(client: SigningClient, artifact: Artifact, args: unknown[]): Promise<Address> {
  const initialize = encodeFunctionData({ abi: artifact.abi, functionName: "initialize", args });
  return deploy(client, proxyArtifact(), [await deploy(client, artifact), initialize]);
}
