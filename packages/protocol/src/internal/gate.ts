export { MAX_BATCHED_PASSES, toBatchTypedData } from "../gate/batched-pass.js";
export { advanceAbi, gateRoutes } from "../gate/contracts.js";
export { readPinnedPolicy, readProof, readProvedAt } from "../gate/gate-reader.js";
export { readGateVersion, requireBackendVersion } from "../gate/gate-version.js";
export { encodeRules, layoutOf, MAX_MACHINE_QUERIES, MAX_RULES_BYTES } from "../gate/machine-rules.js";
export { PASS_LIFETIME, passDomainOf, toPassStruct } from "../gate/pass.js";
export { decodeRequestMetadata, encodeRequestMetadata } from "../gate/request-metadata.js";
export { answers } from "../gate/verifier-reader.js";
export { toVoidTypedData } from "../gate/void-passes.js";
