export { chooseGuard, type GuardChoice } from "./compile/choose-guard.js";
export { loadWithImports } from "./contexts/inline-imports.js";
export { type GuardAccess, type GuardRules, readGuardRules } from "./guard/guard-rules.js";
export { needsVerifier } from "./read/needs-verifier.js";
