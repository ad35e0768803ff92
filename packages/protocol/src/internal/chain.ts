export { type Broadcast, broadcast } from "../chain/broadcast.js";
export { isDevelopmentAccount, LOCAL_CHAIN_ID } from "../chain/development-accounts.js";
export { findInput, readInputLog } from "../chain/input-log.js";
export { waitForReceipt } from "../chain/transactions.js";
