import { isDeepStrictEqual } from "node:util";
import { decodeRules } from "@veilgate/protocol";
import { encodeRules } from "@veilgate/protocol/internal/gate";
import { FIELD_ORDER, toProofRequest, XSD } from "@veilgate/protocol/internal/iden3";
import {
  compareConditions,
  encodeConditions,
  fingerprintOf,
  freezeQuery,
  INTEGER_CEILINGS,
} from "@veilgate/protocol/internal/policy";
import { describe, expect, it } from "vitest";
import { compileProject, compileQueryList } from "../index.js";
import { CONTEXT_URL, compile, contexts, ISSUER, OFF_CHAIN, refusal } from "../policies.fixture.js";

const V3 = "credentialAtomicQueryV3-beta.1";
const LINKED = "linkedMultiQuery10-beta.1";
const SAFE = Number.MAX_SAFE_INTEGER;
const NINES = 10n ** 76n - 1n;
const CEILING = "9999-12-31T23:59:59-12:00";

const entry = (credentialSubject, rest = {}, query = {}) => ({
  ...rest,
  query: { allowedIssuers: [ISSUER], context: CONTEXT_URL, type: "Person", credentialSubject, ...query },
});

const fileOf = (...queries) =>
  JSON.stringify({ name: "Test", policies: { p: { validFor: "1d", route: "offChain", queries } } });
const policyOf = async (...queries) => (await compile(fileOf(...queries))).policies[0];

/** Whether version 0.1.0 asked for anything else. */
async function isRecompiled(...queries) {
  const { policies } = await compileProject(fileOf(...queries), { variables: {}, contexts, isLiteral: true });
  return !isDeepStrictEqual(policies[0], await policyOf(...queries));
}

const requestsOf = ({ queries }) =>
  queries.map((query, at) => toProofRequest({ ...freezeQuery(query, 0), id: BigInt(at + 1) }));
const askedOf = (policy) =>
  requestsOf(policy).map(({ circuitId, query }) => [circuitId, query.credentialSubject]);
const padded = (first, last) => [first, ...Array(63).fill(last)];

describe.each(
  [
    [entry({ points: { $in: [1, 2] } }), true, [[OFF_CHAIN, { points: { $in: padded(1, 2) } }]]],
    [entry({ birthday: { $nin: [-1, 2] } }), true, [[OFF_CHAIN, { birthday: { $nin: padded(-1, 2) } }]]],
    [
      entry({ country: { $in: ["a", "b"] } }, {}, { type: "SlotPerson" }),
      true,
      [[OFF_CHAIN, { country: { $in: padded("a", "b") } }]],
    ],
    [entry({ country: { $in: ["a", "b"] } }), false, [[OFF_CHAIN, { country: { $in: ["a", "b"] } }]]],
    [entry({ points: { $in: [1, 0] } }), false, [[OFF_CHAIN, { points: { $in: [1, 0] } }]]],
    [entry({ points: { $in: [1, 1] } }, { circuitId: V3 }), false, [[V3, { points: { $in: [1, 1] } }]]],
    [entry({ birthday: { $gt: 5 } }), true, [[V3, { birthday: { $between: [6, SAFE] } }]]],
    [
      entry({ birthday: { $gte: 5 } }, { circuitId: V3 }),
      true,
      [[V3, { birthday: { $between: [5, SAFE - 1] } }]],
    ],
    [
      entry({ birthday: { $gte: 1e15 } }),
      true,
      [[V3, { birthday: { $between: ["1000000000000000", `${NINES - 1n}`] } }]],
    ],
    [
      entry({ birthday: { $nonbetween: [5, `${2n ** 53n}`] } }),
      true,
      [[V3, { birthday: { $nonbetween: ["5", `${2n ** 53n}`] } }]],
    ],
    [
      entry({ born: { $gt: "2001-01-01" } }),
      true,
      [
        [V3, { born: { $gt: "2001-01-01" } }],
        [LINKED, { born: { $lt: CEILING } }],
      ],
    ],
    [
      entry({ birthday: { $lt: 9, $gt: 5 } }),
      false,
      [
        [V3, { birthday: { $lt: 9 } }],
        [LINKED, { birthday: { $gt: 5 } }],
      ],
    ],
    [entry({ points: { $gt: 5 } }), false, [[OFF_CHAIN, { points: { $gt: 5 } }]]],
    [entry({ birthday: { $minAge: 18 } }), false, [[OFF_CHAIN, { birthday: { $lt: 19520102 } }]]],
  ].map(([written, ...rest]) => [JSON.stringify(written.query.credentialSubject), written, ...rest]),
)("%s (%#)", (_, written, changed, asked) => {
  it("is asked in a form that the circuit gets right", async () => {
    const policy = await policyOf(written);
    expect([askedOf(policy), await isRecompiled(written)]).toEqual([asked, changed]);
  });

  it("compiles to the same again from the wallet's form, by which the gateway finds the policy", async () => {
    const policy = await policyOf(written);
    const again = await compileQueryList(requestsOf(policy), contexts);
    expect(again.map(fingerprintOf)).toEqual(
      policy.queries.map((query) => fingerprintOf(freezeQuery(query, 0))),
    );
  });
});

it("ends each range below the least negative value, as the circuits see it", () => {
  const leastNegative = FIELD_ORDER - FIELD_ORDER / 2n;
  for (const ceiling of Object.values(INTEGER_CEILINGS)) expect(ceiling).toBeLessThan(leastNegative);
});

it("stores an unsigned field's range as it is, since that is stricter than a bare $gt", async () => {
  const [before, after] = await Promise.all(
    [{ $gt: 4 }, { $between: [5, SAFE] }].map(async (points) =>
      encodeConditions(await policyOf(entry({ points }))),
    ),
  );
  expect(compareConditions(before, after).isLooser).toBe(false);
});

it("leaves an added bound out of a title that has other conditions", async () => {
  const { queries } = await policyOf(entry({ rank: { $eq: 1 }, born: { $gt: "2001-01-01" } }));
  expect(queries.map(({ subjectTitle }) => subjectTitle)).toEqual(["rank is 1", "born is after 2001-01-01"]);
});

it("gives titles and the stored conditions as they were written", async () => {
  const policy = await policyOf(
    entry({ birthday: { $gt: 5 } }),
    entry({ born: { $gte: "2001-01-01" } }),
    entry({ points: { $in: [1, 2] } }),
  );
  expect(policy.queries.map(({ subjectTitle }) => subjectTitle)).toEqual([
    "birthday is more than 5",
    "born is not before 2001-01-01",
    "born is not before 1970-01-01",
    "points is one of 1, 2",
  ]);
  expect(
    encodeConditions(policy)
      .match(/"\$.*?\]/g)
      .sort(),
  ).toEqual(['"$gt",5]', '"$gte","2001-01-01"]', '"$in",[1,2]']);
});

it.each([
  [{ birthday: { $gt: 5 } }, { circuitId: OFF_CHAIN }, "a negative number in birthday would pass $gt"],
  [{ born: { $gt: "2001-01-01" } }, { circuitId: OFF_CHAIN }, "a time before 1970 in born would pass $gt"],
  [{ born: { $gte: "2001-01-01" } }, { circuitId: V3 }, "a time before 1970 in born would pass $gte"],
  [{ born: { $gt: "2001-01-01" } }, { optional: true }, "a time before 1970 in born would pass $gt"],
])("refuses %j with %j, unless the entry says allowNegative", async (subject, rest, message) => {
  const other = entry({ member: { $eq: true } });
  expect(await refusal(policyOf(entry(subject, rest), other))).toMatchObject({
    code: "POLICY_INVALID",
    message: expect.stringContaining(message),
    hint: expect.stringContaining("allowNegative: true"),
  });
  const allowed = await policyOf(entry(subject, { ...rest, allowNegative: true }), other);
  expect([
    askedOf(allowed)[0][1],
    await isRecompiled(entry(subject, { ...rest, allowNegative: true }), other),
  ]).toEqual([subject, false]);
});

it("takes an upper bound from a required query of the group, and not from an optional one", async () => {
  const group = (optional) =>
    policyOf(
      entry({ born: { $gt: "2001-01-01" } }, { circuitId: V3 }, { groupId: 1 }),
      entry({ born: { $lt: "2009-01-01" } }, { circuitId: V3, optional }, { groupId: 1 }),
    );
  expect((await group(false)).queries).toHaveLength(2);
  expect((await refusal(group(true))).message).toContain("before 1970");
});

it("holds a caller's queries to the same", async () => {
  const given = [entry({ birthday: { $gt: 5 } }, { circuitId: OFF_CHAIN })];
  expect(await refusal(compileQueryList(given, contexts))).toMatchObject({
    code: "REQUEST_INVALID",
    field: "queries[0].query.credentialSubject.birthday.$gt",
  });
});

it("neither pads nor bounds the rules that a gate already holds", async () => {
  const [query] = (await policyOf(entry({ points: { $eq: 1 } }, { route: "machine" }))).queries;
  const { field } = query.conditions[0];
  const queries = [
    { field, operator: "$in", operand: [1, 2], values: [1n, 2n] },
    { field: { ...field, datatype: `${XSD}integer` }, operator: "$gt", operand: 5, values: [5n] },
    { field: { ...field, datatype: `${XSD}dateTime` }, operator: "$minAge", years: 18 },
  ].map((condition) => ({ ...query, id: 1n, conditions: [condition] }));
  const held = decodeRules(encodeRules({ verifierDid: ISSUER, queries }));
  const now = Date.parse("2026-03-01") / 1000;
  expect(held.queries.map((each) => freezeQuery(each, now).conditions[0].values)).toEqual([
    [1n, 2n],
    [5n],
    [BigInt(Date.parse("2008-03-02")) * 1_000_000n],
  ]);
});
