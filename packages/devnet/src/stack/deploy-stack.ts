import { readFile } from "node:fs/promises";
import { createGateClient, deployGate } from "@veilgate/on-chain-verification";
import { newVerifierDid } from "@veilgate/on-chain-verification/internal";
import type { Deployment, SigningClient } from "@veilgate/protocol";
import { keccak256 } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import {
  deployApplication,
  installInputBox,
  installPortals,
  type RollupApplication,
} from "../chain/cartesi-contracts.js";
import { deployIden3, type Iden3Contracts, type Iden3Options } from "../chain/iden3-contracts.js";
import { developmentKey, type LocalChain } from "../chain/local-chain.js";

/** The names of the gateway's development accounts. */
export const PASS_SIGNER = "gateway/signer";
export const RELAYER = "gateway/relayer";

/** The contracts that a local stack has deployed, and the accounts that control them. */
export interface StackContracts {
  contracts: Deployment["contracts"];
  validators: Iden3Contracts["validators"];
  /** The UniversalVerifier's own DID. Every route asks under it. */
  verifierDid: string;
  app: RollupApplication;
  /** The development account that owns the gate and iden3's contracts. */
  owner: SigningClient;
  /** The development account that submits claims. */
  validator: SigningClient;
}

/** The same as JSON, for a stack that is kept. */
export interface StackDeployment extends Pick<StackContracts, "contracts" | "validators" | "verifierDid"> {
  app: Omit<RollupApplication, "epochLength"> & { epochLength: string };
}

export function toStackDeployment({
  contracts,
  validators,
  verifierDid,
  app,
}: StackContracts): StackDeployment {
  return { contracts, validators, verifierDid, app: { ...app, epochLength: String(app.epochLength) } };
}

/** Unlocks the accounts of a kept chain, which anvil has forgotten. */
export async function reopenStack(chain: LocalChain, kept: StackDeployment): Promise<StackContracts> {
  const [owner, validator] = [await chain.account("owner"), await chain.account("validator")];
  return { ...kept, app: { ...kept.app, epochLength: BigInt(kept.app.epochLength) }, owner, validator };
}

/** Deploys in production's order: the gate, then the application whose machine names it, then the binding. */
export async function deployStack(
  chain: LocalChain,
  { bundle, epochLength = 1n, ...iden3 }: { bundle: string; epochLength?: bigint | undefined } & Iden3Options,
): Promise<StackContracts> {
  const owner = await chain.account("owner");
  const validator = await chain.account("validator");
  const { state, verifier, validators } = await deployIden3(owner, iden3);
  const inputBox = await installInputBox(chain);
  await installPortals(chain);
  const gate = await deployGate(owner, { verifier, inputBox });
  // There is no machine to hash, so the bundle stands for it.
  const templateHash = keccak256(await readFile(bundle));
  const app = await deployApplication(chain, owner, {
    validator: validator.account.address,
    templateHash,
    epochLength,
  });
  await createGateClient(owner, gate).bindApplication(app.application);
  await createGateClient(owner, gate).setPassSigner(privateKeyToAddress(developmentKey(PASS_SIGNER)));
  await chain.account(RELAYER);
  return {
    verifierDid: newVerifierDid(),
    contracts: { gate, verifier, state, inputBox, application: app.application },
    validators,
    app,
    owner,
    validator,
  };
}
