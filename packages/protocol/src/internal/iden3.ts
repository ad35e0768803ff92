// This entry loads no viem, which takes half a second in each of the verifier's threads.
export { isCircuitId, isOnChainCircuit, proofTypeCodes } from "../iden3/circuit-ids.js";
export { type QueryHashes, queryHashesBy } from "../iden3/circuit-query.js";
export {
  authCircuitIds,
  type Circuit,
  canAnswer,
  circuits,
  isAuthCircuitId,
} from "../iden3/circuits.js";
export { didToId, isDid } from "../iden3/did.js";
export { FIELD_ORDER, fromLittleEndian, toJsonInteger, XSD } from "../iden3/field.js";
export { type Identity, identityOf, isGenesisState, type NetworkFlags } from "../iden3/identity.js";
export { linksToMessage, linksToUri } from "../iden3/links.js";
export { MAX_QUERY_VALUES, operatorCodes } from "../iden3/operators.js";
export { integerRanges, isOrdered } from "../iden3/ordered-value.js";
export { parseLink } from "../iden3/parse-link.js";
export { toProofRequest } from "../iden3/proof-request.js";
export {
  AUTHORIZATION_REQUEST,
  AUTHORIZATION_RESPONSE,
  CONTRACT_INVOKE_REQUEST,
  linksToPolicy,
  PLAIN_MESSAGE,
  SUBMIT_LEGACY_BATCH,
  SUBMIT_LEGACY_SINGLE,
  SUBMIT_RESPONSE,
  submitMethodsOf,
  ZK_MESSAGE,
} from "../iden3/wallet-request.js";
export { knownWallets, linkFor, walletsOf } from "../iden3/wallets.js";
