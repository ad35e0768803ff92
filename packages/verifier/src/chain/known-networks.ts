import type { Address } from "viem";

export interface KnownNetwork {
  chainId: number;
  stateAddress: Address;
  /** The chain's own public endpoint, where it has no other. */
  rpcUrl?: string;
}

/** iden3 deploys its State contract at one address everywhere, except on Polygon PoS and Amoy. */
const stateAddress = "0x3C9acB2205Aa72A05F6D77d708b5Cf85FCa3a896";

/** iden3's deployments, by the name that a DID gives each network. None is read unless it is configured. */
export const knownNetworks: Readonly<Record<string, Readonly<KnownNetwork>>> = {
  "privado:main": { chainId: 21000, stateAddress, rpcUrl: "https://rpc-mainnet.privado.id" },
  "privado:test": { chainId: 21001, stateAddress },
  "billions:main": { chainId: 45056, stateAddress },
  "billions:test": { chainId: 6913, stateAddress },
  "polygon:main": { chainId: 137, stateAddress: "0x624ce98D2d27b20b8f8d521723Df8fC4db71D79D" },
  "polygon:amoy": { chainId: 80002, stateAddress: "0x1a4cC30f2aA0377b0c3bc9848766D90cb4404124" },
  "polygon:zkevm": { chainId: 1101, stateAddress },
  "polygon:cardona": { chainId: 2442, stateAddress },
  "eth:main": { chainId: 1, stateAddress },
  "eth:sepolia": { chainId: 11155111, stateAddress },
  "linea:main": { chainId: 59144, stateAddress },
  "linea:sepolia": { chainId: 59141, stateAddress },
  "base:main": { chainId: 8453, stateAddress },
  "base:sepolia": { chainId: 84532, stateAddress },
  "bnb:main": { chainId: 56, stateAddress },
  "bnb:test": { chainId: 97, stateAddress },
};
