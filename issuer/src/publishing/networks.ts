import { registerDidMethodNetwork } from "@iden3/js-iden3-core";
import { VeilgateError } from "@veilgate/protocol";
import { rpcTransport } from "@veilgate/protocol/internal/chain";
import { networksOf, usingNetworks } from "@veilgate/service";
import { resolveNetwork } from "@veilgate/verifier/internal";
import { type Address, createPublicClient, type PublicClient } from "viem";
import type { Settings } from "../settings.js";

/** Where an identity's states are published. */
export interface StateChain {
  client: PublicClient;
  chainId: number;
  stateAddress: Address;
}

export interface Networks {
  /** As in a DID: `polygon:amoy`. */
  names: string[];
  chainOf(did: string): StateChain;
}

/** It calls nothing until a chain is used. */
export function openNetworks(settings: Settings): Networks {
  const chains = new Map<string, StateChain>();
  for (const [name, options] of Object.entries(networksOf(settings))) {
    const { rpcUrl, chainId, stateAddress } = usingNetworks(() => resolveNetwork(name, options));
    const [blockchain = "", network = ""] = name.split(":");
    const { networkFlag, method = "iden3", methodByte } = options;
    if (networkFlag) {
      usingNetworks(() => registerDidMethodNetwork({ method, methodByte, blockchain, network, networkFlag }));
    }
    const client = createPublicClient({
      transport: rpcTransport(rpcUrl, { timeoutMs: 5000, patienceMs: 5000 }),
      cacheTime: 0,
    });
    chains.set(name, { client, chainId, stateAddress });
  }
  return {
    names: [...chains.keys()],
    chainOf(did) {
      const name = did.split(":").slice(2, 4).join(":");
      const chain = chains.get(name);
      if (!chain) throw new VeilgateError("PUBLISH_FAILED", `VEILGATE_NETWORKS no longer has ${name}.`);
      return chain;
    },
  };
}
