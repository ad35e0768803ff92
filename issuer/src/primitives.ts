// Faster implementations of the primitives that js-sdk uses by default. They give the same results.

export { type BabyJubjubKey, toBabyJubjubKey } from "./identities/baby-jubjub.js";
export { rememberingHasher } from "./merklizing/remembering-hasher.js";
