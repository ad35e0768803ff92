import { demand } from "../rules.js";
import type { Claim } from "./claim.js";
import { excludes, includes, type MerklePath, rootsGiveState, type TreeState } from "./merkle.js";
import { isSignedBy, type Signature } from "./signature.js";

const KEY_SCHEMA = 80551937543569765027552589160822318028n;

/** A signature, with the evidence that its key is an identity's own. */
export interface Signing {
  key: Claim;
  trees: TreeState;
  inclusion: MerklePath;
  nonRevocation: MerklePath;
  signature: Signature;
}

export interface SignedMessage {
  signer: "holder" | "issuer";
  message: bigint;
  /** An issuer's key is looked up in a later revocation tree than the one that it signed under. */
  revocationRoot: bigint;
}

export function demandSigned(signing: Signing, { signer, message, revocationRoot }: SignedMessage): void {
  const { key, trees, inclusion, nonRevocation, signature } = signing;
  const [, , x = 0n, y = 0n] = key.slots;
  demand(key.schema === KEY_SCHEMA, `the ${signer}'s key claim has the schema of a key`);
  demand(
    includes(trees.claimsRoot, inclusion, key.indexHash, key.valueHash),
    `the ${signer}'s key is in their claims tree`,
  );
  demand(excludes(revocationRoot, nonRevocation, key.revocationNonce), `the ${signer}'s key is not revoked`);
  demand(rootsGiveState(trees), `the ${signer}'s roots give their state`);
  demand(isSignedBy(x, y, message, signature), `the ${signer}'s signature is valid`);
}
