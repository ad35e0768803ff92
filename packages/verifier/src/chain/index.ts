export { type KnownNetwork, knownNetworks } from "@veilgate/protocol";
export {
  type ChainReader,
  type ChainReaderOptions,
  type ChainReaderStats,
  createChainReader,
  type NetworkHealth,
} from "./chain-reader.js";
export type { NetworkOptions } from "./settings.js";
