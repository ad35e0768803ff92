import { createHash } from "node:crypto";
import { type RevocationStatusResponse, W3CCredential } from "@0xpolygonid/js-sdk";
import type { IdentityClient, IssuerClient } from "@veilgate/issuer/client";
import { localDidNetwork } from "../identity/local-network.js";
import { type IssuableType, isStandIn, toSubject } from "./credential-types.js";
import { withDefaultExpiry } from "./default-expiry.js";
import { displayNameOf } from "./issuer-keys.js";

/**
 * An identity of the local stack's issuer, under development keys. It signs whatever it is told.
 *
 * @example
 * const listCredentials = (issuer: DevelopmentIssuer) => issuer.api.call("GET", "/credentials");
 */
export interface DevelopmentIssuer {
  did: string;
  /** The issuer's API for this identity. */
  api: IdentityClient;
  /** Gives a signed credential. Unless this is the genesis issuer, it has a Merkle proof in a published state too. */
  issue(holderDid: string, issuable: IssuableType, fields: Record<string, string>): Promise<W3CCredential>;
  /** Issues a credential, and gives the link to its offer, for the holder's wallet to scan. `expiration` is in Unix seconds. */
  offer(
    holderDid: string,
    issuable: IssuableType,
    fields: Record<string, string>,
    expiration?: number,
  ): Promise<string>;
  /** What a wallet fetches to show that a nonce is not revoked. */
  revocationStatus(nonce: bigint): Promise<RevocationStatusResponse>;
}

/** The issuer of this name never publishes a state, so its credentials have a signature and no Merkle proof. */
export const GENESIS_ISSUER = "genesis";

export async function createDevelopmentIssuer(
  client: IssuerClient,
  name: string,
  now: () => number,
): Promise<DevelopmentIssuer> {
  const publishes = name !== GENESIS_ISSUER;
  const { method, blockchain, network } = localDidNetwork;
  const displayName = displayNameOf(name);
  const all = await client.call<{ identifier: string; displayName?: string }[]>("GET", "/v2/identities");
  const kept = all.find((each) => each.displayName === displayName);
  const { identifier: did } =
    kept ??
    (await client.call<{ identifier: string }>("POST", "/v2/identities", {
      didMetadata: { method, blockchain, network, type: publishes ? "ETH" : "BJJ" },
      displayName,
    }));
  const api = client.identity(did);
  if (publishes) await api.publish();
  let issued = kept ? (await api.call<{ meta: { total: number } }>("GET", "/credentials")).meta.total : 0;

  /** Gives the credential's path. */
  async function create(
    holderDid: string,
    issuable: IssuableType,
    fields: Record<string, string>,
    expires?: number,
  ): Promise<string> {
    const request = {
      credentialSubject: { ...toSubject(issuable, fields), id: holderDid },
      credentialSchema: await schemaUrlOf(client, issuable),
      type: issuable.type,
      credentialStatusType: issuable.statusType,
      proofs: publishes ? undefined : ["BJJSignature2021"],
      // So that a type which is not merklized can be given twice with the same fields.
      version: issued++,
    };
    const { id } = await withDefaultExpiry(issuable, { asked: expires, now: now() }, (expiration) =>
      api.call<{ id: string }>("POST", "/credentials", { ...request, expiration }),
    );
    if (publishes) await api.publish();
    return `/credentials/${id}`;
  }

  return {
    did,
    api,
    issue: async (...args) =>
      W3CCredential.fromJSON((await api.call<{ vc: object }>("GET", await create(...args))).vc),
    offer: async (...args) =>
      (await api.call<{ universalLink: string }>("GET", `${await create(...args)}/offer`)).universalLink,
    revocationStatus: (nonce) => api.call("GET", `/credentials/revocation/status/${nonce}`),
  };
}

/** Where no JSON Schema is pinned for a type, the issuer hosts the one that stands in. */
export async function schemaUrlOf(client: IssuerClient, issuable: IssuableType): Promise<string> {
  if (!isStandIn(issuable)) return issuable.schemaUrl;
  const digest = createHash("sha256").update(JSON.stringify(issuable.schema)).digest("hex");
  const document = { name: `development-${digest.slice(0, 16)}.json`, document: issuable.schema };
  return (await client.call<{ url: string }>("POST", "/v2/documents", document)).url;
}
