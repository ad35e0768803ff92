export { chooseGuard, type GuardChoice } from "./compile/choose-guard.js";
export { needsVerifier } from "./read/needs-verifier.js";
