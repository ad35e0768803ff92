import { Hash, type Proof } from "@iden3/js-merkletree";
import { sql } from "kysely";
import { poseidon3 } from "poseidon-lite/poseidon3";
import { loadPoseidon } from "../poseidon.js";
import type { Database, Roots, Tables } from "../tables.js";
import { insertLeaves, type Leaf, type Nodes, pathOf, proveKey } from "./sparse-tree.js";

/** A key in the tree that has this root. */
export interface Place {
  root: string;
  key: string;
}

/** Hashing a batch holds the event loop, so batches are small. */
const LEAVES_AT_ONCE = 64;
const PATHS_AT_ONCE = 256;

export const EMPTY_ROOTS: Roots = { claims_root: "0", revocation_root: "0", roots_root: "0" };

export function stateOf({ claims_root, revocation_root, roots_root }: Roots): string {
  return String(poseidon3([claims_root, revocation_root, roots_root]));
}

/** A field element as the API writes it: little-endian hex. */
export function toHex(element: string): string {
  return Hash.fromString(element).hex();
}

export function describeRoots(
  roots: Roots,
): Record<"claimsTreeRoot" | "revocationTreeRoot" | "rootOfRoots", string> {
  return {
    claimsTreeRoot: toHex(roots.claims_root),
    revocationTreeRoot: toHex(roots.revocation_root),
    rootOfRoots: toHex(roots.roots_root),
  };
}

/** Gives the new root. It only adds nodes, so it needs no transaction: one that no state reaches does no harm. */
export async function addLeaves(db: Database, from: string, leaves: Leaf[]): Promise<string> {
  // In the order of their paths, so that each batch keeps to one branch.
  const sorted = leaves
    .map((leaf) => ({ leaf, order: [...pathOf(leaf.key).toString(2)].reverse().join("") }))
    .sort((a, b) => (a.order < b.order ? -1 : 1))
    .map(({ leaf }) => leaf);
  let root = from;
  for (const batch of inBatches(sorted, LEAVES_AT_ONCE)) {
    const known = await readPaths(
      db,
      batch.map(({ key }) => ({ root, key: String(key) })),
    );
    const grown = insertLeaves(known, BigInt(root), batch, await loadPoseidon());
    await writeNodes(db, grown.created);
    root = String(grown.root);
  }
  return root;
}

/** Reads what the proofs of these places need, and gives the function that makes each. */
export async function prepareProofs(db: Database, places: Place[]): Promise<(place: Place) => Proof> {
  const known = await readPaths(db, places);
  return ({ root, key }) => proveKey(known, BigInt(root), BigInt(key));
}

export async function proveOne(db: Database, place: Place): Promise<Proof> {
  return (await prepareProofs(db, [place]))(place);
}

async function readPaths(db: Database, places: Place[]): Promise<Nodes> {
  const nodes: Nodes = new Map();
  for (const batch of inBatches(
    places.filter(({ root }) => root !== "0"),
    PATHS_AT_ONCE,
  )) {
    const roots = batch.map(({ root }) => root);
    const paths = batch.map(({ key }) => String(pathOf(BigInt(key))));
    // Each limit keeps the planner to the index. With a join it may scan the table once for each level.
    const { rows } = await sql<Tables["issuer_nodes"]>`
      with recursive walk as (
        select node.*, start.path, 0 as depth
        from unnest(${roots}::text[], ${paths}::bigint[]) start (root, path),
          lateral (select * from issuer_nodes where hash = start.root limit 1) node
        union all
        select node.*, path, depth + 1
        from walk, lateral (
          select * from issuer_nodes
          where hash = case when (path >> depth) & 1 = 1 then walk.second else walk.first end limit 1
        ) node
        where not walk.is_leaf
      )
      select distinct hash, is_leaf, first, second from walk`.execute(db);
    for (const row of rows) {
      const [first, second] = [BigInt(row.first), BigInt(row.second)];
      nodes.set(
        BigInt(row.hash),
        row.is_leaf ? { key: first, value: second } : { left: first, right: second },
      );
    }
  }
  return nodes;
}

async function writeNodes(db: Database, nodes: Nodes): Promise<void> {
  const rows = [...nodes].map(([hash, node]) => {
    const [first, second] = "key" in node ? [node.key, node.value] : [node.left, node.right];
    return { hash: String(hash), is_leaf: "key" in node, first: String(first), second: String(second) };
  });
  await db
    .insertInto("issuer_nodes")
    .values(rows)
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

export function* inBatches<Item>(items: Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
