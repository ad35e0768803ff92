import type { CredentialRequest, IdentityWallet, TreeState, W3CCredential } from "@0xpolygonid/js-sdk";
import type { DID } from "@iden3/js-iden3-core";
import { ZERO_HASH } from "@iden3/js-merkletree";
import { JsonRpcProvider, Wallet } from "ethers";
import { type Hex, hexToBytes } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";
import { developmentKey, type LocalChain } from "../chain/local-chain.js";
import { didOfAccount, localNetwork } from "../identity/local-network.js";

export interface IssuerIdentity {
  did: DID;
  /** Publishes a state that holds the credential, and adds the Merkle proof to it. */
  publish?: (credential: W3CCredential) => Promise<void>;
}

export interface IssuerIdentityOptions {
  name: string;
  identities: IdentityWallet;
  chain: LocalChain;
  revocation(): CredentialRequest["revocationOpts"];
}

const accountOf = (name: string): string => `issuer/${name}`;
const signingSeed = (name: string): Uint8Array => hexToBytes(developmentKey(`${accountOf(name)}/signing`));

/** A publishing issuer's DID depends on its name alone, so a policy can be compiled before there is a chain. */
export function developmentIssuerDid(name: string): string {
  return didOfAccount(privateKeyToAddress(developmentKey(accountOf(name))));
}

/** An Ethereum account controls it, so it publishes states with no proof. */
export async function createPublishingIdentity(options: IssuerIdentityOptions): Promise<IssuerIdentity> {
  const { name, identities, chain, revocation } = options;
  const key = developmentKey(accountOf(name));
  await chain.account(accountOf(name));
  // With its cache, ethers would give two quick transactions one nonce.
  const providerOptions = { cacheTimeout: -1, staticNetwork: true, pollingInterval: 25, batchMaxCount: 1 };
  const signer = new Wallet(key, new JsonRpcProvider(chain.url, LOCAL_CHAIN_ID, providerOptions));
  const { did } = await identities.createEthereumBasedIdentity({
    ...localNetwork,
    seed: hexToBytes(key),
    createBjjCredential: false,
    revocationOpts: revocation(),
  });
  const empty: TreeState = {
    state: ZERO_HASH,
    claimsRoot: ZERO_HASH,
    revocationRoot: ZERO_HASH,
    rootOfRoots: ZERO_HASH,
  };
  await identities.addBJJAuthCredential(did, empty, true, signer, {
    seed: signingSeed(name),
    revocationOpts: revocation(),
  });
  return {
    did,
    async publish(credential: W3CCredential): Promise<void> {
      const { oldTreeState } = await identities.addCredentialsToMerkleTree([credential], did);
      const hash = (await identities.transitState(did, oldTreeState, false, signer)) as Hex;
      await identities.generateIden3SparseMerkleTreeProof(did, [credential], hash);
    },
  };
}

/** Its DID comes from its first state, which holds its key, so the chain need never hear of it. */
export async function createGenesisIdentity(options: IssuerIdentityOptions): Promise<IssuerIdentity> {
  const { name, identities, revocation } = options;
  const { did } = await identities.createIdentity({
    ...localNetwork,
    seed: signingSeed(name),
    revocationOpts: revocation(),
  });
  return { did };
}
