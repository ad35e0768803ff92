import { readFile } from "node:fs/promises";
import { createGateClient, deployGate } from "@veilgate/on-chain-verification";
import type { Deployment, SigningClient } from "@veilgate/protocol";
import { keccak256 } from "viem";
import { deployApplication, installInputBox, type RollupApplication } from "../chain/cartesi-contracts.js";
import { deployIden3, type Iden3Contracts } from "../chain/iden3-contracts.js";
import type { LocalChain } from "../chain/local-chain.js";

export interface StackContracts {
  contracts: Deployment["contracts"];
  validators: Iden3Contracts["validators"];
  app: RollupApplication;
  /** The development account that owns the gate and iden3's contracts. */
  owner: SigningClient;
  /** The development account that submits claims. */
  validator: SigningClient;
}

/** Deploys in production's order: the gate, then the application whose machine names it, then the binding. */
export async function deployStack(
  chain: LocalChain,
  { bundle, epochLength = 1n }: { bundle: string; epochLength?: bigint | undefined },
): Promise<StackContracts> {
  const owner = await chain.account("owner");
  const validator = await chain.account("validator");
  const { state, verifier, validators } = await deployIden3(owner);
  const inputBox = await installInputBox(chain);
  const gate = await deployGate(owner, { verifier, inputBox });
  // There is no machine to hash, so the bundle stands for it.
  const templateHash = keccak256(await readFile(bundle));
  const app = await deployApplication(chain, owner, {
    validator: validator.account.address,
    templateHash,
    epochLength,
  });
  await createGateClient(owner, gate).bindApplication(app.application);
  return {
    contracts: { gate, verifier, state, inputBox, application: app.application },
    validators,
    app,
    owner,
    validator,
  };
}
