import { toFieldElement } from "@veilgate/protocol/internal/hashing";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { describe, expect, test } from "vitest";
import { Checklist } from "../checklist.js";
import { defaultLimits } from "../limits.js";
import { checkDisclosure, subjectIn } from "./disclosure.js";

test.each([
  ["boolean", "false", false],
  ["integer", "+007", 7],
  ["double", "15e-1", 1.5],
  ["dateTime", "2008-01-01", "2008-01-01"],
  ["dateTime", "2007-12-31T00:01-23:59", "2008-01-01T00:00:00Z"],
  ["dateTime", "1961-04-12 09:07:00.000000010+0300", "1961-04-12T06:07:00.00000001Z"],
  ["dateTime", "2008-01-01t00:00:00.000z", "2008-01-01T00:00:00Z"],
])("the %s %j is disclosed as %j", (type, value, expected) => {
  const verification = { checklist: new Checklist(false), limits: defaultLimits };
  const field = { name: "a", datatype: XSD + type, pathKey: 1n, slotIndex: 0 };
  const presentation = { verifiableCredential: { credentialSubject: { a: value } } };
  expect(
    checkDisclosure(verification, field, toFieldElement(field.datatype, value), subjectIn(presentation)),
  ).toBe(expected);
});

describe("a field that holds a list", () => {
  const field = { name: "club.roles", datatype: `${XSD}string`, pathKey: 1n, slotIndex: 0 };
  const disclose = (club: unknown) =>
    checkDisclosure(
      { checklist: new Checklist(false), limits: defaultLimits },
      field,
      toFieldElement(field.datatype, "treasurer"),
      subjectIn({ verifiableCredential: [{ credentialSubject: { club } }] }),
    );

  test.each([[{ roles: ["treasurer"] }], [[{ roles: "treasurer" }]]])("of one is disclosed: %j", (club) => {
    expect(disclose(club)).toBe("treasurer");
  });

  test.each([[["member"]], [["treasurer", "president"]], [[]]])("is refused as %j", (roles) => {
    expect(() => disclose({ roles })).toThrow();
  });
});
