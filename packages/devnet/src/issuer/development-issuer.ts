import {
  type CredentialRequest,
  CredentialStatusType,
  type RevocationStatusResponse,
  type W3CCredential,
} from "@0xpolygonid/js-sdk";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { createIdentityStore, type IdentityWorld } from "../identity/identity-store.js";
import { createQueue } from "../system/queue.js";
import { type IssuableType, toSubject } from "./credential-types.js";
import { createGenesisIdentity, createPublishingIdentity } from "./issuer-identity.js";

/** Signs whatever it is told, under development keys. */
export interface DevelopmentIssuer {
  did: string;
  /** Gives a signed credential. Unless this is the genesis issuer, it has a Merkle proof in a published state too. */
  issue(holderDid: string, issuable: IssuableType, fields: Record<string, string>): Promise<W3CCredential>;
  /** What a wallet fetches to show that a nonce is not revoked. */
  revocationStatus(nonce: bigint): Promise<RevocationStatusResponse>;
}

/** The issuer of this name never publishes a state, so its credentials have a signature and no Merkle proof. */
export const GENESIS_ISSUER = "genesis";

export async function createDevelopmentIssuer(
  world: IdentityWorld,
  { name, statusUrl }: { name: string; statusUrl: string },
): Promise<DevelopmentIssuer> {
  const { identities } = createIdentityStore(world);
  // A new object each time, since js-sdk writes its nonce into it.
  const revocation = (): CredentialRequest["revocationOpts"] => ({
    type: CredentialStatusType.SparseMerkleTreeProof,
    id: statusUrl,
  });
  const create = name === GENESIS_ISSUER ? createGenesisIdentity : createPublishingIdentity;
  const { did, publish } = await create({ name, identities, revocation, chain: world.chain });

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
    await publish?.(credential);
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
