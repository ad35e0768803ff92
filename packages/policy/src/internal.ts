export { needsVerifier } from "./needs-verifier.js";
