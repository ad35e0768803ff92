import path from "node:path";
import {
  calculateCoreSchemaHash,
  calculateQueryHashV2,
  parseQueryMetadata,
  parseZKPQuery,
} from "@0xpolygonid/js-sdk";
import { Path } from "@iden3/js-jsonld-merklization";
import { hashV2Statement, toV2Statement } from "@veilgate/protocol/internal/hashing";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { freezeQuery, toWalletQuery } from "@veilgate/protocol/internal/policy";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { hasVectors, vectorsFolder } from "../../../../e2e/support/vectors.js";
import { type ContextStore, compileProject, openContexts } from "../index.js";
import { contexts, firstQuery, policyText, temporaryFolder } from "../policies.fixture.js";

const NOW = Date.parse("2026-03-01T12:00:00Z") / 1000;

/** Sends a query to js-sdk as JSON, and expects it to work out the statement that we did. */
async function expectAgreement(query: Record<string, string>, store: ContextStore = contexts): Promise<void> {
  const project = await compileProject(policyText({ query, entry: { allowNegative: "true" } }), {
    variables: {},
    contexts: store,
  });
  const frozen = freezeQuery(firstQuery(project), NOW);
  const sent = JSON.parse(JSON.stringify(toWalletQuery(frozen)));

  const context = JSON.stringify(await store.load(sent.context));
  const options = { documentLoader: () => Promise.reject(new Error("Nothing should be loaded.")) };
  const [property] = parseZKPQuery(sent);
  if (!property) throw new Error("js-sdk found no condition.");
  const theirs = await parseQueryMetadata(property, context, sent.type, options);
  const typeId = await Path.getTypeIDFromContext(context, sent.type, options);
  const schema = calculateCoreSchemaHash(Buffer.from(typeId));
  const notExists = theirs.merklizedSchema ? 0 : 1;

  const statement = toV2Statement(frozen);
  expect(frozen.conditions[0]?.field.datatype).toBe(theirs.datatype);
  expect(statement).toEqual({
    schema: schema.bigInt(),
    slotIndex: BigInt(theirs.slotIndex),
    operator: BigInt(theirs.operator),
    claimPathKey: theirs.claimPathKey,
    claimPathNotExists: BigInt(notExists),
    values: theirs.values,
  });
  expect(hashV2Statement(statement)).toBe(
    calculateQueryHashV2(
      theirs.values,
      schema,
      theirs.slotIndex,
      theirs.operator,
      String(theirs.claimPathKey),
      notExists,
    ),
  );
}

const equality = ["$eq", "$ne"];
const membership = [...equality, "$in", "$nin"];
const ordering = [...membership, "$lt", "$gt"];

const integersFrom = (min: bigint): fc.Arbitrary<string> =>
  fc.oneof(fc.bigInt(min, 99_999_999n), fc.bigInt(min, FIELD_ORDER / 2n)).map(String);
const times = fc
  .date({ min: new Date("1970-01-02"), max: new Date("2200-01-01"), noInvalidDate: true })
  .map((date) => date.toISOString())
  .chain((time) => fc.constantFrom(time, time.slice(0, 10), time.replace("Z", "123456+05:30")));
const texts = fc
  .string({ unit: "grapheme", minLength: 1, maxLength: 40 })
  .filter((text) => !text.includes("${"))
  .map((text) => JSON.stringify(text));
const doubles = fc.double({ noNaN: true, noDefaultInfinity: true }).map(String);

type Case = [type: string, field: string, operators: string[], values: fc.Arbitrary<string>];

const cases: Case[] = [
  ...["Person", "SlotPerson"].flatMap((type): Case[] => [
    [type, "birthday", ordering, integersFrom(0n)],
    [type, "born", ordering, times],
    [type, "member", equality, fc.constantFrom("true", "false", "0", "1")],
    [type, "country", membership, texts],
  ]),
  ["Person", "birthday", membership, integersFrom(-(FIELD_ORDER / 2n))],
  ["Person", "born", equality, fc.constant("1960-05-05")],
  ["Person", "points", ordering, integersFrom(0n)],
  ["Person", "rank", ordering, integersFrom(1n)],
  ["Person", "height", membership, doubles],
  ["Person", "address.city", membership, texts],
];

it.each(cases)("agrees on %s.%s with %j", async (type, field, operators, values) => {
  const lists = fc.array(values, { minLength: 1, maxLength: 64 }).map((list) => `[${list.join(", ")}]`);
  for (const [seed, operator] of operators.entries()) {
    const property = fc.asyncProperty(operator.endsWith("in") ? lists : values, (operand) =>
      expectAgreement({ type, credentialSubject: `{ ${field}: { ${operator}: ${operand} } }` }),
    );
    await fc.assert(property, { seed, numRuns: 3 });
  }
});

it.each([
  "birthday: { $minAge: 18 }",
  `birthday: { $in: [${Array.from({ length: 64 }, (_, at) => at + 1)}] }`,
])("agrees on a cut-off and on a full list (%#)", async (subject) => {
  await expectAgreement({ credentialSubject: `{ ${subject} }` });
});

describe.runIf(hasVectors)("iden3's own contexts", () => {
  const base = "https://raw.githubusercontent.com/iden3/claim-schema-vocab/main/schemas/json-ld";

  async function open(): Promise<ContextStore> {
    return openContexts({
      folder: await temporaryFolder(),
      extraFolders: [path.join(vectorsFolder, "contexts")],
      onFetch: (url) => expect.unreachable(`${url} should be pinned`),
    });
  }

  it("compiles the template's request to the numbers that the template types in", async () => {
    const query = {
      context: `${base}/kyc-v3.json-ld`,
      type: "KYCAgeCredential",
      credentialSubject: "{ birthday: { $lt: 20020101 } }",
    };
    const project = await compileProject(policyText({ query }), { variables: {}, contexts: await open() });
    expect(toV2Statement(freezeQuery(firstQuery(project), NOW))).toMatchObject({
      schema: 74977327600848231385663280181476307657n,
      claimPathKey: 20376033832371109177683048456014525905119173674985843915445634726167450989630n,
      operator: 2n,
      values: [20020101n],
    });
  });

  it.each([
    ["kyc-v4.jsonld", "KYCCountryOfResidenceCredential", "countryCode: { $nin: [364, 408] }"],
    ["kyc-nonmerklized.jsonld", "KYCAgeCredential", "documentType: { $eq: 2 }"],
    ["kyc-v101.json-ld", "KYCEmployee", "ZKPexperiance: { $eq: true }"],
    ["kyc-v101.json-ld", "KYCEmployee", "hireDate: { $lt: 2023-12-11 }"],
    ["kyc-v101.json-ld", "KYCEmployee", "salary: { $ne: 200.5 }"],
  ])("agrees on %s, %s, %s", async (file, type, subject) => {
    await expectAgreement(
      { context: `${base}/${file}`, type, credentialSubject: `{ ${subject} }` },
      await open(),
    );
  });
});
