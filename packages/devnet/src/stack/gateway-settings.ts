import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Deployment } from "@veilgate/protocol";
import { developmentKey } from "../chain/local-chain.js";
import { localNetwork } from "../identity/local-network.js";
import { simulatedCircuits } from "../simulator/circuits.js";
import { developmentVerificationKey } from "../simulator/development-keys.js";
import { PASS_SIGNER, RELAYER } from "./deploy-stack.js";
import type { LocalProjectOptions } from "./local-project.js";

export interface GatewaySource extends LocalProjectOptions {
  deployment: Deployment;
  issuerDid: string;
  isSimulated(circuitId: string): boolean;
}

/** Writes the development keys of the circuits that the wallet simulates, and gives the gateway's environment. */
export async function prepareGatewaySettings(
  folder: string,
  source: GatewaySource,
): Promise<Record<string, string | undefined>> {
  const { rpc: rpcUrl, chainId, contracts, verifierDid } = source.deployment;
  const keysFile = path.join(folder, "development-keys.json");
  const keys = [...simulatedCircuits.keys()]
    .filter((circuitId) => !circuitId.includes("OnChain") && source.isSimulated(circuitId))
    .map((circuitId) => [circuitId, developmentVerificationKey(circuitId)]);
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(keysFile, JSON.stringify(Object.fromEntries(keys)));

  const network = `${localNetwork.blockchain}:${localNetwork.networkId}`;
  return {
    VEILGATE_DATA_DIR: folder,
    VEILGATE_POLICY_FILE: source.policyFile,
    VEILGATE_CONTEXT_DIRS: source.contextFolders?.join(","),
    VEILGATE_ISSUER_DID: source.issuerDid,
    VEILGATE_VERIFIER_DID: verifierDid,
    VEILGATE_NETWORKS: JSON.stringify({ [network]: { rpcUrl, chainId, stateAddress: contracts.state } }),
    VEILGATE_DEVELOPMENT_KEYS: keysFile,
    VEILGATE_GATE_ADDRESS: contracts.gate,
    VEILGATE_CHAIN_ID: String(chainId),
    VEILGATE_RPC_URL: rpcUrl,
    VEILGATE_PASS_KEY: developmentKey(PASS_SIGNER),
    VEILGATE_RELAYER_KEY: developmentKey(RELAYER),
  };
}
