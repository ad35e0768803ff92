export type { RollupApplication } from "./chain/cartesi-contracts.js";
export type { Iden3Contracts } from "./chain/iden3-contracts.js";
export type { LocalChain } from "./chain/local-chain.js";
export type { DevelopmentIssuer } from "./issuer/development-issuer.js";
export type { LocalNode } from "./node/local-node.js";
export { ensureProvingKeys, type ProvingKeysOptions } from "./proving-keys/key-cache.js";
export { type DevelopmentKey, developmentVerificationKeys } from "./simulator/development-keys.js";
export {
  type LocalStack,
  type LocalStackOptions,
  type StackInfo,
  startLocalStack,
} from "./stack/local-stack.js";
export type { Issuance, People } from "./stack/people.js";
export type { CredentialSummary, ScanResult } from "./wallet/api-types.js";
export type { DevelopmentWallet, ScanOptions } from "./wallet/development-wallet.js";
export type { RespondOptions, WalletResponse } from "./wallet/respond.js";
