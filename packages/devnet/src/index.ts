export { type Anvil, LOCAL_CHAIN_ID, startAnvil } from "./chain/anvil.js";
export {
  deployApplication,
  installInputBox,
  installPortals,
  type RollupApplication,
} from "./chain/cartesi-contracts.js";
export { deployIden3, type Iden3Contracts, type Iden3Options, verifierAbi } from "./chain/iden3-contracts.js";
export { connectLocalChain, developmentKey, type LocalChain } from "./chain/local-chain.js";
export { createDocumentLoader, type DocumentLoader } from "./identity/documents.js";
export { didOfAccount, LOCAL_ID_TYPE, localDidNetwork, localNetwork } from "./identity/local-network.js";
export { type DevelopmentIssuer, GENESIS_ISSUER } from "./issuer/development-issuer.js";
export { developmentIssuerDid } from "./issuer/issuer-keys.js";
export type { BackendOptions } from "./node/backend-host.js";
export { type LocalNode, type LocalNodeOptions, startLocalNode } from "./node/local-node.js";
export * from "./simulator/index.js";
export {
  type LocalStack,
  type LocalStackOptions,
  type StackInfo,
  startLocalStack,
} from "./stack/local-stack.js";
export type { Issuance, People } from "./stack/people.js";
export type { CredentialSummary, HolderSummary, ScanResult } from "./wallet/api-types.js";
export type { DevelopmentWallet, ScanOptions } from "./wallet/development-wallet.js";
export { encodeProof, toSolidityPoints } from "./wallet/encode-proof.js";
export type { RespondOptions, WalletResponse } from "./wallet/respond.js";
