import { readFile } from "node:fs/promises";
import path from "node:path";
import { knownNetworks, parseRequest, reasonOf, VeilgateError } from "@veilgate/protocol";
import { getAddress, isAddress } from "viem";
import { z } from "zod";
import { encodingOf } from "../encoding.js";
import { projectRoot } from "../folders.js";

const FILE = "networks.json";

const address = z
  .string()
  .refine(isAddress, "expected an address")
  .transform((text) => getAddress(text));
const url = z.url({ protocol: /^https?$/, error: "expected an HTTP or HTTPS URL" });

const networkSchema = z.strictObject({
  rpcUrl: url,
  gate: address,
  chainId: z.int().min(1).optional(),
  validators: z.array(address).default([]),
  verifierDid: z.string().optional(),
  rollupRpc: url.optional(),
  inspect: url.optional(),
});

export type Network = z.output<typeof networkSchema>;

/** A network's settings: the environment's, then the project's networks.json, then what is known of that name. */
export async function readNetwork(name: string, env: NodeJS.ProcessEnv): Promise<Network> {
  const known = knownNetworks[name.replace("-", ":")];
  const fromEnvironment = {
    rpcUrl: env.VEILGATE_RPC_URL,
    gate: env.VEILGATE_GATE_ADDRESS,
    verifierDid: env.VEILGATE_VERIFIER_DID,
  };
  const settings = {
    rpcUrl: known?.rpcUrl,
    chainId: known?.chainId,
    ...Object((await readNetworksFile()).get(name)),
    ...Object.fromEntries(Object.entries(fromEnvironment).filter(([, value]) => value)),
  };
  try {
    return parseRequest(networkSchema, settings, `The network ${name}`);
  } catch (cause) {
    throw new VeilgateError("SETTING_INVALID", reasonOf(cause), {
      hint: `Give it rpcUrl and gate in ${FILE}, or set VEILGATE_RPC_URL and VEILGATE_GATE_ADDRESS.`,
    });
  }
}

async function readNetworksFile(): Promise<Map<string, unknown>> {
  const file = path.join(projectRoot(), FILE);
  const bytes = await readFile(file).catch((error) =>
    error.code === "ENOENT" ? undefined : Promise.reject(error),
  );
  if (!bytes) return new Map();
  try {
    const json: unknown = JSON.parse(new TextDecoder(encodingOf(bytes)).decode(bytes));
    return new Map(Object.entries(z.record(z.string(), z.looseObject({})).parse(json)));
  } catch {
    // The parser's message would quote an RPC's key.
    throw new VeilgateError("SETTING_INVALID", `${file} is not a JSON object of networks by name.`, {
      hint: "JSON has straight quotes, and no comments or trailing commas.",
    });
  }
}
