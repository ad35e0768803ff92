export {
  type ChainReader,
  type ChainReaderOptions,
  type ChainReaderStats,
  createChainReader,
  type NetworkHealth,
} from "./chain-reader.js";
export { type KnownNetwork, knownNetworks } from "./known-networks.js";
export type { NetworkOptions } from "./settings.js";
