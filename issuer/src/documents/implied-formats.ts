import { countryLetters, countryNumber, dateInteger, type Format } from "./formats.js";

interface Described {
  type: string;
  context: string;
  /** Each field's XSD type, by its dotted name. */
  datatypes: Map<string, string>;
}

const SAMPLE_BUSINESS = "https://veilgate.example/contexts/business-v1.jsonld";
const BIRTHDAY = /(?:^|\.)(?:birth_?(?:day|date)|date_?of_?birth|dob)$/i;

/** ISO 3166-1 leaves 900 to 999 to its users, and iden3's examples have such a code. */
const residence: Format = {
  ...countryNumber,
  fits: (text) => countryNumber.fits(text) || /^9\d\d$/.test(text),
};

/**
 * The formats that a type's fields have although its JSON Schema declares none, by dotted name. A schema that is
 * published or pinned never changes, so these rules can't be added to it.
 */
export function findImpliedFormats(
  { type, context, datatypes }: Described,
  jsonSchema: object,
): Map<string, Format> {
  const formats = new Map<string, Format>();
  for (const [name, datatype] of datatypes) {
    if (!/integer$/i.test(datatype)) continue;
    // Other schemas write a birthday in Unix seconds, so the name alone doesn't decide.
    const isDate = type === "KYCAgeCredential" || /\byyyymmdd\b/i.test(wordsAbout(jsonSchema, name));
    if (isDate && BIRTHDAY.test(name)) formats.set(name, dateInteger);
    if (type === "KYCCountryOfResidenceCredential" && name === "countryCode") formats.set(name, residence);
  }
  if (context === SAMPLE_BUSINESS) formats.set("country", countryLetters);
  return formats;
}

function wordsAbout(jsonSchema: object, field: string): string {
  let described = Object(jsonSchema);
  for (const step of ["credentialSubject", ...field.split(".")])
    described = Object(described.properties?.[step]);
  return [described.title, described.description].filter((text) => typeof text === "string").join(" ");
}
