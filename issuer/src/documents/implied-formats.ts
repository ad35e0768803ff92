import type { BirthdayForm } from "./birthdays.js";
import { countryLetters, countryNumber, type Format } from "./formats.js";

interface Described {
  type: string;
  context: string;
  /** Each field's XSD type, by its dotted name. */
  datatypes: Map<string, string>;
}

const SAMPLE_BUSINESS = "https://veilgate.example/contexts/business-v1.jsonld";
const BIRTHDAY = /(?:^|\.)(?:birth_?(?:day|date)|date_?of_?birth|dob|born)$/i;

/** ISO 3166-1 leaves 900 to 999 to its users, and iden3's examples have such a code. */
const residence: Format = {
  ...countryNumber,
  fits: (text) => countryNumber.fits(text) || /^9\d\d$/.test(text),
};

/**
 * The formats that a type's fields have although its JSON Schema declares none, by dotted name. A schema that is
 * published or pinned never changes, so these rules can't be added to it.
 */
export function findImpliedFormats({ type, context, datatypes }: Described): Map<string, Format> {
  const formats = new Map<string, Format>();
  if (type === "KYCCountryOfResidenceCredential" && isInteger(datatypes.get("countryCode")))
    formats.set("countryCode", residence);
  if (context === SAMPLE_BUSINESS) formats.set("country", countryLetters);
  return formats;
}

/** The integer fields that are named like a birthday, but for those that the schema says are Unix times. */
export function findBirthdays({ type, datatypes }: Described, jsonSchema: object): Map<string, BirthdayForm> {
  const birthdays = new Map<string, BirthdayForm>();
  for (const [name, datatype] of datatypes) {
    if (!isInteger(datatype) || !BIRTHDAY.test(name)) continue;
    const words = wordsAbout(jsonSchema, name);
    if (type === "KYCAgeCredential" || /\byyyymmdd\b/i.test(words)) birthdays.set(name, "yyyymmdd");
    else if (!/\b(?:unix|epoch|timestamp)\b/i.test(words)) birthdays.set(name, "unstated");
  }
  return birthdays;
}

function isInteger(datatype = ""): boolean {
  return /integer$/i.test(datatype);
}

export function wordsAbout(jsonSchema: object, field: string): string {
  let described = Object(jsonSchema);
  for (const step of ["credentialSubject", ...field.split(".")])
    described = Object(described.properties?.[step]);
  const { title, description, format } = described;
  return [title, description, format].filter((text) => typeof text === "string").join(" ");
}
