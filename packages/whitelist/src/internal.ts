export { type PolicyRevisions, type Visitor, WhitelistMirror } from "./snapshot/mirror.js";
export { type PastCount, WhitelistReplay } from "./snapshot/replay.js";
