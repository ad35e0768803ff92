export { resolveNetwork } from "./chain/settings.js";
export { issuanceDateField } from "./checks/condition.js";
export { examine } from "./examine.js";
export { type FollowedCredential, followedCredentialsOf } from "./followed-credentials.js";
export { createPairingEngine } from "./groth16/engine.js";
export { loadMcl } from "./groth16/mcl.js";
export { defaultLimits } from "./limits.js";
export { type Poseidon, poseidonOn } from "./poseidon/poseidon.js";
