import type { Chain } from "viem";
import type { Settings } from "../settings";

export function chainOf({ deployment, development }: Settings): Chain {
  return {
    id: deployment.chainId,
    name: development ? "Local chain" : `Chain ${deployment.chainId}`,
    nativeCurrency: { name: "Ether", symbol: "ETH", decimals: 18 },
    rpcUrls: { default: { http: [deployment.rpc] } },
  };
}
