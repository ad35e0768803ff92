import type { IdentityClient } from "./issuer-client.js";

export interface AuthCredential {
  id: string;
  keyID: string;
  revNonce: number;
  status: "usable" | "unpublished" | "expired" | "revoked";
  /** Whether it is the one that signs now. */
  signs: boolean;
  /** How many unrevoked, unexpired credentials it has signed. */
  credentials: number;
}

/** Oldest first. */
export function listAuthCredentials(identity: IdentityClient): Promise<AuthCredential[]> {
  return identity.call("GET", "/auth-credentials");
}

/** Adds a key, publishes it, and gives its auth credential's id. It goes on with one that an earlier try left unpublished. */
export async function addSigningKey(identity: IdentityClient): Promise<string> {
  const newest = (await listAuthCredentials(identity)).at(-1);
  // An identity's first key is not one that a rotation added.
  let id = newest?.status === "unpublished" && newest.revNonce !== 0 ? newest.id : undefined;
  if (id === undefined) {
    const key = { keyType: "babyjubJub", name: `rotated-${new Date().toISOString()}` };
    const { id: keyID } = await identity.call<{ id: string }>("POST", "/keys", key);
    // Wallets ask for the key's status in the way that it names, so it keeps the identity's.
    const { credentialStatusType } = await identity.call<{ credentialStatusType: string }>("GET", "");
    ({ id } = await identity.call<{ id: string }>("POST", "/create-auth-credential", {
      keyID,
      credentialStatusType,
    }));
  }
  await identity.publish();
  return id;
}

/** Revokes these keys, and so all that they have signed, and publishes that. */
export async function revokeKeys(identity: IdentityClient, keys: AuthCredential[]): Promise<void> {
  for (const { revNonce } of keys) await identity.call("POST", `/credentials/revoke/${revNonce}`);
  await identity.publish();
}

export interface Rotation {
  id: string;
  revokeOld: boolean;
  status: "adding" | "revoking" | "done";
  /** The id of the new key's auth credential, and the ids of those that it has revoked. */
  added: string;
  revoked: string[];
  /** How many credentials the revoked keys had signed. */
  invalidated: number;
  /** When verifiers stop taking those credentials. */
  effectiveAt?: string;
  createdAt: string;
}
