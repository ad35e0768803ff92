export { ensureProvingKeys, type ProvingKeysOptions, provingKeysFolder } from "./key-cache.js";
