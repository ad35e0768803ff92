export { parseGateAddress } from "./addresses.js";
export type { Handler, HandlerResult } from "./input-router.js";
export type { InspectRoute } from "./inspect-router.js";
export type { AdvanceMetadata, AdvanceRequest, Input, RollupApp } from "./rollup-app.js";
export {
  createWhitelist,
  type GuardedCall,
  type GuardedInput,
  type Whitelist,
  type WhitelistOptions,
} from "./whitelist.js";
