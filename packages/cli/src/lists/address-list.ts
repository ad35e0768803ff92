import { readFile, stat } from "node:fs/promises";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { Address } from "viem";
import { holdsAddress, isAddressCell, isRuinedCell, readAddressCell } from "./address-cell.js";
import { countOf } from "./format-list.js";
import type { ListAction } from "./list-calls.js";
import { type Row, readTable } from "./list-table.js";

export const MAX_ADDRESSES = 100_000;
const MAX_FILE_BYTES = 32 * 2 ** 20;
const MAX_SHOWN = 10;
const USUAL_HEADING = /^((eth|ethereum|wallet)[ _-]?)?(address(es)?|wallets?|accounts?)$/i;

export interface ListOptions {
  action: ListAction;
  policy?: string | undefined;
  /** A heading, or a number from 1. */
  column?: string | undefined;
}

export interface AddressList {
  /** Checksummed, each once, in the file's order. */
  addresses: Address[];
  /** A sentence for each kind of row that was passed over. */
  notes: string[];
}

/** Reads a file of addresses. It takes all of them or none, and guesses nothing. */
export async function readAddressFile(file: string, options: ListOptions): Promise<AddressList> {
  try {
    if ((await stat(file)).size > MAX_FILE_BYTES) throw invalid("The file has over 32 MiB.", "Split it.");
    return parseAddressList(await readFile(file), options);
  } catch (error) {
    if (!(error instanceof VeilgateError)) throw invalid(`${file} can't be read: ${reasonOf(error)}`);
    const { code, message, hint, line } = error;
    throw new VeilgateError(code, line === undefined ? `${file}: ${message}` : message, { hint, line, file });
  }
}

export function parseAddressList(bytes: Uint8Array, options: ListOptions): AddressList {
  const table = readTable(bytes);
  // "# 12" numbers its row.
  const isComment = ({ cells }: Row): boolean => /^#\s(?!\s*\d+$)/.test(cells[0] ?? "");
  const uncommented = table.filter((row) => !isComment(row));
  const rows = options.column === undefined ? turnSingleRow(uncommented) : uncommented;
  for (const { line, cells } of rows) {
    if (cells.some((cell) => cell.includes("\n") && holdsAddress(cell)))
      throw invalid(
        "A quoted cell runs over several lines, and holds an address.",
        "Close its quotation mark, or give each address a row.",
        line,
      );
  }
  const start = findBody(rows);
  const [above, body] = [rows.slice(0, start), rows.slice(start)];
  const heading = above.at(-1)?.cells ?? [];
  const column = chooseColumn(body, heading, options.column);
  const cellOf = ({ cells }: Row): string => cells[column] ?? "";
  // Exports that were joined have their heading again.
  const isHeading = ({ cells }: Row): boolean => cells.join() === heading.join();
  const isEmpty = (row: Row): boolean =>
    cellOf(row) === "" && (options.column !== undefined || !row.cells.some(isAddressLike));
  const ruined = above.filter((row) => isRuinedCell(cellOf(row)));
  const listed = [...ruined, ...body.filter((row) => !isHeading(row) && !isEmpty(row))];
  if (listed.length > MAX_ADDRESSES)
    throw invalid(
      `The file has ${countOf(listed.length, "row")}, and at most ${countOf(MAX_ADDRESSES, "row")} are taken.`,
      "Split it.",
    );

  const addresses = readColumn(listed, cellOf);
  refuseMisusedExport(heading, listed, options);
  const repeats = listed.length - addresses.length;
  const notes = [
    describeLines([...above, ...body.filter(isHeading)], "a heading"),
    describeLines(table.filter(isComment), "a comment"),
    describeLines(body.filter(isEmpty), "having no address"),
    repeats > 0 && `${countOf(repeats, "row repeats", "rows repeat")} an address.`,
  ];
  return { addresses, notes: notes.filter((note) => note !== false) };
}

function isAddressLike(cell: string): boolean {
  return isAddressCell(cell) || holdsAddress(cell);
}

/** A list that was written across, and not down. */
function turnSingleRow(rows: Row[]): Row[] {
  const [only] = rows;
  const cells = only?.cells.filter(Boolean) ?? [];
  if (!only || rows.length > 1 || !cells.every(isAddressCell)) return rows;
  return cells.map((cell) => ({ line: only.line, cells: [cell] }));
}

/** The first row below the title and the heading. Under a usual heading, a row with no address is a row all the same. */
function findBody(rows: Row[]): number {
  const first = rows.findIndex(({ cells }) => cells.some((cell) => /^0x/i.test(cell) || isAddressLike(cell)));
  if (first < 0) throw invalid("The file has no address.", "An address is 0x and 40 hex digits.");
  const isUsual = ({ cells }: Row): boolean => cells.some((cell) => USUAL_HEADING.test(cell));
  return rows.slice(0, first).findLastIndex(isUsual) + 1 || first;
}

function chooseColumn(rows: Row[], heading: string[], wanted: string | undefined): number {
  const found = new Set<number>();
  for (const { cells } of rows)
    for (const [index, cell] of cells.entries()) if (isAddressCell(cell)) found.add(index);
  // If the column that is headed "Wallet" has lost its addresses, one headed "Added by" must not take its place.
  const headed = heading.flatMap((cell, index) => (USUAL_HEADING.test(cell) ? index : []));
  if (!headed.some((index) => found.has(index))) for (const index of headed) found.add(index);
  const choices = [...found]
    .sort((one, other) => one - other)
    .map((index) => (heading[index] ? `${index + 1} (${JSON.stringify(heading[index])})` : index + 1))
    .join(" and ");
  if (wanted === undefined) {
    if (found.size <= 1) return [...found][0] ?? Math.max(0, rows[0]?.cells.findIndex(holdsAddress) ?? 0);
    throw invalid(
      `The columns ${choices} could each be the list.`,
      "Name the right one with --column, by its heading or its number.",
    );
  }
  const isNamed = (index: number): boolean =>
    /^\d+$/.test(wanted)
      ? index + 1 === Number(wanted)
      : heading[index]?.toLowerCase() === wanted.trim().toLowerCase();
  const [index, ...others] = [...found].filter(isNamed);
  if (index !== undefined && others.length === 0) return index;
  throw invalid(
    `--column ${wanted} does not name one column of addresses.`,
    found.size > 0 ? `They are in ${choices}.` : undefined,
  );
}

function readColumn(rows: Row[], cellOf: (row: Row) => string): Address[] {
  const addresses = new Set<Address>();
  const faults: { line: number; fault: string }[] = [];
  for (const row of rows) {
    const cell = cellOf(row);
    const read = cell
      ? readAddressCell(cell)
      : { fault: "The row has an address, but not in the column of the others." };
    if ("address" in read) addresses.add(read.address);
    else faults.push({ line: row.line, ...read });
  }
  const [first, ...others] = faults;
  if (!first) return [...addresses];
  const more = others.slice(0, MAX_SHOWN - 1).map(({ line, fault }) => `Line ${line}: ${fault}`);
  if (faults.length > MAX_SHOWN) more.push(`And ${countOf(faults.length - MAX_SHOWN, "more line")}.`);
  throw invalid(first.fault, [...more, "Nothing was sent."].join("\n"), first.line);
}

/** `whitelist list --csv` has the admitted beside the banned, and several policies. Its columns must not be ignored. */
function refuseMisusedExport(heading: string[], rows: Row[], { action, policy }: ListOptions): void {
  const indexOf = (name: string): number => heading.findIndex((cell) => cell.toLowerCase() === name);
  const [status, policies] = [indexOf("status"), indexOf("policy")];
  const [admitted, banned] = ["admitted", "banned"].map((word) =>
    rows.find(({ cells }) => cells[status]?.toLowerCase() === word),
  );
  const hint = "Keep only the rows that you mean.";
  if (action === "add" && banned)
    throw invalid("The row's status is banned, and this would admit it.", hint, banned.line);
  if (action === "ban" && admitted && banned)
    throw invalid(
      "The file lists the admitted beside the banned, and this would ban them all.",
      hint,
      admitted.line,
    );
  const named = rows.find(({ cells }) => cells[policies]);
  if (action === "add" && policy === undefined && named)
    throw invalid(
      "The row names a policy, and this would admit its address to every policy.",
      "Add --policy, which then holds for every row.",
      named.line,
    );
}

function describeLines(rows: Row[], reason: string): string | false {
  const lines = rows.slice(0, MAX_SHOWN).map(({ line }) => line);
  const more = rows.length > MAX_SHOWN ? ` and ${rows.length - MAX_SHOWN} more` : "";
  return (
    rows.length > 0 &&
    `Passed over as ${reason}: ${rows.length > 1 ? "lines" : "line"} ${lines.join(", ")}${more}.`
  );
}

function invalid(message: string, hint?: string, line?: number): VeilgateError {
  return new VeilgateError("LIST_INVALID", message, { hint, line });
}
