export { parseGateAddress } from "./addresses.js";
export type { Handler, HandlerResult } from "./input-router.js";
export type { InspectRoute } from "./inspect-router.js";
export type { RefundReport } from "./refunds.js";
export type { AdvanceMetadata, AdvanceRequest, Input, RollupApp, Voucher } from "./rollup-app.js";
export {
  createWhitelist,
  type GuardedCall,
  type GuardedDeposit,
  type GuardedInput,
  type Whitelist,
  type WhitelistOptions,
} from "./whitelist.js";
