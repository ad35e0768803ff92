export { coreDocuments } from "./documents/core-documents.js";
export { type Issuer, type IssuerOptions, runIssuer, startIssuer } from "./issuer.js";
export type { DevelopmentOptions } from "./parts.js";
