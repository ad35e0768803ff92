export * from "./find-validators.js";
export * from "./gate.js";
export * from "./generated/gate.js";
export * from "./pass-digest.js";
export * from "./register-policy.js";
export * from "./request-params.js";
export * from "./sync.js";
export { termsOf } from "./terms.js";
