import type { ValidVerdict } from "./verdict.js";

/** A credential on which access depends. Its issuer and its nonce name it. */
export interface FollowedCredential {
  /** The issuer's DID. */
  issuer: string;
  nonce: bigint;
  /** Unix seconds. Only where the policy follows the expiry. */
  expiresAt?: number;
}

/** The credentials behind a verdict, each once. There are none unless its policy follows them. */
export function followedCredentialsOf({ followed = [] }: ValidVerdict): FollowedCredential[] {
  return followed.map((credential) => ({ ...credential, nonce: BigInt(credential.nonce) }));
}
