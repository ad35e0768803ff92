import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { auth, core, resolver } from "@iden3/js-iden3-auth";
import type { DevelopmentKey } from "@veilgate/devnet";
import { type DocumentLoader, localDidNetwork } from "@veilgate/devnet/internal";

const { blockchain, network } = localDidNetwork;

// It loads a copy of js-iden3-core that the wallet's registration doesn't reach.
core.registerDidMethodNetwork(localDidNetwork);

export interface ReferenceOptions {
  rpc: string;
  /** iden3's State contract. */
  state: string;
  documentLoader: DocumentLoader;
  /** A folder that `writeKeys` filled. Without it, the official keys are used. */
  circuitsDir?: string;
}

/** js-iden3-auth's own verifier, which reads the local chain. */
export function createReferenceVerifier(options: ReferenceOptions): Promise<auth.Verifier> {
  const { rpc, state, documentLoader, circuitsDir } = options;
  const stateResolver = { [`${blockchain}:${network}`]: new resolver.EthStateResolver(rpc, state) };
  return auth.Verifier.newVerifier({ stateResolver, documentLoader, circuitsDir });
}

/** Lays keys out as js-iden3-auth keeps its own. */
export async function writeKeys(folder: string, keys: Record<string, DevelopmentKey>): Promise<void> {
  for (const [circuitId, key] of Object.entries(keys)) {
    await mkdir(path.join(folder, circuitId), { recursive: true });
    await writeFile(path.join(folder, circuitId, "verification_key.json"), JSON.stringify(key));
  }
}
