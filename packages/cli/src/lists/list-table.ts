import { VeilgateError } from "@veilgate/protocol";
import { decodeText } from "@veilgate/protocol/internal/text";
import { CsvError, type Info, parse } from "csv-parse/sync";
import { cleanCell, isAddressCell } from "./address-cell.js";

export interface Row {
  /** The line on which it starts. */
  line: number;
  cells: string[];
}

const SEPARATORS = [",", ";", "\t", "|"];
/** How many rows decide on the separator. */
const SAMPLE_ROWS = 200;

const OTHER_FORMATS: [start: RegExp, name: string][] = [
  [/^PK[^\w\s]{2}/, "a workbook, such as an .xlsx, .ods or .numbers file, or a ZIP archive"],
  [/^\xd0\xcf.\xe0/, "an .xls workbook, or one with a password"],
  [/^ID;P(WXL|S?CALC)|^TABLE\s+0,1\s/, "a sheet in the SYLK or DIF format"],
  [/^%PDF/, "a PDF"],
  [/^{\\rtf/, "rich text"],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, "a web page or XML"],
  [/^(\xef\xbb\xbf)?\s*[[{]\s*["[{]/, "JSON"],
];

/** What a kind of list tells the reader. */
export interface TableKind {
  /** Whether a cell is one that such a list is sure to have, by which its separator is found. */
  isKeyCell(cell: string): boolean;
  clean(cell: string): string;
  /** What to do with a file that is not text. */
  hint: string;
}

const ADDRESSES: TableKind = {
  isKeyCell: isAddressCell,
  clean: cleanCell,
  hint: "Save the sheet as CSV, or write one address on each line.",
};

/** The rows of a file that a spreadsheet saved as text, without the blank ones. */
export function readTable(bytes: Uint8Array, { isKeyCell, clean, hint }: TableKind = ADDRESSES): Row[] {
  const start = Buffer.from(bytes.subarray(0, 64)).toString("latin1");
  const whole = decodeText(bytes).replace(/\r\n?/g, "\n");
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
  if (format || whole.includes("\0")) {
    throw new VeilgateError("LIST_INVALID", `The file is ${format ?? "not text in UTF-8 or UTF-16"}.`, {
      hint,
    });
  }
  // Excel's own way to name the separator. Its line stays, as a blank one.
  const [declaration = "", declared] =
    /^"?sep=([^\n"])"?[^\w\n]*$/im.exec(whole.split("\n", 1)[0] ?? "") ?? [];
  const text = whole.slice(declaration.length);
  return parseRows(text, declared ?? chooseSeparator(text, isKeyCell), clean).filter(({ cells }) =>
    cells.some(Boolean),
  );
}

/** The one that leaves most key cells alone in their cells. */
function chooseSeparator(text: string, isKeyCell: TableKind["isKeyCell"]): string {
  const sample = text.replace(/^\n+/, "").split("\n", SAMPLE_ROWS);
  const scores = SEPARATORS.map(
    (separator) =>
      sample.flatMap((line) => line.split(separator)).filter((cell) => isKeyCell(cleanCell(cell))).length,
  );
  return SEPARATORS[scores.indexOf(Math.max(...scores))] ?? ",";
}

function parseRows(text: string, delimiter: string, clean: TableKind["clean"]): Row[] {
  const rows: Row[] = [];
  let line = 1;
  function take(cells: string[], { lines }: Info): undefined {
    rows.push({ line, cells: cells.map(clean) });
    line = lines + 1;
  }
  const leniency = { relax_column_count: true, relax_quotes: true, ltrim: delimiter.trim() !== "" };
  try {
    parse(text, { delimiter, record_delimiter: "\n", ...leniency, on_record: take });
    return rows;
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new VeilgateError("LIST_INVALID", "A quotation mark opens a cell, and none closes it.", { line });
  }
}
