import type { Chain } from "viem";

/** The chains with iden3's contracts whose coin is not ether: Polygon, BNB and Redbelly, each with its testnet. */
const coins: Record<number, string> = {
  137: "POL",
  80002: "POL",
  56: "BNB",
  97: "tBNB",
  151: "RBNT",
  153: "RBNT",
};

/** The coin in which the dApp's chain takes its fees. A client's `chain` counts only if it is that chain. */
export function coinOf(chainId: number, ofClient: Chain | undefined): string {
  return coins[chainId] ?? (ofClient?.id === chainId ? ofClient.nativeCurrency.symbol : "ETH");
}
