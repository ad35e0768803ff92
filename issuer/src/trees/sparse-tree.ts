import { Hash, Proof } from "@iden3/js-merkletree";
import type { Poseidon } from "../poseidon.js";

// iden3's sparse Merkle tree. Its own library adds one leaf at a time, with a read and a hash for each level.
// Here a batch is one read, and shares the hashes of its common ancestors.

/** Circuits take 40 levels, of which the last is the leaf's own. */
const MAX_DEPTH = 39;

export interface Leaf {
  key: bigint;
  value: bigint;
}

export type TreeNode = Leaf | { left: bigint; right: bigint };

/** A tree's nodes, by their hashes. The hash 0 is an empty subtree. */
export type Nodes = Map<bigint, TreeNode>;

/** The bits of a key that place it. Two keys with one path can't be in one tree. */
export function pathOf(key: bigint): bigint {
  return BigInt.asUintN(MAX_DEPTH, key);
}

/** `known` must hold the nodes on each leaf's path. A key that the tree has keeps its value. */
export function insertLeaves(
  known: Nodes,
  root: bigint,
  leaves: Leaf[],
  poseidon: Poseidon,
): { root: bigint; created: Nodes } {
  const created: Nodes = new Map();
  function keep(node: TreeNode): bigint {
    const hash = poseidon("key" in node ? [node.key, node.value, 1n] : [node.left, node.right]);
    created.set(hash, node);
    return hash;
  }
  function insert(hash: bigint, added: Leaf[], depth: number): bigint {
    const [only] = added;
    if (!only) return hash;
    const node = nodeAt(known, hash);
    if (node && "key" in node)
      return insert(0n, [node, ...added.filter(({ key }) => key !== node.key)], depth);
    if (!node && added.length === 1) return keep(only);
    if (depth >= MAX_DEPTH) throw new RangeError("Two keys have one path.");
    const side = (isRight: boolean): Leaf[] => added.filter(({ key }) => goesRight(key, depth) === isRight);
    return keep({
      left: insert(node?.left ?? 0n, side(false), depth + 1),
      right: insert(node?.right ?? 0n, side(true), depth + 1),
    });
  }
  return { root: insert(root, leaves, 0), created };
}

/** Proves that a key is in the tree, or that it is not. `known` must hold the nodes on its path. */
export function proveKey(known: Nodes, root: bigint, key: bigint): Proof {
  const siblings: Hash[] = [];
  let node = nodeAt(known, root);
  while (node && !("key" in node)) {
    const [next, sibling] = goesRight(key, siblings.length)
      ? [node.right, node.left]
      : [node.left, node.right];
    siblings.push(Hash.fromBigInt(sibling));
    node = nodeAt(known, next);
  }
  const other = node?.key === key ? undefined : node;
  const nodeAux = other && { key: Hash.fromBigInt(other.key), value: Hash.fromBigInt(other.value) };
  return new Proof({ siblings, existence: node?.key === key, nodeAux });
}

function goesRight(key: bigint, depth: number): boolean {
  return ((key >> BigInt(depth)) & 1n) === 1n;
}

function nodeAt(known: Nodes, hash: bigint): TreeNode | undefined {
  const node = known.get(hash);
  // A missing node is an error. Read as an empty subtree, it would show a revoked credential as valid.
  if (!node && hash !== 0n) throw new RangeError("A tree's node is missing.");
  return node;
}
