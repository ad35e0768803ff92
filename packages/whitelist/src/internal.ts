export { type Visitor, WhitelistMirror } from "./snapshot/mirror.js";
