import { Hash, InMemoryDB, Merkletree } from "@iden3/js-merkletree";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import fc from "fast-check";
import { expect, it } from "vitest";
import { loadPoseidon } from "../poseidon.js";
import { insertLeaves as insertBy, type Nodes, pathOf, proveKey } from "./sparse-tree.js";

const poseidon = await loadPoseidon();
const insertLeaves = (known, root, added) => insertBy(known, root, added, poseidon);
const element = fc.oneof(fc.bigInt(0n, 40n), fc.bigInt(0n, FIELD_ORDER - 1n));
const leaves = fc.uniqueArray(fc.record({ key: element, value: element }), {
  selector: ({ key }) => pathOf(key),
  maxLength: 10,
});
const reference = () => new Merkletree(new InMemoryDB(new Uint8Array()), true, 40);

it("gives the roots and proofs of iden3's own tree, however the leaves are batched", async () => {
  const property = fc.asyncProperty(leaves, fc.nat(10), element, async (all, cut, absent) => {
    const theirs = reference();
    const first = insertLeaves(new Map(), 0n, all.slice(0, cut));
    // The second batch repeats a key, with another value.
    const repeated = cut > 0 ? all.slice(0, 1).map(({ key }) => ({ key, value: 7n })) : [];
    const second = insertLeaves(first.created, first.root, [...all.slice(cut), ...repeated]);
    for (const { key, value } of all) await theirs.add(key, value);
    expect(second.root).toBe((await theirs.root()).bigInt());
    const nodes: Nodes = new Map([...first.created, ...second.created]);
    for (const key of [absent, ...all.map((leaf) => leaf.key)]) {
      const { proof } = await theirs.generateProof(key, Hash.fromBigInt(second.root));
      expect(proveKey(nodes, second.root, key).toJSON()).toEqual(proof.toJSON());
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 25 });
});

it("goes exactly as deep as iden3's", async () => {
  const pair = (other: bigint) => [1n, other].map((key) => ({ key, value: 0n }));
  const theirs = reference();
  for (const { key, value } of pair(1n + 2n ** 38n)) await theirs.add(key, value);
  expect(insertLeaves(new Map(), 0n, pair(1n + 2n ** 38n)).root).toBe((await theirs.root()).bigInt());
  await expect(theirs.add(1n + 2n ** 39n, 0n)).rejects.toThrow();
  expect(() => insertLeaves(new Map(), 0n, pair(1n + 2n ** 39n))).toThrow("one path");
});

it("never takes a lost node for an absent key", () => {
  const { root } = insertLeaves(new Map(), 0n, [{ key: 1n, value: 0n }]);
  expect(() => proveKey(new Map(), root, 1n)).toThrow("missing");
});
