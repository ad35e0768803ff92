import { z } from "zod";
import { knownNetworks } from "../chain/known-networks.js";
import type { NetworkFlags } from "./identity.js";

const described = z
  .strictObject({
    rpcUrl: z.string(),
    chainId: z.int(),
    stateAddress: z.string(),
    batchSize: z.int(),
    networkFlag: z.int().min(1).max(255),
    method: z.string().regex(/^(?!(?:iden3|polygonid)$)[a-z0-9]+$/),
    // 1 and 2 are iden3's own methods, and 255 stands for every other kind of DID.
    methodByte: z.int().min(3).max(254),
  })
  .partial()
  .refine(({ method, methodByte, networkFlag }) =>
    method === undefined ? methodByte === undefined : methodByte !== undefined && networkFlag !== undefined,
  );

/** `VEILGATE_NETWORKS`: how to reach each network, by the name that a DID gives it. */
export type DidNetworks = Record<string, z.output<typeof described>>;

export const DID_NETWORKS_FORM =
  'JSON such as {"polygon:amoy": "URL"}, or with {rpcUrl, chainId, stateAddress, networkFlag} for the URL. ' +
  "A DID method of its own also needs method and methodByte (3 to 254)";

export function parseDidNetworks(text: string): DidNetworks {
  const network = z.union([z.string().transform((rpcUrl) => ({ rpcUrl })), described]);
  return z.record(z.string(), network).parse(JSON.parse(text));
}

/** Adds the chains on which Privado ID and Billions keep their holders, each of which has a public endpoint. */
export function withPublicNetworks(networks: DidNetworks): DidNetworks {
  const open = Object.keys(knownNetworks).filter((name) => knownNetworks[name]?.rpcUrl);
  return { ...Object.fromEntries(open.map((name) => [name, {}])), ...networks };
}

export function networkFlagsOf(networks: DidNetworks): NetworkFlags {
  return Object.fromEntries(
    Object.entries(networks).flatMap(([name, { networkFlag, method, methodByte }]) => {
      if (!networkFlag) return [];
      return [[name, method && methodByte ? { networkFlag, method, methodByte } : networkFlag]];
    }),
  );
}
