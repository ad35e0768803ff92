import { calculateCoreSchemaHash } from "@0xpolygonid/js-sdk";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { expect, it } from "vitest";
import { type CredentialType, describeCredentialType } from "../index.js";
import { CONTEXT_URL, contexts, contextsInMemory, refusal, term } from "../policies.fixture.js";

const INCLUDED = "https://veilgate.example/test/included.jsonld";

function describeThing(context: unknown, included?: object): Promise<CredentialType> {
  const documents = { [CONTEXT_URL]: { "@context": context }, ...(included && { [INCLUDED]: included }) };
  return describeCredentialType(contextsInMemory(documents), CONTEXT_URL, "Thing");
}

const thing = (scoped: unknown): object => ({ Thing: { "@id": "urn:test:Thing", "@context": scoped } });

it.each([
  ["Person", true],
  ["SlotPerson", false],
])("describes %s", async (type, merklized) => {
  expect(await describeCredentialType(contexts, CONTEXT_URL, type)).toEqual({
    context: CONTEXT_URL,
    type,
    typeId: `urn:test:${type}`,
    schema: calculateCoreSchemaHash(Buffer.from(`urn:test:${type}`)).bigInt(),
    merklized,
    fields: [
      ["birthday", "integer"],
      ["points", "nonNegativeInteger"],
      ["rank", "positiveInteger"],
      ["born", "dateTime"],
      ["member", "boolean"],
      ["country", "string"],
      ["height", "double"],
      ["anniversary", "date"],
      ["address.city", "string"],
    ].map(([name, datatype]) => ({ name, datatype: `${XSD}${datatype}` })),
  });
});

it("finds top-level fields, included ones, and a name that is used at two depths", async () => {
  const part = { "@id": "urn:test:part", "@context": { size: term("size", "integer") } };
  const { fields } = await describeThing(
    { top: term("top", "string"), ...thing([INCLUDED, { part }]) },
    { "@context": { size: term("size", "integer") } },
  );
  expect(fields.map(({ name }) => name)).toEqual(["top", "size", "part.size"]);
});

it("passes on the store's reason when an included context is missing", async () => {
  expect(await refusal(describeThing(thing(INCLUDED)))).toMatchObject({
    code: "CONTEXT_UNAVAILABLE",
    message: `No ${INCLUDED}.`,
  });
});

it("lists the types that there are", async () => {
  const error = await refusal(describeCredentialType(contexts, CONTEXT_URL, "person"));
  expect(error.hint).toBe("Its types are Person, SlotPerson.");
});

it("tells a JSON Schema from a context", async () => {
  const store = contextsInMemory({ [CONTEXT_URL]: { $metadata: {} } });
  expect((await refusal(describeCredentialType(store, CONTEXT_URL, "Thing"))).hint).toContain("JSON Schema");
});

it.each([
  [5, "is not valid"],
  [{ Thing: "urn:test:Thing" }, "no credential type"],
  [thing({ iden3_serialization: "iden3:v2:slotIndexA=a" }), "malformed"],
  [thing({ iden3_serialization: "iden3:v1:slotIndexC=a" }), "malformed"],
  [thing({ iden3_serialization: "iden3:v1:slotIndexA" }), "malformed"],
  [thing({ iden3_serialization: "iden3:v1:slotIndexA=a=b" }), "malformed"],
  [thing({ iden3_serialization: "iden3:v1:slotIndexA=a&slotIndexA=b" }), "malformed"],
])("refuses the context %j", async (context, reason) => {
  expect(await refusal(describeThing(context))).toMatchObject({
    code: "CONTEXT_INVALID",
    message: expect.stringContaining(reason),
  });
});

it("keeps apart two contexts that import the same one", async () => {
  const shared = { "@context": { size: term("size", "integer") } };
  const described = [];
  for (const name of ["first", "second"]) {
    const scoped = { "@import": INCLUDED, [name]: term(name, "string") };
    const Thing = { "@id": `urn:test:${name}:Thing`, "@context": scoped };
    const { typeId, fields } = await describeThing({ "@version": 1.1, "@import": INCLUDED, Thing }, shared);
    described.push([typeId, ...fields.map((field) => field.name).sort()]);
  }
  expect(described).toEqual([
    ["urn:test:first:Thing", "first", "size"],
    ["urn:test:second:Thing", "second", "size"],
  ]);
});
