import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import type { Deployment } from "@veilgate/protocol";
import { developmentKey } from "../chain/local-chain.js";
import { localNetworksSetting } from "../identity/local-network.js";
import { PASS_SIGNER, RELAYER } from "./deploy-stack.js";
import type { LocalProjectOptions } from "./local-project.js";
import { simulatedKeys } from "./simulated-keys.js";

export interface GatewaySource extends LocalProjectOptions {
  deployment: Deployment;
  /** The frontend's URL. */
  frontend: string;
  /** Where wallets reach the gateway, if not on loopback. */
  gatewayUrl?: string | undefined;
  issuerDid: string;
  /** On loopback. */
  issuerUrl: string;
  isSimulated(circuitId: string): boolean;
}

/** Writes the development keys of the circuits that the wallet simulates, and gives the gateway's environment. */
export async function prepareGatewaySettings(
  folder: string,
  source: GatewaySource,
): Promise<Record<string, string | undefined>> {
  const { rpc: rpcUrl, chainId, contracts, verifierDid, enrolUrls, wallets } = source.deployment;
  const keysFile = path.join(folder, "development-keys.json");
  await mkdir(folder, { recursive: true, mode: 0o700 });
  await writeFile(keysFile, JSON.stringify(simulatedKeys("offChain", source.isSimulated)));
  const { port } = new URL(source.frontend);

  return {
    NODE_ENV: "development",
    ...(source.gatewayUrl && { VEILGATE_PUBLIC_URL: source.gatewayUrl }),
    VEILGATE_DATA_DIR: folder,
    VEILGATE_POLICY_FILE: source.policyFile,
    VEILGATE_CONTEXT_DIRS: source.contextFolders?.join(","),
    VEILGATE_ORIGINS: `http://127.0.0.1:${port},http://localhost:${port}`,
    VEILGATE_ENROL_URLS: JSON.stringify(enrolUrls),
    VEILGATE_WALLETS: JSON.stringify(wallets),
    VEILGATE_ISSUER_DID: source.issuerDid,
    VEILGATE_VERIFIER_DID: verifierDid,
    VEILGATE_NETWORKS: localNetworksSetting(rpcUrl, contracts.state),
    VEILGATE_DEVELOPMENT_KEYS: keysFile,
    VEILGATE_GATE_ADDRESS: contracts.gate,
    VEILGATE_CHAIN_ID: String(chainId),
    VEILGATE_RPC_URL: rpcUrl,
    VEILGATE_PASS_KEY: developmentKey(PASS_SIGNER),
    VEILGATE_RELAYER_KEY: developmentKey(RELAYER),
    VEILGATE_STATUS_URLS: source.issuerUrl,
    VEILGATE_FOLLOW_SECONDS: "1",
  };
}
