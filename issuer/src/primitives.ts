// Quicker twins of what js-sdk uses by default, with the same results.
export { rememberingHasher } from "./credentials/remembering-hasher.js";
export { type BabyJubjubKey, toBabyJubjubKey } from "./identities/baby-jubjub.js";
