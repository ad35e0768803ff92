import { writeFile } from "node:fs/promises";
import path from "node:path";
import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { compareConditions, encodeConditions } from "@veilgate/protocol/internal/policy";
import Ajv from "ajv";
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import schema from "../../veilgate.schema.json";
import { checkPolicyFile, compileQueryList } from "../index.js";
import { CONTEXT_URL, compile, contexts, ISSUER, refusal, temporaryFolder } from "../policies.fixture.js";
import { needsVerifier } from "../read/needs-verifier.js";

const entry = (credentialSubject, more = {}) => ({
  ...more,
  query: { allowedIssuers: [ISSUER], context: CONTEXT_URL, type: "Person", credentialSubject },
});
const adult = entry({ birthday: { $minAge: 18 } });
const rich = (least = 100, name = "rich") => entry({ points: { $gte: least } }, { name });
const member = entry({ member: { $eq: true } }, { name: "member" });
const local = entry({ country: { $eq: "FR" }, rank: { $lt: 5 } }, { name: "local" });
const anyOf = (...alternatives) => ({ anyOf: alternatives });

const projectOf = (queries, more = {}) => ({
  name: "Test",
  policies: { club: { validFor: "1d", route: "offChain", queries, ...more } },
});
const textOf = (queries, more) => stringify(projectOf(queries, more), { aliasDuplicateObjects: false });
const policyOf = async (queries, more?) => (await compile(textOf(queries, more))).policies[0];

async function saved(text) {
  const file = path.join(await temporaryFolder(), "veilgate.yaml");
  await writeFile(file, text);
  return file;
}
const errorsOf = async (queries, more?) =>
  (await checkPolicyFile(await saved(textOf(queries, more)), { variables: {}, contexts })).errors;

test.each(["offChain", "onChain", "machine"])(
  "each proof of an alternative has its name, on %s",
  async (route) => {
    const { queries } = await policyOf([adult, anyOf(member, local)], { route, onePerPerson: true });
    expect(
      queries.map(({ name, anyOf, optional, nullifierSessionId }) => [
        name,
        anyOf,
        optional,
        !!nullifierSessionId,
      ]),
    ).toEqual([
      [undefined, undefined, undefined, true],
      ["member", 1, true, false],
      ["local", 1, true, false],
      ["local", 1, true, false],
    ]);
    expect(queries[2].groupId).toBe(queries[3].groupId);
  },
);

test("a wallet is asked for the chosen alternative alone, and for its followed credential", async () => {
  const policy = await policyOf([adult, anyOf(member, rich())], { followCredential: true });
  const options = { verifierDid: ISSUER, thid: "t", callbackUrl: "", now: 1e9, scopeIds: [1, 2, 3, 4, 5, 6] };
  const scopeOf = (alternatives?) =>
    buildAuthorizationRequest(policy, { ...options, alternatives }).request.body.scope.map(
      ({ id, optional }) => `${id}${optional ? "?" : ""}`,
    );
  expect(scopeOf()).toEqual(["1", "2?", "3?", "4", "5?", "6?"]);
  expect(scopeOf(["rich"])).toEqual(["1", "3", "4", "6"]);
});

test("an alternative on the machine route needs a verifier", async () => {
  const file = await saved(textOf([anyOf({ ...member, route: "machine" })], { route: undefined }));
  expect(await needsVerifier(file)).toBe(true);
});

const grouped = (each) => ({ ...each, query: { ...each.query, groupId: 1 } });
const many = Array.from({ length: 17 }, (_, index) => rich(index, `n${index}`));

test.each([
  [
    "a nullifier from each",
    [anyOf(member, rich())],
    "onePerPerson",
    /another nullifier/,
    { onePerPerson: true },
  ],
  [
    "a nullifier from one",
    [adult, anyOf({ ...member, params: { nullifierSessionId: 1 } }, rich())],
    "queries[1].anyOf[0].params",
    /two nullifiers/,
    { onePerPerson: true },
  ],
  [
    "two routes",
    [anyOf(member, { ...rich(), route: "onChain" })],
    "queries[0].anyOf[1]",
    /neither can enforce/,
  ],
  [
    "a shared group",
    [grouped(adult), anyOf(grouped(member), rich())],
    "queries[1].anyOf[0].query.groupId",
    /shares its group/,
  ],
  [
    "a name twice",
    [anyOf(member), { ...member, optional: true }],
    "queries[1].name",
    /already used on line 8/,
  ],
  ["17 names", [anyOf(...many)], "queries[0].anyOf[16].name", /limit is 16/],
  [
    "an id twice",
    [anyOf({ ...member, id: 7 }, { ...rich(), id: 7 })],
    "queries[0].anyOf[1].id",
    /already used/,
  ],
  ["no name", [anyOf(member, adult)], "queries[0].anyOf[1].name", /name is missing/],
  ["a comma in a name", [anyOf(rich(1, "a,b"))], "queries[0].anyOf[0].name", /ASCII letters/],
  [
    "an optional alternative",
    [anyOf({ ...member, optional: true })],
    "queries[0].anyOf[0].optional",
    /unknown/,
  ],
  ["no alternative", [adult, anyOf()], "queries[1].anyOf", /anyOf is empty/],
  ["a misspelt key", [{ anyof: [member] }], "queries[0].anyof", /Did you mean "?anyOf/],
  ["a query beside anyOf", [{ ...adult, ...anyOf(member) }], "queries[0].query", /unknown/],
  ["a mistyped route", [{ ...anyOf(member), route: "gateway" }], "queries[0].route", /must be onChain/],
  [
    "an unknown field",
    [anyOf(member, entry({ shoe: { $eq: 1 } }, { name: "shod" }))],
    "queries[0].anyOf[1].query.credentialSubject.shoe",
    /shoe/,
  ],
])("%s is refused, with one error at its place", async (_, queries, field, message, more?) => {
  const expected = { field: `policies.club.${field}`, message: expect.stringMatching(message) };
  expect(await refusal(policyOf(queries, more))).toMatchObject(expected);
  expect(await errorsOf(queries, more)).toMatchObject([expected]);
});

test("check finds an alternative that nobody can meet", async () => {
  const never = entry({ rank: { $gt: 9, $lt: 5 } }, { name: "never" });
  expect(await errorsOf([anyOf(member, never)])).toMatchObject([{ message: expect.stringMatching(/empty/) }]);
});

test("a list of queries can't have an alternative with no name, which a verifier would not require", async () => {
  const given = { ...adult, circuitId: "credentialAtomicQuerySigV2", optional: true, anyOf: 1 };
  expect(await refusal(compileQueryList([given], contexts))).toMatchObject({ field: "queries[0].anyOf" });
  expect(await compileQueryList([{ ...given, name: "adult" }], contexts)).toMatchObject([{ anyOf: 1 }]);
});

test.each([
  [{ ...member, name: undefined }, ["OPTIONAL_UNNAMED"]],
  [member, []],
  // The value itself says that it was proved.
  [entry({ country: {} }), []],
])("check warns of an optional query of which an admission would say nothing: %#", async (each, codes) => {
  const file = await saved(textOf([adult, { ...each, optional: true }]));
  const { errors, warnings } = await checkPolicyFile(file, { variables: {}, contexts });
  expect([errors, warnings.map(({ code }) => code)]).toEqual([[], codes]);
});

test("the JSON schema takes an anyOf, and not one without names", () => {
  const validate = new Ajv({ strict: false }).compile(schema);
  const lists = [
    [adult, anyOf(member, local)],
    [anyOf(adult)],
    [anyOf({ ...member, optional: true })],
    [anyOf()],
  ];
  expect(lists.map((queries) => validate(projectOf(queries)))).toEqual([true, false, false, false]);
});

describe("a revision", () => {
  const compare = async (before, after, more?) =>
    compareConditions(
      encodeConditions(await policyOf(before)),
      encodeConditions(await policyOf(after, more)),
    );
  const optional = (each) => ({ ...each, optional: true });
  const both = [adult, anyOf(member, rich())];

  test("that reorders alternatives, or changes their route, changes nothing", async () => {
    const before = [anyOf(member, rich()), anyOf(local, rich(5, "able"))];
    const after = [anyOf(rich(5, "able"), local), anyOf(rich(), member)];
    expect(await compare(before, after, { route: "onChain" })).toEqual({ changes: [], isLooser: true });
  });

  test.each([
    [
      "adds an alternative",
      both,
      [adult, anyOf(member, rich(), local)],
      true,
      /alternative local .* is added/,
    ],
    ["removes one", both, [adult, anyOf(member)], false, /alternative rich .* is dropped/],
    ["lowers one's bar", both, [adult, anyOf(member, rich(50))], true, /100 becomes 50/],
    ["raises one's bar", both, [adult, anyOf(member, rich(200))], false, /100 becomes 200/],
    ["adds an anyOf", [adult], both, false, /is added/],
    ["drops an anyOf", both, [adult], true, /is dropped/],
    [
      "makes a query an alternative",
      [adult, entry({ member: { $eq: true } })],
      both,
      true,
      /becomes an alternative/,
    ],
    ["requires an alternative", both, [adult, member, optional(rich())], false, /becomes required/],
    [
      "makes alternatives optional",
      both,
      [adult, optional(member), optional(rich())],
      true,
      /becomes optional/,
    ],
    [
      "makes optional queries alternatives",
      [adult, optional(member), optional(rich())],
      both,
      false,
      /becomes an alt/,
    ],
    ["splits an anyOf", both, [adult, anyOf(member), anyOf(rich())], false, /no longer in one anyOf/],
    ["joins two", [adult, anyOf(member), anyOf(rich())], both, true, /now in one anyOf/],
    [
      "renames one",
      both,
      [adult, anyOf(member, rich(100, "wealthy"))],
      true,
      /named wealthy, and earlier admissions still say rich/,
    ],
    // Everyone still meets the policy, but an earlier admission's name would claim more than was proved.
    [
      "swaps two names",
      [anyOf(rich(1, "a"), rich(9, "b"))],
      [anyOf(rich(9, "a"), rich(1, "b"))],
      false,
      /1 becomes 9/,
    ],
    [
      "raises a named optional bar",
      [adult, optional(rich())],
      [adult, optional(rich(200))],
      false,
      /becomes 200/,
    ],
    [
      "drops a condition of one",
      [anyOf(local)],
      [anyOf(entry({ rank: { $lt: 5 } }, { name: "local" }))],
      true,
      /dropped/,
    ],
  ])("that %s", async (_, before, after, isLooser, change) => {
    const comparison = await compare(before, after);
    expect(comparison.isLooser).toBe(isLooser);
    expect(comparison.changes.join("\n")).toMatch(change);
  });
});
