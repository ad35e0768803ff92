import type { CompiledCondition } from "@veilgate/protocol";
import { FIELD_ORDER } from "@veilgate/protocol/internal/iden3";
import { expect, it } from "vitest";
import { compile, firstQuery, policyText, refusal } from "../policies.fixture.js";

async function condition(subject: string, type = "Person"): Promise<CompiledCondition | undefined> {
  const text = policyText({ query: { type, credentialSubject: `{ ${subject} }` } });
  return firstQuery(await compile(text)).conditions[0];
}

const numbers = (length: number): number[] => Array.from({ length }, (_, at) => at + 1);
const MAX_INTEGER = FIELD_ORDER / 2n;

it.each([
  ["birthday: { $eq: 9007199254740991 }", 9007199254740991],
  ["birthday: { $eq: 9007199254740993 }", "9007199254740993"],
  ['birthday: { $lt: "20020101" }', 20020101],
  ["birthday: { $ne: -1 }", -1],
  ["points: { $gt: 0 }", 0],
  [`birthday: { $eq: ${MAX_INTEGER} }`, `${MAX_INTEGER}`],
  [`birthday: { $in: [${numbers(64)}] }`, numbers(64)],
  ["born: { $ne: 1970-01-01 }", "1970-01-01"],
  ["born: { $ne: 2004-02-29 10:00:00.5+02:00 }", "2004-02-29T10:00:00.5+02:00"],
  ['member: { $eq: "false" }', false],
  ["member: { $eq: 1 }", true],
  ['height: { $in: [2, 1.5, "1.50"] }', [2, 1.5, 1.5]],
  ['country: { $nin: [NO, "007"] }', ["NO", "007"]],
])("sends the wallet the right operand (%#)", async (subject, operand) => {
  expect(await condition(subject)).toMatchObject({ operand });
});

it.each([
  ["birthday: { $minAge: 1 }", 1],
  ['points: { $minAge: "18" }', 18],
  ["rank: { $minAge: 150 }", 150],
])("keeps the years of %s, and no date", async (subject, years) => {
  expect(await condition(subject)).toEqual({ field: expect.any(Object), operator: "$minAge", years });
});

it.each([
  ["6m", { years: 0, months: 6 }],
  ["90d", { years: 0, days: 90 }],
  ["17y6m", { years: 17, months: 6 }],
  ["18 months", { years: 1, months: 6 }],
  ["24mo", { years: 2 }],
  ['"1 year, 1 month, 1 day"', { years: 1, months: 1, days: 1 }],
])("reads the age %s", async (text, age) => {
  expect(await condition(`birthday: { $minAge: ${text} }`)).toEqual({
    field: expect.any(Object),
    operator: "$minAge",
    ...age,
  });
});

it.each([
  ["birthday: { $gt: 1, $lt: 5 }", "one condition"],
  ["birthday: { $gt: 1 }, member: {}", "one condition"],
  ["birthday: 5", "must be a mapping"],
  ["birthday: ", "empty"],
  ["birthday: {}", "Disclosing birthday is not supported"],
  ["birthdate: { $eq: 1 }", "no field birthdate"],
  ["address: { $eq: 1 }", "no field address"],
  ["friend: { $eq: 1 }", "no field friend"],
  ["birthday.rank: { $eq: 1 }", "no field birthday.rank"],
  ["birthday: { $lte: 1 }", "$lte is not supported"],
  ["birthday: { $noop: 1 }", "$noop is not supported"],
  ["birthday: { toString: 1 }", "not an operator"],
  ["country: { $lt: x }", "does not work on country"],
  ["height: { $gt: 1 }", "does not work on height"],
  ["member: { $in: [true] }", "does not work on member"],
  ["born: { $minAge: 18 }", "everyone born before 1970 would fail it"],
  ["country: { $minAge: 18 }", "does not work on country"],
  ["anniversary: { $eq: 2002-01-01 }", "xsd:date."],
  ["birthday: { $minAge: 0 }", "from 1 day to 150 years"],
  ["birthday: { $minAge: 151 }", "from 1 day to 150 years"],
  ["birthday: { $minAge: 17.5 }", "from 1 day to 150 years"],
  ...["0d", "150y 1d", "6m 17y", "1.5y", "-6m", "3w", "12h", '""', "[18]", "{ months: 6 }"].map((age) => [
    `birthday: { $minAge: ${age} }`,
    "from 1 day to 150 years",
  ]),
  ["birthday: { $in: [] }", "1 to 64 values, not 0"],
  [`birthday: { $nin: [${numbers(65)}] }`, "1 to 64 values, not 65"],
  ["birthday: { $in: 1 }", "takes a list"],
  ["birthday: { $eq: [1] }", "not a list"],
  ["birthday: { $eq: }", "not nothing"],
  ['birthday: { $eq: "" }', "whole number"],
  ["birthday: { $eq: 9007199254740993.0 }", "whole number"],
  ["birthday: { $lt: 2002-01-01 }", "whole number"],
  [`birthday: { $eq: ${MAX_INTEGER + 1n} }`, "whole number"],
  [`birthday: { $eq: ${-MAX_INTEGER - 1n} }`, "whole number"],
  [`points: { $eq: ${FIELD_ORDER} }`, "whole number"],
  ["points: { $eq: -1 }", "from 0"],
  ["rank: { $eq: 0 }", "from 1"],
  ["birthday: { $lt: -1 }", "can't compare"],
  ["born: { $gt: 1969-12-31T23:59:59Z }", "can't compare"],
  ["born: { $lt: 2003-02-29 }", "a date or time"],
  ["born: { $lt: 2002-01-01T10:00:00 }", "a date or time"],
  ["born: { $lt: 01/02/2002 }", "a date or time"],
  ["born: { $lt: 20020101 }", "a date or time"],
  ["member: { $eq: yes }", "true or false"],
  ["member: { $eq: [true] }", "true or false"],
  ["height: { $eq: 1.5m }", "a number"],
  ["height: { $eq: .inf }", "a number"],
  ['height: { $eq: "1e999" }', "a number"],
  ["country: { $eq: 007 }", "must be text"],
  ['country: { $eq: "" }', "must be text"],
])("refuses a condition that is wrong (%#)", async (subject, reason) => {
  expect(await refusal(condition(subject))).toMatchObject({
    code: "POLICY_INVALID",
    message: expect.stringContaining(reason),
    line: 11,
    hint: expect.any(String),
  });
});

it("points at the one wrong value of a list", async () => {
  expect(await refusal(condition("birthday: { $in: [1,\n            two] }"))).toMatchObject({
    field: "policies.adult.queries[0].query.credentialSubject.birthday.$in[1]",
    line: 12,
  });
});

it("refuses a field that has no slot", async () => {
  expect(await refusal(condition("rank: { $eq: 1 }", "SlotPerson"))).toMatchObject({
    message: "SlotPerson is not merklized, and keeps rank in none of its slots.",
    hint: expect.stringContaining("birthday"),
  });
});
