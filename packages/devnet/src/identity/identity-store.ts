import {
  CredentialStorage,
  CredentialWallet,
  defaultEthConnectionConfig,
  type EthConnectionConfig,
  EthStateStorage,
  type IDataStorage,
  IdentityStorage,
  IdentityWallet,
  InMemoryDataSource,
  InMemoryMerkleTreeStorage,
  KMS,
  KmsKeyType,
} from "@0xpolygonid/js-sdk";
import type { Address } from "viem";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";
import type { LocalChain } from "../chain/local-chain.js";
import type { WalletSources } from "../keep/kept-wallets.js";
import type { StackClock } from "../rehearsal/clock.js";
import type { DocumentLoader } from "./documents.js";
import { QuickKeyProvider } from "./key-provider.js";
import { registerLocalNetwork } from "./local-network.js";

/** What an identity needs to know of the world. */
export interface IdentityWorld {
  chain: LocalChain;
  /** iden3's State contract. */
  state: Address;
  documentLoader: DocumentLoader;
  /** Signs this chain's states, for a proof that goes to another. */
  resolverUrl: string;
  /** The local stack's issuer. */
  issuerUrl: string;
  clock: StackClock;
  /** Where wallets are kept, if they are. */
  walletFolder?: string | undefined;
}

/** js-sdk's wallets for one party, in memory. */
export interface IdentityStore {
  identities: IdentityWallet;
  credentials: CredentialWallet;
  states: EthStateStorage;
  connection: EthConnectionConfig;
}

const TREE_DEPTH = 40;

/** One party's storage, in memory, over the local chain's State contract. */
export function createStorage(
  { chain, state }: Pick<IdentityWorld, "chain" | "state">,
  kept?: WalletSources,
): {
  storage: IDataStorage & { states: EthStateStorage };
  connection: EthConnectionConfig;
} {
  registerLocalNetwork();
  const connection = {
    ...defaultEthConnectionConfig,
    url: chain.url,
    contractAddress: state,
    chainId: LOCAL_CHAIN_ID,
  };
  // With its cache, it would prove against GIST roots that have been replaced.
  const states = new EthStateStorage(connection, { disableCache: true });
  const storage = {
    credential: new CredentialStorage(kept?.credentials ?? new InMemoryDataSource()),
    identity: new IdentityStorage(new InMemoryDataSource(), kept?.profiles ?? new InMemoryDataSource()),
    mt: new InMemoryMerkleTreeStorage(TREE_DEPTH),
    states,
  };
  return { storage, connection };
}

export function createIdentityStore(world: IdentityWorld, kept?: WalletSources): IdentityStore {
  const { storage, connection } = createStorage(world, kept);
  const kms = new KMS();
  kms.registerKeyProvider(KmsKeyType.BabyJubJub, new QuickKeyProvider());
  const credentials = new CredentialWallet(storage);
  return {
    identities: new IdentityWallet(kms, storage, credentials),
    credentials,
    states: storage.states,
    connection,
  };
}
