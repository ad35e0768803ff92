// These stand apart from the rest of iden3/, since they load Poseidon's large tables.
export { toV2Statement, type V3Statement } from "../iden3/circuit-query.js";
export {
  hashLinkedCondition,
  hashOnChainQuery,
  hashV2Statement,
  hashV3Statement,
} from "../iden3/query-hashes.js";
export {
  foldRevocationProof,
  hashState,
  NONCE_BITS,
  pathOfNonce,
  type RevocationProof,
  type Subtree,
} from "../iden3/revocation-proof.js";
export { fitsDatatype, hashBytes, toFieldElement } from "../iden3/typed-value.js";
