// The part of the index that needs no viem, which takes half a second to load in each of the verifier's threads.
export * from "./as-written.js";
export * from "./circuits.js";
export * from "./compiled-request.js";
export * from "./did.js";
export * from "./errors.js";
export * from "./field.js";
export * from "./operators.js";
export * from "./policy.js";
export * from "./wallet-request.js";
