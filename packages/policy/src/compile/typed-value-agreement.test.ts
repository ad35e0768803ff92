import { Merklizer } from "@iden3/js-jsonld-merklization";
import { toFieldElement } from "@veilgate/protocol/internal/hashing";
import { XSD } from "@veilgate/protocol/internal/iden3";
import fc from "fast-check";
import { expect, it } from "vitest";

const dates = fc.date({ min: new Date("1000-01-01"), max: new Date("9999-01-01"), noInvalidDate: true });
const values = {
  integer: fc.oneof(fc.maxSafeInteger(), fc.bigInt(-(2n ** 250n), 2n ** 250n).map(String)),
  boolean: fc.constantFrom(true, false, "true", "false"),
  double: fc.double({ min: -1e300, max: 1e300, noNaN: true }).filter((value) => !Object.is(value, -0)),
  dateTime: fc.oneof(
    dates.map((date) => date.toISOString()),
    dates.map((date) => date.toISOString().slice(0, 10)),
    dates.map((date) => date.toISOString().replace("Z", "-05:30")),
  ),
  string: fc.string({ unit: "grapheme", minLength: 1, maxLength: 300, size: "max" }),
};

it.each(Object.entries(values))(
  "a disclosed %s is hashed as an issuer hashes it",
  async (name, arbitrary) => {
    const agrees = fc.asyncProperty(arbitrary, async (value) => {
      expect(toFieldElement(XSD + name, value)).toBe(await Merklizer.hashValue(XSD + name, value));
    });
    await fc.assert(agrees, { seed: 3, numRuns: name === "string" ? 15 : 60 });
  },
);

it.each([
  ["integer", 2 ** 53],
  ["integer", "0x10"],
  ["positiveInteger", 0],
  ["boolean", "yes"],
  ["double", "1,5"],
  ["dateTime", "2023-02-30"],
  ["string", "a\0"],
  ["string", "\ud800"],
  ["string", ["a"]],
])("no %s is %j", (name, value) => {
  expect(toFieldElement(XSD + name, value)).toBeUndefined();
});
