import { describe, expect, test } from "vitest";
import { readCell } from "./read-cell.js";
import { readMemberList } from "./read-list.js";
import { writeLinks } from "./report.js";

const form = (kind, more = {}) => ({ name: "field", kind, isQuoted: false, isList: false, ...more });
const FORMS = [form("yyyymmdd", { name: "birthday" }), form("text", { name: "home.city" })];
const CLEAN = "reference,birthday,home.city\n007,1990-04-23,Tromsø\nM-2,2001-12-31,\n";
const PEOPLE = [
  { personRef: "007", credentialSubject: { birthday: 19900423, home: { city: "Tromsø" } } },
  { personRef: "M-2", credentialSubject: { birthday: 20011231 } },
];
const read = (source, options = {}) => readMemberList(source, FORMS, options);

test.each([
  ["clean", CLEAN],
  ["with a byte order mark and CRLF", `\ufeff${CLEAN.replaceAll("\n", "\r\n")}`],
  ["in UTF-16 with tabs", Buffer.from(`\ufeff${CLEAN.replaceAll(",", "\t")}`, "utf16le")],
  ["with semicolons and quotes", CLEAN.replace(/[^,\n]+/g, '"$&"').replaceAll(",", ";")],
  ["with sep=", `sep=|\n${CLEAN.replaceAll(",", "|")}`],
  [
    "under a title, with empty rows and columns",
    `"Members, 2030",,\n,,\n${CLEAN.replaceAll("\n", ",,\n")},,\n`,
  ],
  ["with other headings' case and spaces", CLEAN.replace("reference,birthday", " Reference , Birth day")],
  ["with guarded zeros", CLEAN.replace("007", '="007"')],
  [
    "with local dates",
    CLEAN.replace("1990-04-23", "23.04.1990").replace("2001-12-31", "12/31/2001 12:00:00 AM"),
  ],
  ["joined from two exports", CLEAN.replace("M-2", "reference,birthday,home.city\nM-2")],
])("a list %s reads the same", (_name, source) => {
  const { people, faults } = read(source);
  expect([
    people.map(({ personRef, credentialSubject }) => ({ personRef, credentialSubject })),
    faults,
  ]).toEqual([PEOPLE, []]);
});

test.each([
  [Buffer.from(CLEAN, "latin1"), { line: 2, message: "The text is not in UTF-8." }],
  ["PK\x03\x04", { message: expect.stringContaining("workbook") }],
  ["", { message: "No column is headed reference." }],
  ["reference,birthday\n", { message: expect.stringContaining("nobody") }],
  ["reference,birthday,Birthday\na,,\n", { line: 1, message: "Two columns are headed birthday." }],
  ['reference,birthday\na,"1990\n', { line: 2, message: expect.stringContaining("quotation mark") }],
])("a file that is no list is refused with the cause: %#", (source, refusal) => {
  expect(() => read(source)).toThrow(expect.objectContaining({ code: "LIST_INVALID", ...refusal }));
});

test("a list may have 100,000 people, and no more", () => {
  const list = (count) => `reference\n${Array.from({ length: count }, (_, at) => at).join("\n")}`;
  expect(read(list(100_000)).people).toHaveLength(100_000);
  expect(() => read(list(100_001))).toThrow("at most 100,000 rows");
});

test("every bad cell is named, by its line and its heading", () => {
  const list =
    'Reference,birthday,home.city\n,03/04/1990,#N/A\n1.2E+11,1990-04-23,Oslo,Norway\n"1,042",19900423,\n';
  expect(read(list).faults.map(({ line, column, message }) => `${line} ${column} ${message}`)).toEqual([
    "2 Reference The row has no reference.",
    '2 birthday "03/04/1990" is ambiguous. Add --dates dmy to read it as 1990-04-03, or --dates mdy for 1990-03-04.',
    expect.stringMatching(/^2 home.city .*error/),
    expect.stringMatching(/^3 undefined .*more cells/),
    expect.stringMatching(/^3 Reference .*rounded/),
    expect.stringMatching(/^4 Reference .*--exact-references/),
  ]);
  expect(read(list, { exactReferences: true }).people[2].personRef).toBe("1,042");
});

test("a row of totals is nobody, and a name keeps its joiners but no other invisible mark", () => {
  const { people, faults } = read("reference,home.city\n\u200bM\u00a01\u200d,خرم\u200cآباد\nTotal,1\n---,\n");
  expect(people[0]).toMatchObject({
    personRef: "M 1",
    credentialSubject: { home: { city: "خرم\u200cآباد" } },
  });
  expect(faults.map(({ line }) => line)).toEqual([3, 4]);
});

describe("a cell", () => {
  test.each([
    ["yyyymmdd", "03/04/1990", "dmy", 19900403],
    ["yyyymmdd", "03/04/1990", "mdy", 19900304],
    ["yyyymmdd", "4/4/1990", undefined, 19900404],
    ["yyyymmdd", "1990/4/3", "dmy", 19900403],
    ["yyyymmdd", "3-Apr-1990", "mdy", 19900403],
    ["date", "April 3rd, 1990", undefined, "1990-04-03"],
    ["date", "1990-04-03T00:00:00.000Z", undefined, "1990-04-03"],
    ["dateTime", "2030-01-31 1:30 PM +01:00", undefined, "2030-01-31T12:30:00Z"],
    ["integer", "040", undefined, 40],
    ["integer", "12,00", undefined, 12],
    ["integer", "9007199254740993", undefined, "9007199254740993"],
    ["number", "1,5", undefined, 1.5],
    ["number", "1.5E+02", undefined, 150],
    ["boolean", "FALSCH", undefined, false],
  ])("of the kind %s reads %s", (kind, cell, order, value) => {
    expect(readCell(cell, form(kind), order)).toEqual({ value });
  });

  test.each([
    ["yyyymmdd", "23/04/1990", "mdy", "--dates mdy"],
    ["yyyymmdd", "23/04/90", "dmy", "century"],
    ["yyyymmdd", "32986", undefined, "count of days"],
    ["yyyymmdd", "1990-02-30", undefined, "not a date"],
    ["yyyymmdd", "23041990", undefined, "not a date"],
    ["date", "1990-04-02T22:00:00Z", undefined, "has a time"],
    ["dateTime", "2030-01-31 12:30", undefined, "time zone"],
    ["integer", "1.000", undefined, "whole number"],
    ["number", "1,234", undefined, "thousands"],
    ["boolean", "maybe", undefined, "true or false"],
  ])("of the kind %s refuses %s", (kind, cell, order, cause) => {
    expect(readCell(cell, form(kind), order)).toEqual({ fault: expect.stringContaining(cause) });
  });

  test("is a list, or in quotes, if the schema says so", () => {
    const quoted = form("integer", { isList: true, isQuoted: true });
    expect(readCell("1; 2;", quoted, undefined)).toEqual({ value: ["1", "2"] });
  });
});

test("the links carry the other columns, in cells that are no formulas, and read back as the same people", () => {
  const list = read("Name,reference,birthday,Status\n=1+1,+4477,19900423,paid\n");
  expect(list.notes).toEqual([expect.stringContaining('"Name", "Status"')]);
  const csv = writeLinks({ list }, [
    { reference: "+4477", status: "invited", link: "https://veilgate.example/x" },
  ]);
  expect(csv).toBe(
    "reference,link,status,linkExpires,Name,Status (list)\n'+4477,https://veilgate.example/x,invited,,'=1+1,paid\n",
  );
  expect(read(csv).people[0].personRef).toBe("+4477");
});
