// Faster implementations of the primitives that js-sdk uses by default. They give the same results.
export { rememberingHasher } from "./credentials/remembering-hasher.js";
export { type BabyJubjubKey, toBabyJubjubKey } from "./identities/baby-jubjub.js";
