import {
  BjjProvider,
  CredentialStorage,
  CredentialWallet,
  defaultEthConnectionConfig,
  type EthConnectionConfig,
  EthStateStorage,
  IdentityStorage,
  IdentityWallet,
  InMemoryDataSource,
  InMemoryMerkleTreeStorage,
  InMemoryPrivateKeyStore,
  KMS,
  KmsKeyType,
  Sec256k1Provider,
  type W3CCredential,
} from "@0xpolygonid/js-sdk";
import type { Address } from "viem";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";
import type { LocalChain } from "../chain/local-chain.js";
import type { DocumentLoader } from "./documents.js";
import { registerLocalNetwork } from "./local-network.js";

/** What an identity needs to know of the world. */
export interface IdentityWorld {
  chain: LocalChain;
  /** iden3's State contract. */
  state: Address;
  documentLoader: DocumentLoader;
  /** Signs this chain's states, for a proof that goes to another. */
  resolverUrl: string;
}

/** js-sdk's wallets for one party, in memory. */
export interface IdentityStore {
  identities: IdentityWallet;
  credentials: CredentialWallet;
  states: EthStateStorage;
  connection: EthConnectionConfig;
}

const TREE_DEPTH = 40;

export function createIdentityStore({ chain, state, documentLoader }: IdentityWorld): IdentityStore {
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
    credential: new CredentialStorage(new InMemoryDataSource()),
    identity: new IdentityStorage(new InMemoryDataSource(), new InMemoryDataSource()),
    mt: new InMemoryMerkleTreeStorage(TREE_DEPTH),
    states,
  };
  const keys = new InMemoryPrivateKeyStore();
  const kms = new KMS();
  kms.registerKeyProvider(KmsKeyType.BabyJubJub, new BjjProvider(KmsKeyType.BabyJubJub, keys));
  kms.registerKeyProvider(KmsKeyType.Secp256k1, new Sec256k1Provider(KmsKeyType.Secp256k1, keys));
  const credentials = new CredentialWallet(storage);

  /** `addBJJAuthCredential` takes no loader, and would fetch the auth context through this method. */
  class OfflineIdentityWallet extends IdentityWallet {
    override generateIden3SparseMerkleTreeProof(
      ...args: Parameters<IdentityWallet["generateIden3SparseMerkleTreeProof"]>
    ): Promise<W3CCredential[]> {
      if (args[6]) args[6] = { ...args[6], merklizeOpts: { documentLoader } };
      return super.generateIden3SparseMerkleTreeProof(...args);
    }
  }
  return {
    identities: new OfflineIdentityWallet(kms, storage, credentials),
    credentials,
    states,
    connection,
  };
}
