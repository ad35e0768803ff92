export { parseAddress } from "./addresses.js";
export { decodeCall, selectorOf } from "./calls.js";
export { RollupConnection } from "./connection/rollup-connection.js";
export type { Access, Dispatcher } from "./dispatcher.js";
export { isRefusal, refusal } from "./refusal.js";
export type { AdvanceStatus } from "./rollup-app.js";
export { type PolicyRevisions, type Visitor, WhitelistMirror } from "./snapshot/mirror.js";
export { type PastCount, WhitelistReplay } from "./snapshot/replay.js";
export { createDispatcher } from "./whitelist.js";
