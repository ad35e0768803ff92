export { simulateTransition } from "./state-transition.js";
