import {
  type CredentialRequest,
  CredentialStatusType,
  type RevocationStatusResponse,
  type TreeState,
  type W3CCredential,
} from "@0xpolygonid/js-sdk";
import { ZERO_HASH } from "@iden3/js-merkletree";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { JsonRpcProvider, Wallet } from "ethers";
import { type Hex, hexToBytes } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { LOCAL_CHAIN_ID } from "../chain/anvil.js";
import { developmentKey } from "../chain/local-chain.js";
import { createIdentityStore, type IdentityWorld } from "../identity/identity-store.js";
import { didOfAccount, localNetwork } from "../identity/local-network.js";
import { createQueue } from "../system/queue.js";
import { type IssuableType, toSubject } from "./credential-types.js";

/** Signs whatever it is told, under development keys. */
export interface DevelopmentIssuer {
  did: string;
  /** Gives a credential that has both a signature and a Merkle proof, in a state that is published. */
  issue(holderDid: string, issuable: IssuableType, fields: Record<string, string>): Promise<W3CCredential>;
  /** What a wallet fetches to show that a nonce is not revoked. */
  revocationStatus(nonce: bigint): Promise<RevocationStatusResponse>;
}

const accountOf = (name: string): string => `issuer/${name}`;

/** It depends on the name alone, so a policy can be compiled before there is a chain. */
export function developmentIssuerDid(name: string): string {
  return didOfAccount(privateKeyToAddress(developmentKey(accountOf(name))));
}

/** Its identity is controlled by an Ethereum account, so it publishes states with no proof. */
export async function createDevelopmentIssuer(
  world: IdentityWorld,
  { name, statusUrl }: { name: string; statusUrl: string },
): Promise<DevelopmentIssuer> {
  const { identities } = createIdentityStore(world);
  const key = developmentKey(accountOf(name));
  await world.chain.account(accountOf(name));
  // With its cache, ethers would give two quick transactions one nonce.
  const providerOptions = { cacheTimeout: -1, staticNetwork: true, pollingInterval: 25, batchMaxCount: 1 };
  const signer = new Wallet(key, new JsonRpcProvider(world.chain.url, LOCAL_CHAIN_ID, providerOptions));
  // A new object each time, since js-sdk writes its nonce into it.
  const revocation = (): CredentialRequest["revocationOpts"] => ({
    type: CredentialStatusType.SparseMerkleTreeProof,
    id: statusUrl,
  });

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
  const seed = hexToBytes(developmentKey(`${accountOf(name)}/signing`));
  await identities.addBJJAuthCredential(did, empty, true, signer, { seed, revocationOpts: revocation() });

  async function issue(
    holderDid: string,
    issuable: IssuableType,
    fields: Record<string, string>,
  ): Promise<W3CCredential> {
    const request: CredentialRequest = {
      credentialSchema: issuable.schemaUrl,
      type: issuable.type,
      credentialSubject: { ...toSubject(issuable, fields), id: holderDid },
      revocationOpts: revocation(),
    };
    const credential = await identities
      .issueCredential(did, request, {
        documentLoader: async (url) =>
          url === issuable.schemaUrl
            ? { documentUrl: url, document: issuable.schema }
            : world.documentLoader(url),
      })
      .catch((cause) => {
        throw new VeilgateError(
          "CREDENTIAL_INVALID",
          `The credential is not a valid ${issuable.type}. ${reasonOf(cause)}`,
        );
      });
    const { oldTreeState } = await identities.addCredentialsToMerkleTree([credential], did);
    const hash = (await identities.transitState(did, oldTreeState, false, signer)) as Hex;
    await identities.generateIden3SparseMerkleTreeProof(did, [credential], hash);
    return credential;
  }

  async function revocationStatus(nonce: bigint): Promise<RevocationStatusResponse> {
    const { proof, treeState } = await identities.generateNonRevocationMtpWithNonce(did, nonce);
    const issuer = {
      state: treeState.state.hex(),
      claimsTreeRoot: treeState.claimsRoot.hex(),
      revocationTreeRoot: treeState.revocationRoot.hex(),
      rootOfRoots: treeState.rootOfRoots.hex(),
    };
    return { issuer, mtp: proof.toJSON() };
  }

  // One at a time, so that a status never comes from a state that is not published yet.
  const queue = createQueue();
  return {
    did: did.string(),
    issue: (...args) => queue(() => issue(...args)),
    revocationStatus: (nonce) => queue(() => revocationStatus(nonce)),
  };
}
