export { coreDocuments } from "./documents/core-documents.js";
export { runIssuer } from "./issuer.js";
