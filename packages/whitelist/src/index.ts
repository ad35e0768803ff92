export { parseGateAddress } from "./addresses.js";
export type { RefundReport } from "./deposits/refunds.js";
export {
  erc20Voucher,
  erc721Voucher,
  erc1155Voucher,
  etherVoucher,
  type VoucherContext,
} from "./deposits/vouchers.js";
export type { Handler, HandlerResult } from "./input-router.js";
export type { InspectRoute } from "./inspect-router.js";
export type { AdvanceMetadata, AdvanceRequest, Input, RollupApp, Voucher } from "./rollup-app.js";
export type { GuardedCall, GuardedDeposit, GuardedInput, OpenCall, Whitelist } from "./types.js";
export { createWhitelist, type WhitelistOptions } from "./whitelist.js";
