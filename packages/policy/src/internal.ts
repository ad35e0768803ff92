export { needsVerifier } from "./read/needs-verifier.js";
