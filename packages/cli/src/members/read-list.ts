import { VeilgateError } from "@veilgate/protocol";
import type { FieldForm } from "@veilgate/protocol/internal/issuer";
import { findEncodingFault } from "@veilgate/protocol/internal/text";
import { countOf } from "../lists/format-list.js";
import { type Row, readTable } from "../lists/list-table.js";
import { findDamage, readCell, readReference } from "./read-cell.js";
import { type DateOrder, type Read, readMoment } from "./read-date.js";

export const MAX_PEOPLE = 100_000;
export const MAX_LIST_BYTES = 32 * 2 ** 20;

export interface Fault {
  line?: number | undefined;
  /** Its heading, as the list writes it. */
  column?: string | undefined;
  message: string;
}

/** A row, as the issuer takes it, with its line and the cells of the columns that the issuer does not get. */
export interface ListedPerson {
  line?: number;
  personRef: string;
  credentialSubject?: Record<string, unknown>;
  expiration?: number;
  externalId?: string;
  others: string[];
}

export interface MemberList {
  people: ListedPerson[];
  faults: Fault[];
  notes: string[];
  /** The heading of each column that is read, by the name that the issuer has for it. */
  headings: Map<string, string>;
  otherHeadings: string[];
}

export interface ReadOptions {
  dates?: DateOrder | undefined;
  /** The heading of a column that the issuer is to store as it is, and show in its list of enrolments. */
  externalId?: string | undefined;
  /** Takes each reference as it is written, even if it looks like a spreadsheet's damage to another. */
  exactReferences?: boolean | undefined;
}

interface Column {
  index: number;
  name: string;
  read(cell: string): Read<unknown>;
}

/** Headings match whatever their case, spaces and dashes. */
const keyOf = (heading: string): string => heading.toLowerCase().replace(/[\s_-]/g, "");
const isReferenceHeading = (cell: string): boolean => keyOf(cell.replaceAll('"', "")) === "reference";

/** Reads a list of people. It throws `LIST_INVALID` for a file that is no such list, and lists the faults of cells. */
export function readMemberList(
  source: string | Uint8Array,
  forms: FieldForm[],
  options: ReadOptions,
): MemberList {
  const { heading, rows, notes } = readRows(typeof source === "string" ? Buffer.from(source) : source);
  const columns = findColumns(heading, forms, options);
  const others = heading.cells.flatMap((cell, index) =>
    cell && !columns.some((column) => column.index === index && column.name !== "externalId") ? index : [],
  );
  const hasFields = columns.some(({ name }) => name.startsWith("credentialSubject."));
  const faults: Fault[] = [];
  const people = rows.map(({ line, cells }): ListedPerson => {
    const person = { line, personRef: "", others: others.map((index) => cells[index] ?? "") };
    if (hasFields) Object.assign(person, { credentialSubject: {} });
    if (cells.some((cell, index) => cell && index >= heading.cells.length))
      faults.push({
        line,
        message: "The row has more cells than the heading. Put a cell that has the separator in quotes.",
      });
    for (const { index, name, read } of columns) {
      const cell = cells[index] ?? "";
      if (cell === "" && name !== "personRef") continue;
      const result = read(cell);
      if ("value" in result) setNested(person, name.split("."), result.value);
      else faults.push({ line, column: heading.cells[index], message: result.fault });
    }
    return person;
  });
  const otherHeadings = others.map((index) => heading.cells[index] ?? "");
  const unread = others.filter((index) => !columns.some((column) => column.index === index));
  if (unread.length > 0)
    notes.push(
      `Not sent to the issuer, as no field has the name: ${unread.map((index) => `"${heading.cells[index]}"`).join(", ")}.`,
    );
  const headings = new Map(columns.map(({ name, index }) => [name, heading.cells[index] ?? ""]));
  return { people, faults, notes, headings, otherHeadings };
}

function readRows(bytes: Uint8Array): { heading: Row; rows: Row[]; notes: string[] } {
  if (bytes.length > MAX_LIST_BYTES) throw invalid("The file has over 32 MiB.", "Split it.");
  const table = readTable(bytes, {
    isKeyCell: isReferenceHeading,
    clean,
    hint: "Save the sheet as CSV UTF-8.",
  });
  // A guess at the code page could sign a wrong name, or take one reference for another.
  const garbled = findEncodingFault(bytes);
  if (garbled)
    throw invalid(`The text is not in ${garbled.encoding}.`, "Save the sheet as CSV UTF-8.", garbled.line);
  const start = table.findIndex(({ cells }) => cells.some(isReferenceHeading));
  const heading = table[start];
  if (!heading)
    throw invalid(
      "No column is headed reference.",
      "Give that heading to the column of your own id for each person, such as a member's number.",
    );
  // Exports that were joined have their heading again.
  const isPerson = ({ cells }: Row): boolean =>
    cells.join() !== heading.cells.join() && !/^#\s/.test(cells[0] ?? "");
  const body = table.slice(start + 1);
  const rows = body.filter(isPerson);
  if (rows.length === 0) throw invalid("The list has nobody below its heading.");
  if (rows.length > MAX_PEOPLE)
    throw invalid(
      `The list has ${countOf(rows.length, "row")}, and at most ${countOf(MAX_PEOPLE, "row")} are taken.`,
      "Split it.",
    );
  const lines = [...table.slice(0, start), ...body.filter((row) => !isPerson(row))].map(({ line }) => line);
  const shown = `${lines.slice(0, 10).join(", ")}${lines.length > 10 ? " and more" : ""}`;
  const note = `Passed over as a title, a heading or a comment: ${lines.length > 1 ? "lines" : "line"} ${shown}.`;
  return { heading, rows, notes: lines.length > 0 ? [note] : [] };
}

/** Without padding, invisible marks, and the wrappings that keep a spreadsheet from reading a number or a formula. */
function clean(cell: string): string {
  const visible = cell
    // Some scripts are spelt with joiners, which stay where they follow a letter that is not ASCII.
    .replace(/(?<!\P{ASCII})[\u200c\u200d]|(?![\u200c\u200d])\p{Cf}/gu, "")
    .replaceAll("\x1a", "")
    .replace(/\p{Zs}/gu, " ")
    .trim();
  return (/^="([^"]*)"$/.exec(visible)?.[1]?.trim() ?? visible.replace(/^'(?=[=+\-@]|\d+$)/, "")).normalize();
}

function findColumns(
  { line, cells }: Row,
  forms: FieldForm[],
  { dates, externalId, exactReferences }: ReadOptions,
): Column[] {
  function find(heading: string): number {
    const all = cells.flatMap((cell, index) => (keyOf(cell) === keyOf(heading) ? index : []));
    if (all.length > 1)
      throw invalid(`Two columns are headed ${heading}.`, "Rename one, or delete it.", line);
    return all[0] ?? -1;
  }
  const isField = (heading: string): boolean => forms.some(({ name }) => keyOf(name) === keyOf(heading));
  if (externalId !== undefined && find(externalId) < 0)
    throw invalid(`No column is headed ${externalId}, which --external-id names.`, undefined, line);
  const columns: Column[] = [
    { name: "personRef", index: find("reference"), read: (cell) => readReference(cell, exactReferences) },
    {
      name: "expiration",
      index: isField("expires") ? -1 : find("expires"),
      read: (cell) => readExpiry(cell, dates),
    },
    { name: "externalId", index: externalId === undefined ? -1 : find(externalId), read: readExternalId },
    ...forms.map((form) => ({
      name: `credentialSubject.${form.name}`,
      index: find(form.name),
      read: (cell: string) => readCell(cell, form, dates),
    })),
  ];
  return columns.filter(({ index }) => index >= 0);
}

function readExpiry(cell: string, dates: DateOrder | undefined): Read<number> {
  const read = readMoment(cell, dates);
  return "value" in read && read.value < 1 ? { fault: `"${cell}" is too long ago.` } : read;
}

function readExternalId(cell: string): Read<string> {
  return cell.length > 200
    ? { fault: "An external id has at most 200 characters." }
    : (findDamage(cell) ?? { value: cell });
}

function setNested(target: Record<string, unknown>, [step = "", ...rest]: string[], value: unknown): void {
  if (rest.length === 0) target[step] = value;
  else {
    if (!Object.hasOwn(target, step)) target[step] = {};
    setNested(target[step] as Record<string, unknown>, rest, value);
  }
}

function invalid(message: string, hint?: string, line?: number): VeilgateError {
  return new VeilgateError("LIST_INVALID", message, { hint, line });
}
