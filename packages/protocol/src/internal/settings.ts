export {
  DID_NETWORKS_FORM,
  type DidNetworks,
  networkFlagsOf,
  parseDidNetworks,
  withPublicNetworks,
} from "../iden3/did-networks.js";
export { walletsSchema } from "../iden3/wallets-schema.js";
