import { poseidon2 } from "poseidon-lite/poseidon2";
import { poseidon3 } from "poseidon-lite/poseidon3";
import type { InputReader } from "../inputs.js";

/** A path in a sparse Merkle tree, with its siblings from the root down. */
export interface MerklePath {
  siblings: bigint[];
  /** For non-inclusion: 1 if the path ends in an empty node, 0 if in the leaf `auxKey`. */
  noAux: bigint;
  auxKey: bigint;
  auxValue: bigint;
}

/** An identity's state, with the roots that should give it. */
export interface TreeState {
  state: bigint;
  claimsRoot: bigint;
  revocationRoot: bigint;
  rootsRoot: bigint;
}

export function readPath(inputs: InputReader, name: string, levels: number): MerklePath {
  return {
    siblings: inputs.list(name, levels),
    noAux: inputs.one(`${name}NoAux`),
    auxKey: inputs.one(`${name}AuxHi`),
    auxValue: inputs.one(`${name}AuxHv`),
  };
}

export function readInclusionPath(inputs: InputReader, name: string, levels: number): MerklePath {
  return { siblings: inputs.list(name, levels), noAux: 0n, auxKey: 0n, auxValue: 0n };
}

export function readTreeState(inputs: InputReader, prefix: string, stateName = `${prefix}State`): TreeState {
  const root = (tree: string): bigint => inputs.one(`${prefix ? prefix + tree : tree.toLowerCase()}TreeRoot`);
  return {
    state: inputs.one(stateName),
    claimsRoot: root("Claims"),
    revocationRoot: root("Rev"),
    rootsRoot: root("Roots"),
  };
}

export function rootsGiveState({ state, claimsRoot, revocationRoot, rootsRoot }: TreeState): boolean {
  return poseidon3([claimsRoot, revocationRoot, rootsRoot]) === state;
}

export function includes(root: bigint, path: MerklePath, key: bigint, value: bigint): boolean {
  return path.noAux === 0n && leadsTo(root, path, key, poseidon3([key, value, 1n]));
}

export function excludes(root: bigint, path: MerklePath, key: bigint): boolean {
  const { noAux, auxKey, auxValue } = path;
  if (noAux === 1n) return leadsTo(root, path, key, 0n);
  return noAux === 0n && auxKey !== key && leadsTo(root, path, key, poseidon3([auxKey, auxValue, 1n]));
}

function leadsTo(root: bigint, { siblings }: MerklePath, key: bigint, end: bigint): boolean {
  const depth = siblings.findLastIndex((sibling) => sibling !== 0n) + 1;
  // The last level is the leaf's own.
  if (depth === siblings.length) return false;
  const top = siblings
    .slice(0, depth)
    .reduceRight(
      (node, sibling, level) => poseidon2((key >> BigInt(level)) & 1n ? [sibling, node] : [node, sibling]),
      end,
    );
  return top === root;
}
