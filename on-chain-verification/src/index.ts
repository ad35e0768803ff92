export * from "./gate.js";
export * from "./generated/gate.js";
export * from "./pass-digest.js";
export * from "./register-policy.js";
export * from "./request-params.js";
