export { type Broadcast, broadcast } from "../chain/broadcast.js";
export { isDevelopmentAccount, LOCAL_CHAIN_ID } from "../chain/development-accounts.js";
export { findInput, readInputLog } from "../chain/input-log.js";
export { type BlockRange, scanLogs } from "../chain/log-scan.js";
export { classifyRpcFailure, type RpcFailure } from "../chain/rpc-failure.js";
export { type RpcOptions, readRetryAfterMs, rpcTransport } from "../chain/rpc-transport.js";
export { recordSent } from "../chain/sent-transaction.js";
export { requireMined, waitForFate, waitForReceipt } from "../chain/transactions.js";
