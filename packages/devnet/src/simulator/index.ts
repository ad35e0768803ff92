export { simulateProof } from "./simulate-proof.js";
export { simulateTransition } from "./state-transition.js";
