import type { FieldForm } from "@veilgate/protocol/internal/issuer";
import { type DateOrder, type Read, readDay, readMoment } from "./read-date.js";

/** Spreadsheets write a truth value in the language of their menus. */
const TRUE = /^(true|yes|y|1|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(false|no|n|0|falsch|faux|falso|onwaar)$/i;
const ROUNDED = /^\d([.,]\d+)?e\+\d+$/i;
const FAILED_FORMULA = /^#(N\/A|NULL!|DIV\/0!|VALUE!|REF!|NAME\?|NUM!|SPILL!|ERROR!|#+)$/;
const LONGEST_REFERENCE = 500;

/** Reads a cell that is not empty as a field's value. A list's items have semicolons between them. */
export function readCell(cell: string, form: FieldForm, order: DateOrder | undefined): Read<unknown> {
  const items = form.isList ? cell.split(";").flatMap((item) => item.trim() || []) : [cell];
  const values: unknown[] = [];
  for (const item of items) {
    const read = (form.kind === "number" ? undefined : findDamage(item)) ?? readItem(item, form.kind, order);
    if ("fault" in read) return read;
    values.push(form.isQuoted ? String(read.value) : read.value);
  }
  return { value: form.isList ? values : values[0] };
}

export function readReference(cell: string, isExact = false): Read<string> {
  if (cell === "") return { fault: "The row has no reference." };
  if (cell.length > LONGEST_REFERENCE)
    return { fault: `A reference has at most ${LONGEST_REFERENCE} characters.` };
  if (!isExact && /^((grand |sub-?)?totals?|sum|count):?$|^[^\p{L}\p{N}]+$/iu.test(cell))
    return {
      fault: `"${cell}" does not look like a person's reference. Delete the row, or add --exact-references.`,
    };
  // The next save may write it as 12, or as 1042, and that would be another person.
  if (!isExact && /^\d+[.,]0{1,2}$|^[1-9]\d{0,2}([,.]\d{3}|\s\d{3})$/.test(cell))
    return {
      fault: `"${cell}" is formatted as an amount. Format the column as text, or add --exact-references if that is how it is written.`,
    };
  return findDamage(cell) ?? { value: cell };
}

/** What a spreadsheet, or a quotation mark that was left open, has made of a cell. */
export function findDamage(cell: string): { fault: string } | undefined {
  if (/[\n\t]/.test(cell))
    return { fault: "The cell has a line break or a tab. A quotation mark may be left open." };
  if (/\p{Cc}/u.test(cell)) return { fault: "The cell has a control character." };
  if (FAILED_FORMULA.test(cell)) return { fault: `"${cell}" is a spreadsheet's error, and no value.` };
  if (ROUNDED.test(cell))
    return {
      fault: `"${cell}" has been rounded by a spreadsheet. Format the column as text, and paste it again.`,
    };
  return undefined;
}

function readItem(text: string, kind: FieldForm["kind"], order: DateOrder | undefined): Read<unknown> {
  switch (kind) {
    case "text":
      return { value: text };
    case "boolean":
      return TRUE.test(text) || FALSE.test(text)
        ? { value: TRUE.test(text) }
        : { fault: `"${text}" is not true or false.` };
    case "integer":
      return readInteger(text);
    case "number":
      return readNumber(text);
    case "date":
      return readDay(text, order);
    case "yyyymmdd": {
      const read = readDay(text, order);
      return "fault" in read ? read : { value: Number(read.value.replaceAll("-", "")) };
    }
    case "dateTime": {
      const read = readMoment(text, order);
      return "fault" in read
        ? read
        : { value: new Date(read.value * 1000).toISOString().replace(".000", "") };
    }
  }
}

function readInteger(text: string): Read<number | string> {
  const digits = /^\+?(-?\d+)(?:[.,]0{1,2})?$/.exec(text)?.[1];
  if (digits === undefined) return { fault: `"${text}" is not a whole number in digits alone.` };
  // A JSON number would round it.
  return { value: Number.isSafeInteger(Number(digits)) ? Number(digits) : String(BigInt(digits)) };
}

function readNumber(text: string): Read<number> {
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text))
    return {
      fault: `"${text}" may be thousands or a fraction. Write it with no separator, or with a fourth decimal.`,
    };
  if (/^[+-]?\d*[.,]?\d+(e[+-]?\d{1,2})?$/i.test(text)) return { value: Number(text.replace(",", ".")) };
  return { fault: `"${text}" is not a number. Write it as in 1234.5.` };
}
