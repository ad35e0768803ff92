export { type Issuer, type IssuerOptions, startIssuer } from "./issuer.js";
export type { DevelopmentOptions } from "./parts.js";
