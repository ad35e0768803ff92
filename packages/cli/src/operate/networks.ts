import { readFile } from "node:fs/promises";
import path from "node:path";
import { knownNetworks, reasonOf, VeilgateError } from "@veilgate/protocol";
import type { DeploymentFile } from "@veilgate/protocol/deployment-file";
import { parseRequest } from "@veilgate/protocol/internal/http";
import { walletsSchema } from "@veilgate/protocol/internal/settings";
import { decodeText } from "@veilgate/protocol/internal/text";
import type { Address } from "viem";
import { z } from "zod";
import { projectRoot } from "../folders.js";
import { readStagingNetwork, STAGING } from "../rehearse/staging-files.js";
import { addressSchema as address, rollupsSchema } from "./rollups-setting.js";

const FILE = "networks.json";

const url = z.url({ protocol: /^https?$/, error: "expected an HTTP or HTTPS URL" });

const baseUrl = url.transform((text) => text.replace(/\/+$/, ""));

/** docs/sync.md and docs/deploy.md describe each. */
const networkSchema = z.strictObject({
  rpcUrl: url,
  gate: address.optional(),
  chainId: z.int().min(1).optional(),
  validators: z.array(address).default([]),
  verifierDid: z.string().optional(),
  rollupRpc: url.optional(),
  inspect: url.optional(),

  verifier: address.optional(),
  passSigner: address.optional(),
  claimer: address.optional(),
  moderator: address.optional(),
  roller: address.optional(),
  rollups: rollupsSchema.optional(),
  nodeRpcUrl: url.optional(),
  epochLength: z.int().min(1).optional(),
  publicRpcUrl: url.optional(),
  gateway: baseUrl.optional(),
  issuer: baseUrl.optional(),
  frontend: baseUrl.optional(),
  unhostedContexts: z.boolean().optional(),
  enrolUrls: z.record(z.string(), url).optional(),
  wallets: walletsSchema.optional(),
  ipfsGateway: baseUrl.optional(),
  walletConnectProjectId: z.string().min(1).optional(),
});

export type Network = z.output<typeof networkSchema>;

/**
 * A network's settings: the environment's, then the project's networks.json, then its deployment file's, then what
 * is known of that name.
 */
export async function readNetwork(
  name: string,
  env: NodeJS.ProcessEnv,
  file: DeploymentFile | undefined,
): Promise<Network> {
  const known = knownNetworks[name.replace("-", ":")];
  const given: Record<string, unknown> = {
    ...(file && settingsIn(file)),
    ...(name === STAGING && (await readStagingNetwork())),
    ...Object((await readNetworksFile()).get(name)),
    ...withoutBlanks({
      rpcUrl: env.VEILGATE_RPC_URL,
      nodeRpcUrl: env.VEILGATE_NODE_RPC_URL,
      gate: env.VEILGATE_GATE_ADDRESS,
      verifierDid: env.VEILGATE_VERIFIER_DID,
    }),
  };
  const { publicRpcUrl = known?.rpcUrl } = given;
  const settings = { rpcUrl: publicRpcUrl, publicRpcUrl, chainId: known?.chainId, ...given };
  try {
    return parseRequest(networkSchema, settings, `The network ${name}`);
  } catch (cause) {
    throw new VeilgateError("SETTING_INVALID", reasonOf(cause), {
      hint: settings.rpcUrl
        ? `Mend its entry in ${FILE}, or the variable that goes before it.`
        : `Give it rpcUrl in ${FILE}, or set VEILGATE_RPC_URL.`,
    });
  }
}

/** An inspect URL that ends in `/inspect` or in an address follows the application through upgrades. */
export function inspectUrlOf(inspect: string, application: Address): string {
  return inspect.replace(/\/inspect(?:\/0x[0-9a-f]{40})?\/?$/i, `/inspect/${application}`);
}

function settingsIn({ deployment, walletConnectProjectId }: DeploymentFile): object {
  const { chainId, verifierDid, rpc, rollupRpc, inspect, gateway, enrolUrls, contracts } = deployment;
  const { wallets, ipfsGateway } = deployment;
  const urls = { publicRpcUrl: rpc, rollupRpc, inspect, gateway, enrolUrls, ipfsGateway };
  const { gate, verifier, inputBox } = contracts;
  const rollups = deployment.rollups && { ...deployment.rollups, inputBox };
  return withoutBlanks({
    ...urls,
    rollups,
    chainId,
    verifierDid,
    gate,
    verifier,
    wallets,
    walletConnectProjectId,
  });
}

function withoutBlanks(settings: object): object {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value));
}

async function readNetworksFile(): Promise<Map<string, unknown>> {
  const file = path.join(projectRoot(), FILE);
  const bytes = await readFile(file).catch((error) =>
    error.code === "ENOENT" ? undefined : Promise.reject(error),
  );
  if (!bytes) return new Map();
  try {
    const json: unknown = JSON.parse(decodeText(bytes));
    return new Map(Object.entries(z.record(z.string(), z.looseObject({})).parse(json)));
  } catch {
    // The parser's message would quote an RPC's key.
    throw new VeilgateError("SETTING_INVALID", `${file} is not a JSON object of networks by name.`, {
      hint: "JSON has straight quotes, and no comments or trailing commas.",
    });
  }
}
