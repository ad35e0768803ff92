export type { Proof, Prover } from "../wallet/prover.js";
export { type DevelopmentKey, developmentVerificationKeys } from "./development-keys.js";
export { forgeResponse, type SessionRequestMessage } from "./forge-response.js";
export { createSimulatingProver, type SimulatingProverOptions } from "./simulating-prover.js";
export { simulateTransition } from "./state-transition.js";
