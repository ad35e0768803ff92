import { readSchemaFields } from "@veilgate/policy/internal/schemas";
import { XSD } from "@veilgate/protocol/internal/iden3";
import type { FieldForm } from "@veilgate/protocol/internal/issuer";
import type { BirthdayForm } from "./birthdays.js";
import { wordsAbout } from "./implied-formats.js";

/** How each field of a type is written, for a client that has only the text of a spreadsheet's cells. */
export function findFieldForms(
  datatypes: Map<string, string>,
  birthdays: Map<string, BirthdayForm>,
  jsonSchema: object,
): FieldForm[] {
  const described = readSchemaFields(jsonSchema);
  return [...datatypes].map(([name, datatype]) => {
    const { types = [], isList = false } = described.get(name) ?? {};
    const kind = kindOf(datatype, wordsAbout(jsonSchema, name), birthdays.has(name));
    return { name, kind, isQuoted: String(types) === "string", isList };
  });
}

function kindOf(datatype: string, words: string, isBirthday: boolean): FieldForm["kind"] {
  if (/integer$/i.test(datatype)) return isBirthday || /\byyyymmdd\b/i.test(words) ? "yyyymmdd" : "integer";
  if (datatype === `${XSD}double`) return "number";
  if (datatype === `${XSD}boolean`) return "boolean";
  // The schema's format comes last among its words.
  if (datatype === `${XSD}date` || (datatype === `${XSD}dateTime` && words.endsWith("date"))) return "date";
  return datatype === `${XSD}dateTime` ? "dateTime" : "text";
}
