import { poseidon2 } from "poseidon-lite/poseidon2";
import { poseidon3 } from "poseidon-lite/poseidon3";

/** A subtree of an issuer's revocation tree. `path` has a 0 or a 1 for each step from the root. An empty one has the hash 0. */
export interface Subtree {
  path: string;
  hash: bigint;
}

/** What a Merkle proof for one nonce shows of the revocation tree. */
export interface RevocationProof {
  root: bigint;
  /** The subtrees that hold the nonce's place, from the root down. The last is a leaf, or is empty. */
  ancestors: Subtree[];
  /** The subtrees beside those. */
  siblings: Subtree[];
  /** The revoked nonce at the end of the path, which may be another than the one that was asked about. */
  revoked: bigint | undefined;
}

export const NONCE_BITS = 64;

/** A nonce's place in the tree: its bits, lowest first. So the nonces in a subtree are those that begin with its path. */
export function pathOfNonce(nonce: bigint): string {
  return [...nonce.toString(2).padStart(NONCE_BITS, "0")].reverse().join("");
}

/** Hashes a proof up to its root. It shows nothing until the caller has compared that with a root that it trusts. */
export function foldRevocationProof(
  nonce: bigint,
  siblingHashes: bigint[],
  leaf: { key: bigint; value: bigint } | undefined,
): RevocationProof {
  const path = pathOfNonce(nonce);
  // Some issuers pad the list with zeros, and no real path ends beside an empty subtree.
  const used = siblingHashes.slice(0, siblingHashes.findLastIndex((each) => each !== 0n) + 1);
  let hash = leaf ? poseidon3([leaf.key, leaf.value, 1n]) : 0n;
  const ancestors: Subtree[] = [{ path: path.slice(0, used.length), hash }];
  const siblings: Subtree[] = [];
  for (const [depth, sibling] of [...used.entries()].reverse()) {
    const [parent, isRight] = [path.slice(0, depth), path[depth] === "1"];
    siblings.unshift({ path: parent + (isRight ? "0" : "1"), hash: sibling });
    hash = poseidon2(isRight ? [sibling, hash] : [hash, sibling]);
    ancestors.unshift({ path: parent, hash });
  }
  return { root: hash, ancestors, siblings, revoked: leaf?.key };
}

/** An identity's state, as iden3's State contract holds it. */
export function hashState(claimsRoot: bigint, revocationRoot: bigint, rootOfRoots: bigint): bigint {
  return poseidon3([claimsRoot, revocationRoot, rootOfRoots]);
}
