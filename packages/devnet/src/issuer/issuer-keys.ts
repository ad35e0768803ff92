import { hexToBytes } from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { developmentKey } from "../chain/local-chain.js";
import { didOfAccount } from "../identity/local-network.js";

/** The development account that pays for `BJJ` identities' states. */
export const PUBLISHER = "issuer publisher";

const PREFIX = "Development issuer: ";

export function displayNameOf(name: string): string {
  return PREFIX + name;
}

/** A development issuer's first keys come from its name. Any other identity's are random. */
export function developmentSecretFor(displayName: string, keyType: string): Uint8Array | undefined {
  if (!displayName.startsWith(PREFIX)) return undefined;
  const account = `issuer/${displayName.slice(PREFIX.length)}`;
  return hexToBytes(developmentKey(keyType === "secp256k1" ? account : `${account}/signing`));
}

/** A publishing issuer's DID depends on its name alone, so a policy can be compiled before there is a chain. */
export function developmentIssuerDid(name: string): string {
  return didOfAccount(privateKeyToAddress(developmentKey(`issuer/${name}`)));
}
