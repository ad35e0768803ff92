export { explainRevert } from "./chain/explain-revert.js";
export { countInputs, type InputLogOptions, type LoggedInput } from "./chain/input-log.js";
export { type KnownNetwork, knownNetworks, knownVerifiers } from "./chain/known-networks.js";
export { readTransactionFate, type SentTransaction, type TransactionFate } from "./chain/sent-transaction.js";
export {
  type ContractCall,
  inputIndexOf,
  type Patience,
  type SigningClient,
  transact,
} from "./chain/transactions.js";
export { type ErrorCode, type ErrorDetails, type ErrorJson, reasonOf, VeilgateError } from "./errors.js";
export { type BatchedPass, type PassHolder, packPass, unpackPass } from "./gate/batched-pass.js";
export {
  applicationAbi,
  type Deployment,
  gateUserAbi,
  inputBoxAbi,
  legacyVerifierAbi,
  outputsAbi,
  universalVerifierAbi,
} from "./gate/contracts.js";
export type { PinnedPolicy } from "./gate/gate-reader.js";
export { requireGateVersion } from "./gate/gate-version.js";
export { decodeRules, type MachineQuery, type MachineRules } from "./gate/machine-rules.js";
export { type Pass, type SignedPass, toPassTypedData } from "./gate/pass.js";
export { admit, admitWithPass, executeOutput, sendInput, validateOutput } from "./gate/user-actions.js";
export {
  openVerifier,
  type StoredRequest,
  type VerifierGeneration,
  type VerifierReader,
} from "./gate/verifier-reader.js";
export type {
  NewSession,
  PolicyDescription,
  PolicyMatch,
  QueryResult,
  RelayState,
  RequestLinks,
  SessionOutcome,
  SessionRequest,
  SessionState,
  TokenClaims,
} from "./gateway/gateway-api.js";
export {
  createGatewayClient,
  type GatewayClient,
  type GatewayClientOptions,
} from "./gateway/gateway-client.js";
export { type FetchLimits, fetchJson } from "./http/bounded-fetch.js";
export type { EnrolmentView } from "./http/enrolment-api.js";
export type { AuthCircuitId, CircuitId, ProofType, Route } from "./iden3/circuits.js";
export type { CompiledRequest, RequestedQuery } from "./iden3/compiled-request.js";
export { didOfVerifier } from "./iden3/did.js";
export type { Links } from "./iden3/links.js";
export type { Operator } from "./iden3/operators.js";
export {
  buildContractInvokeRequest,
  type ContractInvokeRequest,
  type SubmitOptions,
} from "./iden3/wallet-request.js";
export type { IdentityWallet, WalletChoice } from "./iden3/wallets.js";
export { asWritten, type Comparison } from "./policy/as-written.js";
export type { FrozenCondition, FrozenQuery } from "./policy/frozen-query.js";
export type {
  CompiledCondition,
  CompiledField,
  CompiledPolicy,
  CompiledProject,
  CompiledQuery,
  Following,
  ProofRequest,
  QueryOption,
  QueryScalar,
  QueryValue,
  TitledProofRequest,
  WalletQuery,
} from "./policy/policy.js";
export type {
  Admission,
  AdmittedCount,
  EndedAdmission,
  PolicyList,
  PolicySummary,
  SavedStatePage,
  WhitelistStatus,
} from "./rollup/inspect.js";
export { knownRollups, type RollupsContracts } from "./rollup/known-rollups.js";
export type {
  Claims,
  Examiner,
  ForwardedProof,
  MachineVerifier,
  Submission,
} from "./rollup/machine-verifier.js";
export {
  addressRelayV1,
  type Deposit,
  decodeDeposit,
  isPortal,
  type PortalAddresses,
  portals,
  portalsOf,
  portalsV1,
} from "./rollup/portals.js";
export { findReclaims, type Reclaim, readDecidingReclaim } from "./rollup/reclaims.js";
export {
  createRollupClient,
  type InputResult,
  type OutputRow,
  type RollupClient,
  type RollupClientOptions,
  type RollupOutput,
  toRollupOutput,
} from "./rollup/rollup-client.js";
export {
  decodeRefusal,
  encodeReport,
  gateInputsAbi,
  noticesAbi,
  publicInputsAbi,
  type RefusalReport,
} from "./rollup/rollup-messages.js";
