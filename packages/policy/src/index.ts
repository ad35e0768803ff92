export { type CheckOptions, checkPolicyFile, type Findings } from "./check-project.js";
export { type CompileOptions, compileProject, loadProject } from "./compile-project.js";
export { compileQueryList } from "./compile-query-list.js";
export { type CompileRequestOptions, compileRequest } from "./compile-request.js";
export { type ContextOptions, type ContextStore, openContexts } from "./context-store.js";
export { type CredentialField, type CredentialType, describeCredentialType } from "./credential-type.js";
export { findPolicyFile } from "./policy-file.js";
export type { Warning } from "./warnings.js";
