// Forms of contexts, schemas and policies that are met in public, each with what `check` should make of it.
import { writeFile } from "node:fs/promises";
import path from "node:path";
import { Merklizer } from "@iden3/js-jsonld-merklization";
import { encodeConditions } from "@veilgate/protocol/internal/policy";
import { describe, expect, it } from "vitest";
import { checkPolicyFile, compileProject } from "../index.js";
import { needsVerifier } from "../internal.js";
import {
  type Changes,
  CONTEXT_URL,
  contextsInMemory,
  ISSUER,
  policyText,
  temporaryFolder,
  term,
} from "../policies.fixture.js";

const SCHEMA_URL = "https://veilgate.example/test/person.json";
const V3 = "credentialAtomicQueryV3";
const level = term("level", "integer");

const personWith = (scoped: unknown) => ({ Person: { "@id": "urn:test:Person", "@context": scoped } });
const contextWith = (scoped: unknown) => ({ "@context": [{ "@version": 1.1, ...personWith(scoped) }] });
const schemaWith = (properties: object, more = {}) => ({
  $metadata: { type: "Person", uris: { jsonLdContext: CONTEXT_URL } },
  properties: { credentialSubject: { properties } },
  ...more,
});

interface Case {
  context: object;
  schema?: object;
  subject: string;
  entry?: Changes["entry"];
}

function projectOf({ context, schema, subject, entry = { circuitId: undefined, route: "offChain" } }: Case) {
  const contexts = contextsInMemory({ [CONTEXT_URL]: context, ...(schema && { [SCHEMA_URL]: schema }) });
  return {
    text: policyText({ entry, query: { credentialSubject: subject } }),
    options: { contexts, variables: {} },
  };
}

async function check(given: Case) {
  const { text, options } = projectOf(given);
  const file = path.join(await temporaryFolder(), "veilgate.yaml");
  await writeFile(file, text);
  const { errors, warnings, policies } = await checkPolicyFile(file, options);
  const conditions = policies.flatMap(({ queries }) => queries).flatMap((query) => query.conditions);
  const said = [...errors, ...warnings].map(({ code, message }) => `${code} ${message}`);
  return { file, errors, warnings, policies, conditions, said };
}

describe("a number that is compared for equality", () => {
  it.each([
    ["positiveInteger", { type: "string" }, '{ $eq: "3" }', "3"],
    ["integer", { type: "string" }, "{ $ne: 3 }", "3"],
    ["double", { type: ["string", "null"] }, '{ $in: [1.5, "2.50"] }', ["1.5", "2.50"]],
    ["integer", { enum: ["3", "4"] }, "{ $eq: 3 }", "3"],
    ["positiveInteger", { type: "integer" }, '{ $eq: "3" }', 3],
    ["integer", { type: ["integer", "string"] }, '{ $in: ["3", 4] }', ["3", 4]],
    ["positiveInteger", undefined, '{ $eq: "3" }', "3"],
    ["integer", undefined, '{ $eq: "3" }', 3],
    ["positiveInteger", { type: "string" }, '{ $lt: "3" }', 3],
  ])("of an %s under the schema %j: %s is sent as %j", async (datatype, described, test, operand) => {
    const given = {
      context: contextWith({ level: term("level", datatype) }),
      schema: described && schemaWith({ level: described }),
      subject: `{ level: ${test} }`,
      entry: { circuitId: V3 },
    };
    const { conditions, said } = await check(given);
    const values = [operand]
      .flat()
      .map((each) => Merklizer.hashValue(conditions[0].field.datatype, Number(each)));
    expect([said, conditions]).toMatchObject([[], [{ operand, values: await Promise.all(values) }]]);
  });

  it("stays a number in what version 0.1.0 is taken to have pinned", async () => {
    const { text, options } = projectOf({
      context: contextWith({ level }),
      schema: schemaWith({ level: { type: "string" } }),
      subject: '{ level: { $eq: "3" } }',
    });
    const { policies } = await compileProject(text, { ...options, isLiteral: true });
    expect(policies[0].queries[0].conditions[0].operand).toBe(3);
  });
});

describe("a range of integers", () => {
  const SAFE = Number.MAX_SAFE_INTEGER;
  const NINES = "9".repeat(76);
  const checkLevel = (test: string, type?: unknown, datatype = "integer") =>
    check({
      context: contextWith({ level: term("level", datatype) }),
      schema: type ? schemaWith({ level: { type } }) : undefined,
      subject: `{ level: ${test} }`,
    });

  it.each([
    ["{ $gt: 5 }", undefined, [6, SAFE]],
    ['{ $gt: "5" }', undefined, [6, SAFE]],
    ["{ $gt: 999999999999999 }", undefined, [1e15, SAFE]],
    ["{ $gt: 1000000000000000 }", undefined, ["1000000000000001", NINES]],
    ["{ $gt: 1000000000000000 }", "integer", [1e15 + 1, SAFE]],
    [`{ $gt: ${SAFE} }`, "integer", [String(SAFE + 1), NINES]],
    ["{ $gt: 5 }", "string", ["6", NINES]],
    ["{ $gt: 98 }", ["integer", "string"], ["99", NINES]],
    ['{ $between: [5, "10"] }', "string", [5, 10]],
  ])(
    "%s, under the schema type %j, has two ends of one form that sort in order",
    async (test, type, range) => {
      const { conditions, said } = await checkLevel(test, type);
      expect([said, conditions]).toMatchObject([[], [{ operand: range, values: range.map(BigInt) }]]);
      expect(range[0] <= range[1]).toBe(true);
    },
  );

  it("is stored alike with either upper end, so that pinning a schema ends no admission", async () => {
    const [bare, pinned] = await Promise.all(
      [undefined, "string"].map((type) => checkLevel("{ $gte: 5 }", type)),
    );
    expect(pinned.conditions).not.toEqual(bare.conditions);
    expect(encodeConditions(pinned.policies[0])).toBe(encodeConditions(bare.policies[0]));
  });

  it.each([
    ["integer", [expect.stringMatching(/^RANGE_NOT_PHONE_READABLE .*\$between on level/)]],
    ["positiveInteger", []],
  ])("that its author ends at 2^53, on an %s", async (datatype, warnings) => {
    const { conditions, said } = await checkLevel(`{ $between: [5, ${SAFE + 1}] }`, undefined, datatype);
    expect([said, conditions[0].operand]).toEqual([warnings, ["5", String(SAFE + 1)]]);
  });
});

describe("FIELD_UNPROVABLE", () => {
  const home = (scoped?: object) => ({ "@id": "urn:test:home", ...(scoped && { "@context": scoped }) });
  const prefixed = { v: "urn:test:", home: home({ level: { ...level, "@id": "v:level" } }) };
  const nested = { home: { level: 1 } };

  // Each verdict is held to the merklizer: whether a credential has a value at the path that a wallet would prove.
  it.each([
    ["a plain field", { level }, "level", { level: 1 }, undefined],
    ["a nested field", { home: home({ level }) }, "home.level", nested, undefined],
    ["a field under @nest", { home: "@nest", level }, "home.level", nested, /@nest/],
    ["a set", { level: { ...level, "@container": "@set" } }, "level", { level: [1, 2] }, /is a list/],
    ["an ordered list", { level: { ...level, "@container": "@list" } }, "level", { level: [1] }, /@list/],
    [
      "a field in a list of objects",
      { home: { ...home({ level }), "@container": "@set" } },
      "home.level",
      { home: [{ level: 1 }, { level: 2 }] },
      /home is a list/,
    ],
    [
      "a nested field that only its type defines",
      { home: home(), level },
      "home.level",
      nested,
      /don't reach/,
    ],
    [
      "the same, with @propagate",
      { "@propagate": true, home: home(), level },
      "home.level",
      nested,
      undefined,
    ],
    ["a nested field with its type's prefix", prefixed, "home.level", nested, /don't reach/],
    ["the same, with @propagate", { "@propagate": true, ...prefixed }, "home.level", nested, undefined],
  ])("judges %s", async (_, scoped, field, subject, reason) => {
    const context = contextWith(scoped);
    const { conditions, warnings } = await check({ context, subject: `{ ${field}: { $eq: 1 } }` });
    expect(warnings.filter(({ code }) => code === "FIELD_UNPROVABLE")).toMatchObject(
      reason ? [{ message: expect.stringMatching(reason), line: 11 }] : [],
    );
    const credential = {
      ...context,
      "@id": "urn:test:credential",
      "https://www.w3.org/2018/credentials#credentialSubject": {
        "@id": "urn:test:holder",
        "@type": "Person",
        ...subject,
      },
    };
    const found = await Merklizer.merklizeJSONLD(JSON.stringify(credential)).then(
      async ({ mt }) => (await mt.generateProof(conditions[0].field.pathKey)).proof.existence,
      () => false,
    );
    expect(found).toBe(reason === undefined);
  });

  it("learns of a list from the schema alone, through its references", async () => {
    const $defs = { levels: { allOf: [{ type: "array" }, { $ref: "#/$defs/levels" }] } };
    const schema = schemaWith({ level: { $ref: "#/$defs/levels" } }, { $defs });
    const { said } = await check({ context: contextWith({ level }), schema, subject: "{ level: {} }" });
    expect(said).toEqual([expect.stringMatching(/^FIELD_UNPROVABLE level is a list/)]);
  });
});

it.each([
  ["is an object", personWith({ level }), /is not a list/],
  ["has the type second", [{ "@version": 1.1 }, personWith({ level })], /not in the first member/],
  ["gives the type a list", [personWith([{ level }])], /is not an object/],
  [
    "has the field at its top",
    [{ level, ...personWith({ other: level }) }],
    /level is not an object with an @type/,
  ],
])("CONTEXT_NOT_PHONE_READABLE is given for a context that %s", async (_, context, reason) => {
  const { warnings, errors } = await check({
    context: { "@context": context },
    subject: "{ level: { $eq: 1 } }",
  });
  expect([errors, warnings]).toMatchObject([
    [],
    [{ code: "CONTEXT_NOT_PHONE_READABLE", message: expect.stringMatching(reason), line: 9 }],
  ]);
});

it.each(["{ level: { $lt: 5 } }", "{ level: {} }", undefined])(
  "says that a context which has slots for datatypes is retired, when asked %s",
  async (subject) => {
    const context = contextWith({ level: { ...level, "@type": "urn:test:serialization#IndexDataSlotA" } });
    const { errors } = await check({ context, subject });
    expect(errors).toMatchObject([
      {
        code: "CONTEXT_INVALID",
        message: expect.stringContaining("retired form"),
        hint: expect.stringContaining("later"),
      },
    ]);
  },
);

describe("a range of times", () => {
  const context = contextWith({ hired: term("hired", "dateTime") });
  const range = "[2010-01-01, 2020-01-01]";

  it.each(["offChain", "onChain", "machine"])("becomes $gte with $lte on the route %s", async (route) => {
    const entry = { circuitId: undefined, route };
    const split = await check({ context, entry, subject: `{ hired: { $between: ${range} } }` });
    const written = await check({
      context,
      entry,
      subject: "{ hired: { $gte: 2010-01-01, $lte: 2020-01-01 } }",
    });
    expect([split.said, split.conditions.length, split.policies]).toEqual([[], 2, written.policies]);
  });

  it.each([
    [`$between: ${range}`, { circuitId: V3 }, /can't prove \$between/],
    [`$between: ${range}, $lte: 2015-01-01`, undefined, /can't prove \$between/],
    [`$nonbetween: ${range}`, undefined, /can't prove \$nonbetween/],
    ["$between: [2020-01-01, 2010-01-01]", undefined, /range of \$between is empty/],
  ])("is an error as %s, with %j", async (test, entry, reason) => {
    const { errors } = await check({ context, entry, subject: `{ hired: { ${test} } }` });
    expect(errors).toMatchObject([{ message: expect.stringMatching(reason), line: 11 }]);
  });
});

describe("a value that the schema doesn't list", () => {
  const context = contextWith({ region: term("region", "string"), level });
  const regions = { enum: ["north", "west"] };

  it.each([
    [{ region: regions }, "region: { $in: [north, wset] }", '"wset". The nearest value is west.'],
    [{ region: regions }, "region: { $nin: [West] }", '"West". The nearest value is west.'],
    [
      { region: { oneOf: [{ const: "west" }] } },
      "region: { $ne: east }",
      '"east". The nearest value is west.',
    ],
    [{ level: { enum: [10, 250] } }, "level: { $eq: 25 }", "25. The nearest value is 250."],
  ])("is named, with the nearest: %j, %s", async (properties, subject, end) => {
    const { errors, policies } = await check({
      context,
      schema: schemaWith(properties),
      subject: `{ ${subject} }`,
    });
    expect([errors, policies]).toMatchObject([[{ message: expect.stringContaining(end), line: 11 }], []]);
  });

  it("is no fault as a bound, or under another type's schema", async () => {
    const bound = { schema: schemaWith({ level: { enum: [1, 9] } }), subject: "{ level: { $lt: 5 } }" };
    const $metadata = { type: "Person", uris: { jsonLdContext: "https://veilgate.example/other.jsonld" } };
    const other = {
      schema: schemaWith({ region: regions }, { $metadata }),
      subject: "{ region: { $eq: east } }",
    };
    for (const given of [bound, other]) expect((await check({ context, ...given })).said).toEqual([]);
  });
});

it("names each field of a schema that its context lacks", async () => {
  const home = { "@id": "urn:test:home", "@context": { city: term("city", "string") } };
  const { said } = await check({
    context: contextWith({ level, memberSince: term("memberSince", "integer"), home }),
    schema: schemaWith({ id: {}, level: {}, memberSinse: {}, home: { properties: { city: {}, level: {} } } }),
    subject: "{ level: { $eq: 1 } }",
  });
  expect(said).toEqual([
    expect.stringMatching(/^SCHEMA_MISMATCH .* the field memberSinse, .* Did you mean memberSince\?$/),
    expect.stringMatching(/^SCHEMA_MISMATCH .* the field home\.level, /),
  ]);
});

describe("a route", () => {
  const given = { context: contextWith({ level }), subject: "{ level: { $eq: 1 } }" };

  it.each([
    ["offchain", "offChain"],
    ["OFFCHAIN", "offChain"],
    ["on-chain", "onChain"],
    ["Machine", "machine"],
  ])("that is written %s is %s", async (written, route) => {
    const [one, other] = [
      await check({ ...given, entry: { circuitId: undefined, route: written } }),
      await check({ ...given, entry: { circuitId: undefined, route } }),
    ];
    expect([one.said, one.policies]).toEqual([[], other.policies]);
    expect(await needsVerifier(one.file)).toBe(route === "machine");
  });

  it("is read so on a policy too", async () => {
    const query = { allowedIssuers: [ISSUER], context: CONTEXT_URL, type: "Person" };
    const file = path.join(await temporaryFolder(), "veilgate.json");
    const policies = { all: { validFor: "1d", route: "MACHINE", queries: [{ query }] } };
    await writeFile(file, JSON.stringify({ name: "Test", policies }));
    const found = await checkPolicyFile(file, projectOf(given).options);
    expect(found.policies).toMatchObject([{ queries: [{ route: "machine" }] }]);
  });

  it("is asked for where a query has neither it nor a circuit", async () => {
    const { errors } = await check({ ...given, entry: { circuitId: undefined, subjectTitle: "Level" } });
    expect(errors).toMatchObject([
      { message: "This query has no route.", hint: expect.stringMatching(/^Write route/) },
    ]);
  });
});
