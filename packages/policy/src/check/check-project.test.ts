import { writeFile } from "node:fs/promises";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { checkPolicyFile } from "../index.js";
import {
  type Changes,
  CONTEXT_URL,
  compile,
  contexts,
  ISSUER,
  OFF_CHAIN,
  policyText,
  refusal,
  temporaryFolder,
} from "../policies.fixture.js";

async function check(content: string | Buffer) {
  const file = path.join(await temporaryFolder(), "veilgate.yaml");
  await writeFile(file, content);
  return checkPolicyFile(file, { variables: {}, contexts });
}

const asking = (credentialSubject: string, circuitId = OFF_CHAIN): Changes => ({
  entry: { circuitId },
  query: { credentialSubject },
});
const V3 = "credentialAtomicQueryV3";

/** Each line that ends in a comment has the problem that the comment matches. */
const FAULTY = `name: Club
polices: {} # Did you mean policies
policies:
  one:
    validFor: 90 # must be a duration
    queries:
      - id: 1
        route: offChain
        subjectTitel: Adult # Did you mean subjectTitle
        query:
          allowedIssuers:
            - ${ISSUER.slice(0, -1)}y # checksum
            - did:web:example # not an iden3 DID
          context: ${CONTEXT_URL}
          type: Person
          credentialSubject:
            birthdy: { $lt: 1 } # Did you mean birthday
            points: { $eq: many } # must be a whole number
            rank: { $eq: 1.0e21 } # lost precision
            country:
              $lt: NO # does not work on country
              $in: [] # 1 to 64
            member: { $gt: true } # does not work on member
            height: { $lte: 2 } # does not work on height
            born: { $between: [2020-01-02, 2020-01-01] } # is empty
      - id: 1 # already used
        circuitId: ${OFF_CHAIN}
        query: # allowedIssuers is missing
          context: ${CONTEXT_URL}
          type: Person
          credentialSubject:
            points: { $gte: 1 } # not supported by
      - circuitId: credentialAtomicQuerySigV22 # Did you mean credentialAtomicQuerySigV2
        query: { allowedIssuers: [${ISSUER}], context: ${CONTEXT_URL}, type: Person }
      - route: onChain
        query:
          alowedIssuers: [${ISSUER}] # Did you mean allowedIssuers
          context: ${CONTEXT_URL}
          type: Persn # Did you mean Person
      - route: offChain
        query:
          allowedIssuers: [nobody] # not an iden3 DID
          context: ${CONTEXT_URL}
          type: Person
          credentialSubject:
            birthday: 18 # must be a mapping
  two:
    validFor: 1d
    queries:
      - circuitId: linkedMultiQuery
        query: # needs a V3 query
          allowedIssuers: [${ISSUER}]
          context: ${CONTEXT_URL}
          type: Person
          credentialSubject: {} # credentialSubject is empty
  fine:
    validFor: 1d
    queries:
      - route: offChain
        query: { allowedIssuers: [${ISSUER}], context: ${CONTEXT_URL}, type: Person }
`;

test("every error is reported at once, with its line and a fix, and nothing else is blamed", async () => {
  const expected = FAULTY.split("\n").flatMap((text, index) => {
    const [, message] = text.split(" # ");
    return message
      ? { line: index + 1, message: expect.stringContaining(message), hint: expect.stringMatching(/\w/) }
      : [];
  });
  const { errors, warnings, policies } = await check(FAULTY);
  expect(errors).toMatchObject(expected);
  expect([warnings, policies.map(({ name }) => name)]).toEqual([[], ["fine"]]);
});

const ROUTED = { circuitId: undefined, route: "offChain" };

test.each([
  ["FIXED_BIRTHDAY", asking("{ birthday: { $lt: 20020101 } }")],
  ["REVOCATION_SKIPPED", { query: { skipClaimRevocationCheck: "true" } }],
  [
    "POSSESSION_UNPROVABLE",
    { entry: { circuitId: "credentialAtomicQuerySigV2" }, query: { credentialSubject: undefined } },
  ],
  ["POSSESSION_UNPROVABLE", { entry: ROUTED, query: { type: "SlotPerson", credentialSubject: undefined } }],
  [undefined, { entry: ROUTED, query: { credentialSubject: undefined } }],
  [undefined, asking("{ points: { $in: [1, 2] } }")],
  [undefined, asking("{ birthday: { $gt: 20010101 } }", V3)],
  [undefined, { entry: ROUTED, query: { credentialSubject: "{ born: { $gt: 2001-01-01 } }" } }],
  [
    "FIXED_BIRTHDAY",
    { entry: ROUTED, query: { credentialSubject: "{ born: { $gt: 2001-01-01, $lt: 2009-01-01 } }" } },
  ],
  [undefined, asking("{ points: { $lt: 20020101 } }")],
  [undefined, asking("{ country: {} }")],
  [undefined, {}],
])("the warning %s is given for %j", async (code, changes) => {
  const { errors, warnings } = await check(policyText(changes));
  expect([errors, warnings]).toMatchObject([[], code ? [{ code, line: expect.any(Number) }] : []]);
});

const allowing = (line: string) => (text: string) => text.replace("        query:", `        ${line}\n$&`);
const disclosing = (route: string, credentialSubject = "{ points: {} }"): Changes => ({
  entry: { circuitId: undefined, route },
  query: { credentialSubject },
});
const publicly = allowing("allowPublicDisclosure: true");

test.each([
  [
    { query: { allowedIssuers: '["*"]' } },
    (text: string) => text.replace("    queries:", "    allowAnyIssuer: true\n$&"),
    "allowAnyIssuer",
    ["WILDCARD_ISSUER"],
  ],
  [asking("{ points: {} }", `${V3}OnChain`), publicly, "allowPublicDisclosure", ["PUBLIC_DISCLOSURE"]],
  [disclosing("machine"), publicly, "allowPublicDisclosure", ["PUBLIC_DISCLOSURE"]],
  [
    disclosing("onChain", "{ rank: { $eq: 1 }, points: {} }"),
    publicly,
    "allowPublicDisclosure",
    ["PUBLIC_DISCLOSURE"],
  ],
  [
    asking("{ born: { $lt: 2001-01-01 } }"),
    allowing("allowNegative: true"),
    "allowNegative",
    ["FIXED_BIRTHDAY", "AGE_BEFORE_1970"],
  ],
])("%j is an error until a line of the file allows it", async (changes, allow, key, codes) => {
  expect(await check(policyText(changes))).toMatchObject({
    errors: [{ line: expect.any(Number), hint: expect.stringContaining(`${key}: true`) }],
    policies: [],
  });
  const { errors, warnings } = await check(allow(policyText(changes)));
  expect([errors, warnings.map(({ code }) => code)]).toEqual([[], codes]);
});

test("a public disclosure stops every command that compiles the file, and not only check", async () => {
  expect((await refusal(compile(policyText(disclosing("onChain"))))).message).toContain("public for good");
});

test("it blames the operator that was written, and not the range that stands for it", async () => {
  const credentialSubject = "{ birthday: { $eq: 3, $gt: 5 } }";
  const { errors } = await check(policyText({ entry: ROUTED, query: { credentialSubject } }));
  expect(errors).toMatchObject([{ field: expect.stringMatching(/birthday\.\$gt$/) }]);
});

test.each([
  ["{ points: { $gt: 10, $lt: 5 } }", /range of points is empty/],
  ["{ points: { $gt: 4, $lt: 6, $ne: 5 } }", /empty/],
  ["{ points: { $lt: 0 } }", /empty/],
  ["{ points: { $between: [3, 9000], $nonbetween: [1, 9000] } }", /empty/],
  ["{ country: { $in: [NO, SE], $nin: [SE, NO] } }", /empty/],
  ["{ birthday: { $minAge: 18, $gt: 29990101 } }", /empty/],
  ["{ born: { $minAge: 150 } }", /before 1970/],
  ["{ points: { $gt: 4, $lt: 6 }, rank: { $lt: 2 } }", undefined],
  ["{ points: { $gt: 2, $nonbetween: [1, 9000] }, country: { $in: [NO, SE], $ne: NO } }", undefined],
])("%s is judged by whether any value meets it", async (credentialSubject, message) => {
  const { errors } = await check(
    policyText({ entry: { circuitId: undefined, route: "offChain" }, query: { credentialSubject } }),
  );
  expect(errors).toMatchObject(message ? [{ message: expect.stringMatching(message), line: 11 }] : []);
});

test("a name that is no text is an error like any other", async () => {
  expect((await check(policyText().replace("Test", "{ toString: 1 }"))).errors).toMatchObject([
    { field: "name" },
  ]);
});

test("on chain, a text's hash and a linked proof are warned of, and a linked query can't be stricter than its V3 query", async () => {
  const entry = (circuitId: string, allowedIssuers = [ISSUER], credentialSubject = undefined) => ({
    circuitId,
    allowPublicDisclosure: true,
    query: { allowedIssuers, context: CONTEXT_URL, type: "Person", groupId: 1, credentialSubject },
  });
  const checkQueries = (...queries: object[]) =>
    check(
      JSON.stringify({ name: "Club", policies: { a: { validFor: "1d", allowAnyIssuer: true, queries } } }),
    );
  const linked = entry("linkedMultiQuery", [ISSUER], { country: {} });
  expect((await checkQueries(entry(`${V3}OnChain`), linked)).warnings).toMatchObject([
    { code: "PUBLIC_DISCLOSURE", message: expect.stringMatching(/only as its hash/) },
    { code: "LINKED_ON_CHAIN", message: expect.stringMatching(/js-sdk/) },
  ]);
  const unallowed = { ...linked, allowPublicDisclosure: undefined };
  expect((await checkQueries(entry(`${V3}OnChain`), unallowed)).errors).toMatchObject([
    { message: expect.stringMatching(/public for good/) },
  ]);
  expect((await checkQueries(entry(`${V3}OnChain`, ["*"]), linked)).errors).toMatchObject([
    { message: expect.stringMatching(/allows more/) },
  ]);
  expect((await checkQueries(entry(`${V3}OnChain`), entry(V3))).errors[0].message).toMatch(/partly on chain/);
});

describe("a file reads the same", () => {
  const textWith = (subject: string) =>
    policyText({ entry: { circuitId: undefined, route: "offChain" }, query: { credentialSubject: subject } });
  const clean = textWith('{ points: { $gt: 7 }, born: { $gt: "2002-01-31" } }');

  test.each([
    ["with a BOM and CRLF", `\ufeff${clean.replaceAll("\n", "\r\n")}`],
    ["in UTF-16", Buffer.from(`\ufeff${clean}`, "utf16le")],
    ["with comments", clean.replaceAll("\n", " # why\n")],
    [
      "with quoted numbers and unquoted dates",
      textWith('{ points: { $gt: "7" }, born: { $gt: 2002-01-31 } }'),
    ],
  ])("%s", async (_, content) => {
    const { errors, policies } = await check(content);
    expect([errors, policies.length, policies]).toEqual([[], 1, (await check(clean)).policies]);
  });
});

test("a file over 1 MB, and an alias bomb, each get one error", async () => {
  const levels = Array.from(
    { length: 12 },
    (_, level) => `k${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
  );
  expect((await check(`# ${"x".repeat(1 << 20)}`)).errors).toMatchObject([
    { message: expect.stringMatching(/over 1 MB/) },
  ]);
  expect((await check(["k0: &a0 x", ...levels].join("\n"))).errors).toMatchObject([
    { message: expect.stringMatching(/aliases/) },
  ]);
});
