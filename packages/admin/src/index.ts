export type * as Answer from "./answers.js";
export type { Operations, RequestOf } from "./operations.js";
export { type AdminServer, startAdminServer } from "./server.js";
