export { officialKeys } from "../generated/official-keys.js";
export { createPairingEngine, type PairingEngineOptions } from "./engine.js";
export type * from "./statement.js";
export type * from "./verification-key.js";
export type { RandomSource } from "./weights.js";
