import path from "node:path";
import { openContexts } from "@veilgate/policy";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { expect, test } from "vitest";
import { chooseType, toSubject } from "./credential-types.js";

const datatypes = {
  count: "integer",
  ok: "boolean",
  score: "double",
  since: "dateTime",
  "home.city": "string",
};
const fields = Object.entries(datatypes).map(([name, type]) => ({
  name,
  datatype: XSD + type,
  required: name === "count",
}));
const person = { type: "Person", context: "urn:one", fields, schemaUrl: "urn:schema", schema: {} };
const contexts = await openContexts({ folder: path.join(import.meta.dirname, "../../../../contexts") });

test("a field's text is read by its datatype, and never rounded", () => {
  const texts = {
    count: "9007199254740993",
    ok: "false",
    score: "1.5",
    since: "2020-02-29",
    "home.city": "007",
  };
  expect(toSubject(person, texts)).toEqual({
    count: "9007199254740993",
    ok: false,
    score: 1.5,
    since: "2020-02-29",
    home: { city: "007" },
  });
  expect(toSubject(person, { count: "-3" })).toEqual({ count: -3 });
});

test.each([
  ["count", "1.5", /whole number/],
  ["ok", "yes", /true or false/],
  ["score", " ", /a number/],
  ["since", "soon", /a date/],
  ["id", "did:iden3:x", /no field "id"/],
])("%s=%j is refused", (field, text, message) => {
  expect(() => toSubject(person, { count: "1", [field]: text })).toThrow(message);
});

test("a required field must be set", () => {
  expect(() => toSubject(person, {})).toThrow(/needs the field count/);
});

test("a type in two contexts needs its context named", async () => {
  const types = [person, { ...person, context: "urn:two" }];
  await expect(chooseType({ types, contexts }, "Person")).rejects.toThrow(/more than one context/);
  expect(await chooseType({ types, contexts }, "Person", "urn:two")).toBe(types[1]);
});

test("a type that no policy asks for is found in the pinned contexts", async () => {
  const issuer = { types: [person], contexts };
  expect(await chooseType(issuer, "KYCAgeCredential")).toMatchObject({
    context: "https://veilgate.example/contexts/kyc-age-v1.jsonld",
    schemaUrl: "https://veilgate.example/schemas/kyc-age-v1.json",
  });
  await expect(chooseType(issuer, "Passport")).rejects.toThrow(/no pinned context defines one/);
});
