import type { Chain } from "viem";
import * as chains from "viem/chains";
import type { Settings } from "../settings";

const ETHER = { name: "Ether", symbol: "ETH", decimals: 18 };

/** The deployment's chain, with its name and coin from viem's list. That list is large, so the gate page loads it late. */
export function chainOf({ deployment, development }: Pick<Settings, "deployment" | "development">): Chain {
  const { chainId: id, rpc } = deployment;
  const known = Object.values<Chain>(chains).find((chain) => chain.id === id);
  return {
    id,
    name: development ? "Local chain" : (known?.name ?? `Chain ${id}`),
    nativeCurrency: known?.nativeCurrency ?? ETHER,
    rpcUrls: { default: { http: [rpc] } },
  };
}
