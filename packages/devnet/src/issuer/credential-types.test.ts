import { XSD } from "@veilgate/protocol";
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

test("a type in two contexts needs its context named", () => {
  const types = [person, { ...person, context: "urn:two" }];
  expect(() => chooseType(types, "Person")).toThrow(/more than one context/);
  expect(chooseType(types, "Person", "urn:two")).toBe(types[1]);
});
