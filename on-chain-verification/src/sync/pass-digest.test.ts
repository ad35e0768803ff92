import { expect, test } from "vitest";
import { passDigestOf } from "./pass-digest.js";

const field = { name: "birthday", datatype: "integer", pathKey: 5n, slotIndex: 0 };
const query = {
  subjectTitle: "18 or older",
  circuitId: "credentialAtomicQueryV3",
  allowedIssuers: ["a", "b"],
  schema: 1n,
  skipClaimRevocationCheck: false,
  conditions: [{ field, operator: "$minAge", years: 18 }],
};
const digestOf = (...changes: object[]) =>
  passDigestOf({ name: "adult", queries: changes.map((change) => ({ ...query, ...change })) });

test("gates store it, so it never changes", () => {
  expect(digestOf({})).toMatchInlineSnapshot(
    `"0xd0b835bf4ca16ab6860a47ceca2c8b08e48cf6f33856ae6f62053b7af00dcf5f"`,
  );
});

test("it ignores words, ids, order and on-chain queries", () => {
  const onChain = { circuitId: "credentialAtomicQuerySigV2OnChain" };
  expect(digestOf({ subjectTitle: "Adult", id: 9n, allowedIssuers: ["b", "a"] }, onChain)).toBe(digestOf({}));
  expect(digestOf({ schema: 2n }, {})).toBe(digestOf({}, { schema: 2n }));
});

test("it follows all that a query asks", () => {
  const changes = [
    {},
    { circuitId: "credentialAtomicQuerySigV2" },
    { allowedIssuers: ["a"] },
    { schema: 2n },
    { skipClaimRevocationCheck: true },
    { optional: true },
    { groupId: 1 },
    { proofType: "BJJSignature2021" },
    { nullifierSessionId: 1n },
    { conditions: [] },
    ...[
      { years: 19 },
      { field: { ...field, pathKey: 6n } },
      { field: { ...field, slotIndex: 2 } },
      { operator: "$lt", values: [18n] },
      { operator: "$lt", values: [19n] },
    ].map((change) => ({ conditions: [{ ...query.conditions[0], ...change }] })),
  ];
  expect(new Set(changes.map((change) => digestOf(change))).size).toBe(changes.length);
});

test("onePerPerson needs the verifier's DID", () => {
  expect(() => passDigestOf({ name: "adult", queries: [query], onePerPerson: true })).toThrow(/verifierDid/);
});
