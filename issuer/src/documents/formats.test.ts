import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { openContexts } from "@veilgate/policy";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { describe, expect, it } from "vitest";
import { checkSubjectValues } from "../credentials/subject.js";
import { coreDocuments } from "./core-documents.js";
import { createSchemaLoader } from "./credential-schema.js";
import { findBirthdays } from "./implied-formats.js";
import { compileJsonSchema } from "./json-schema.js";

const checkout = fileURLToPath(new URL("../../..", import.meta.url));
const vectors = path.resolve(checkout, process.env.VEILGATE_VECTORS ?? "../shared/vectors", "contexts");

/** The values that `check` takes. Any other must be refused by a message that names the field and not the value. */
function taken(values: unknown[], check: (value: unknown) => void) {
  return values.filter((value) => {
    try {
      check(value);
      return true;
    } catch (error) {
      expect(error).toMatchObject({ code: "CREDENTIAL_INVALID", field: expect.any(String) });
      if (String(value).length > 3) expect(error.message).not.toContain(String(value));
      return false;
    }
  });
}

it.each([
  ["iso-3166-1-numeric", [840, "840", 4, 894], [8400, "8400", 0, -840, 841, 980, "004", "US", 840.5, true]],
  ["positive-integer", ["1", 1, "9".repeat(70)], ["0", 0, -1, "-1", "01", "1.5", 1.5]],
  ["non-negative-integer", ["0", 0, "12"], ["-1", -1, "00", "x"]],
  ["positive-integer-eth-address", ["3", String(2n ** 160n - 1n)], ["0", "0x1f", -3, String(2n ** 160n)]],
  ["yyyymmdd", [20240229, "19000101"], [20230229, 18991231, 15062019, 970424]],
  ["date", ["2024-02-29", 5], ["2023-02-29", "15.06.2019"]],
  ["date-time", ["2024-02-29T10:00:00Z"], ["2024-02-29"]],
  ["a-format-of-nobody", ["anything"], []],
])("checks the format %s", (format, good, bad) => {
  for (const $schema of [undefined, "https://json-schema.org/draft/2020-12/schema"]) {
    const { validate } = compileJsonSchema({ $schema, properties: { field: { format } } });
    expect(taken([...good, ...bad], (field) => validate({ field }))).toEqual(good);
  }
});

it("checks a format in a list, behind a $ref, and beside a limit", () => {
  const { validate } = compileJsonSchema({
    $defs: { country: { format: "iso-3166-1-numeric" } },
    properties: {
      countries: { items: { $ref: "#/$defs/country" } },
      since: { type: "string", format: "date", formatMinimum: "2020-01-01" },
    },
  });
  validate({ countries: [840, 4], since: "2021-01-01" });
  expect(() => validate({ countries: [840, 8400] })).toThrow("countries.1 must be a country's number");
  expect(() => validate({ since: "2019-01-01" })).toThrow("since should be >=");
});

describe("a schema that declares no format", () => {
  const dates = [19960424, "19960424", 20240229, 19000101];
  const notDates = [15062019, 20052021, "20052021", 10121012, 20230229, 19961301, 19960400, 970424, 0, -1];
  const now = new Date("2025-06-01T11:00:00Z");

  async function checkerOf(folder: string, file: string, type: string, field: string) {
    const pinned = await openContexts({ folder, offline: true });
    const find = async (url: string) =>
      coreDocuments.has(url) ? JSON.parse(coreDocuments.get(url)) : pinned.find(url);
    const url = pinned.urls().find((each) => each.endsWith(file));
    const schema = await createSchemaLoader({ find, keep: async () => true }, undefined)(url, type);
    return (value: unknown) => checkSubjectValues(schema, { [field]: value }, now);
  }

  it("takes only a real birthday and a real country, in the samples", async () => {
    const samples = path.join(checkout, "contexts");
    const age = await checkerOf(samples, "kyc-age-v1.json", "KYCAgeCredential", "birthday");
    expect(taken([...dates, ...notDates, [19960424, 15062019]], age)).toEqual(dates);
    expect(taken([20250601, 20250602, 20250603, 29990101], age)).toEqual([20250601, 20250602]);
    const business = await checkerOf(
      samples,
      "business-v1.json",
      "BusinessRegistrationCredential",
      "country",
    );
    expect(taken(["GB", "XK", "UK", "ZZ"], business)).toEqual(["GB", "XK"]);
  });

  it.runIf(existsSync(vectors) || process.env.CI)("and in iden3's", async () => {
    for (const file of ["KYCAgeCredential-v3.json", "KYCAgeCredential-v4.json", "kyc-nonmerklized.json"]) {
      const age = await checkerOf(vectors, file, "KYCAgeCredential", "birthday");
      expect(taken([...dates, ...notDates], age)).toEqual(dates);
    }
    const type = "KYCCountryOfResidenceCredential";
    const residence = await checkerOf(vectors, `${type}-v4.json`, type, "countryCode");
    expect(taken([840, 980, 8400, 1], residence)).toEqual([840, 980]);
  });

  const [newYork, midnight, late, early] = [20_059_200, 15_552_000, 830_304_017, -315_619_200];
  it.each([
    [{ description: "In the form yyyyMMdd." }, [19960424]],
    [{ format: "yyyymmdd" }, [19960424]],
    [{}, [19960424, newYork, midnight, late, early]],
    [
      { title: "Unix time" },
      [19960424, 15062019, 20052021, 190615, 29990101, 0, newYork, midnight, late, early],
    ],
  ])("judges a birthday of another type, which it describes by %j", (birthDate, good) => {
    const datatypes = new Map([["person.birthDate", `${XSD}integer`]]);
    const birthdays = findBirthdays(
      { type: "Person", context: "urn:person", datatypes },
      { properties: { credentialSubject: { properties: { person: { properties: { birthDate } } } } } },
    );
    const schema = { datatypes, birthdays, impliedFormats: new Map() };
    const values = [19960424, 15062019, 20052021, 190615, 29990101, 0, newYork, midnight, late, early];
    expect(taken(values, (birthDate) => checkSubjectValues(schema, { person: { birthDate } }, now))).toEqual(
      good,
    );
  });
});
