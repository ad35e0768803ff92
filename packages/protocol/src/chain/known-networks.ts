import type { Address } from "viem";

/**
 * A chain on which iden3 has deployed its State contract.
 *
 * @example
 * const needsRpcUrl = (network: KnownNetwork) => network.rpcUrl === undefined;
 */
export interface KnownNetwork {
  chainId: number;
  stateAddress: Address;
  /** The chain's own public endpoint, where it has no other. */
  rpcUrl?: string;
}

/** iden3 deploys its State contract at one address everywhere, except on Polygon PoS and Amoy. */
const stateAddress = "0x3C9acB2205Aa72A05F6D77d708b5Cf85FCa3a896";

/**
 * The chains on which iden3 has deployed its State contract, by the name that a DID gives each. Veilgate reads only
 * those that you configure.
 *
 * @example
 * import { knownNetworks } from "@veilgate/protocol";
 *
 * console.log(knownNetworks["polygon:amoy"]?.chainId); // 80002
 */
export const knownNetworks: Readonly<Record<string, Readonly<KnownNetwork>>> = {
  "privado:main": { chainId: 21000, stateAddress, rpcUrl: "https://rpc-mainnet.privado.id" },
  "privado:test": { chainId: 21001, stateAddress },
  "billions:main": { chainId: 45056, stateAddress, rpcUrl: "https://rpc-mainnet.billions.network" },
  "billions:test": { chainId: 6913, stateAddress, rpcUrl: "https://rpc-testnet.billions.network" },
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

/**
 * The addresses of iden3's two UniversalVerifiers, and of their validators. They are the same on
 * each known network.
 *
 * @example
 * import { knownVerifiers } from "@veilgate/protocol";
 *
 * const { address, validators } = knownVerifiers.current;
 */
export const knownVerifiers: Readonly<
  Record<"current" | "legacy", { address: Address; validators: Address[] }>
> = {
  current: {
    address: "0x2B0D3f664A5EbbfBD76E6cbc2cA9A504a68d2F4F",
    validators: [
      "0x5BD60F3Ef5890260906172EEe1f0a965707791f1",
      "0xec9EF9c4595B46abF2b6A923BD1529081E03fbBB",
      "0xC616963610A5545EF89b373e1fEAE8A1e505FaFF",
      // V3's stable circuit, and the linked circuits: beta, then stable.
      "0x0d78ADDD050a75a94e21eD14d54591933B9B7546",
      "0xfA622418d7aBF33868545732CaD2C2E7ce9B16C8",
      "0xdD889d2cE09579CBddF9Ef3313C37276A41d6Df1",
    ],
  },
  legacy: {
    address: "0xfcc86A79fCb057A8e55C6B853dff9479C3cf607c",
    validators: [
      "0x59B347f0D3dd4B98cc2E056Ee6C53ABF14F8581b",
      "0x27bDFFCeC5478a648f89764E22fE415486A42Ede",
      "0xd179f29d00Cd0E8978eb6eB847CaCF9E2A956336",
    ],
  },
};
