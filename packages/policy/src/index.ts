export { type CheckOptions, checkPolicyFile, type Findings } from "./check/check-project.js";
export type { Warning } from "./check/warnings.js";
export { type CompileOptions, compileProject, loadProject } from "./compile/compile-project.js";
export { compileQueryList } from "./compile/compile-query-list.js";
export { type CompileRequestOptions, compileRequest } from "./compile/compile-request.js";
export { type ContextOptions, type ContextStore, openContexts } from "./contexts/context-store.js";
export {
  type CredentialField,
  type CredentialType,
  describeCredentialType,
} from "./contexts/credential-type.js";
export { findPolicyFile } from "./read/policy-file.js";
