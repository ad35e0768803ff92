import { getAddress, toHex } from "viem";
import { describe, expect, test } from "vitest";
import { type ListOptions, MAX_ADDRESSES, parseAddressList } from "./address-list.js";

const [A, B, C] = ["ab", "cd", "ef"].map((byte) => getAddress(`0x${byte.repeat(20)}`)) as [
  string,
  string,
  string,
];
const utf16 = (text: string): Buffer => Buffer.from(text, "utf16le");
const read = (file: string | Buffer, options: Partial<ListOptions> = {}) =>
  parseAddressList(Buffer.from(file), { action: "ban", ...options });

describe("it reads", () => {
  test.each<[string, string | Buffer]>([
    ["one on each line", `${A}\n${B}`],
    ["Excel's CSV UTF-8", `\ufeffAddress,Name\r\n${A},Ada\r\n${B},Bo\r\n`],
    ["Excel's Unicode text", utf16(`\ufeffName\tAddress\r\nAda\t${A}\r\n\t${B}\r\n`)],
    ["UTF-16BE", utf16(`\ufeff${A}\n${B}`).swap16()],
    ["Windows-1252", Buffer.from(`Jörg;${A}\r\nZoë;${B}\r\n\x1a`, "latin1")],
    ["a no-break space in a code page", Buffer.from(`${A}\xa0\r\n\xa0${B}`, "latin1")],
    ["numbered rows", `No,Wallet\n# 1,${A}\n# 2,${B}`],
    ["the headings that pandas gives", `,0\n0,${A}\n1,${B}`],
    ["a Mac's line ends", `${A}\r${B}\r`],
    ["semicolons beside commas", `Name;Wallet;Sum\nLee, Ada;${A};1,5\nLi, Bo;${B};2,5`],
    ["a sep= line", `sep=:\nAda:${A}\nBo:${B}`],
    ["a sep= line that was saved again", `"sep=;";;\nAda;${A}\nBo;${B}`],
    [
      "a title, blank rows and a repeated heading",
      `Our list,\n,\nName,Wallet\nAda,${A}\n\n,\nName,Wallet\nBo,${B}\n,\n`,
    ],
    ["quotes, and a note of two lines", `"${A}","said ""no"",\nand left"\n "${B}" ,a 5" disk`],
    ["cells that were kept as text", `'${A}\n"=""${B}"""\n="${A}"`],
    ["padding and invisible marks", `\u00a0${A}\u200b \n\ufeff\u200e${B}\t`],
    ["one letter case", `${A.toLowerCase()}\n${B.toUpperCase()}`],
    ["a single row", `${A}, ${B},`],
    [
      "hashes and amounts beside them",
      `${toHex(1, { size: 32 })},${A},1E+18\n${toHex(2, { size: 32 })},${B},5`,
    ],
  ])("%s", (_, file) => expect(read(file).addresses).toEqual([A, B]));

  test("and tells of each row that it passes over", () => {
    expect(read(`Name,Wallet\nAda,${A}\nBo,\n# Cy,${C}\nAda,${A.toLowerCase()}`)).toEqual({
      addresses: [A],
      notes: [
        "Passed over as a heading: line 1.",
        "Passed over as a comment: line 4.",
        "Passed over as having no address: line 3.",
        "1 row repeats an address.",
      ],
    });
  });

  test("the column that is named", () => {
    const file = `Wallet,Added by\n${A},${C}\n,${C}\n${B},${C}`;
    for (const column of ["wallet", "1"]) expect(read(file, { column }).addresses).toEqual([A, B]);
    expect(read(`${A},${C}`, { column: "1" }).addresses).toEqual([A]);
    expect(() => read(file, { column: "3" })).toThrow("does not name one column");
  });
});

describe("it refuses", () => {
  test.each<[string, string | Buffer, RegExp, number?]>([
    ["a bad checksum", `${A}\n${B.replace(/[c]/i, "e")}`, /fails its checksum/, 2],
    ["a number", `Wallet\n1.2E+47\n${A}`, /is a number/, 2],
    ["a number with a decimal comma", `Ada;${A}\nBo;1,23457E+47`, /is a number/, 2],
    ["a short address on the first line", `0x12ab\n${A}`, /has 4 digits/, 1],
    ["a file that ends inside an address", `${A}\n${B.slice(0, -1)}`, /has 39 digits/, 2],
    ["a mistyped 0x on the first line", `O${A.slice(1)}\n${B}`, /not an address/, 1],
    ["a formula's error below any heading", `Holder\n#N/A\n${A}`, /"#N\/A" is not an address/, 2],
    ["a low address that became a number", `1.23E+21\n${A}`, /is a number/, 1],
    ["an address with no 0x", `${A.slice(2)}\n${B}`, /lacks its 0x/, 1],
    ["a name", `ada.eth\n${B}`, /is a name/, 1],
    ["text right below the heading", `Address\npending\n${A}`, /"pending" is not an address/, 2],
    ["an empty column beside a full one", `Wallet,By\n,${C}`, /columns 1 \("Wallet"\) and 2/],
    ["a formula's error", `${A}\n#N/A`, /"#N\/A" is not an address/, 2],
    ["the zero address", `${A}\n0x${"0".repeat(40)}`, /zero address/, 2],
    [
      "a key, without quoting it",
      `${A}\n0x${"1f".repeat(32)}`,
      /^The cell is a hash or a private key, and not an address.$/,
      2,
    ],
    ["two addresses in a cell", `${A} ${B}\n${C}`, /more than an address/, 1],
    ["a fault below a cell of two lines", `${A},"one\r\ntwo"\r\n\r\nnobody,x`, /not an address/, 4],
    ["an address that has slipped into another cell", `${A},x\n,see ${B}`, /not in the column/, 2],
    ["a quote that is never closed", `${A},x\n${B},"Bo\n${C},y`, /none closes it/, 2],
    ["a quote that swallows a row", `${A},"Ada\n${B},Bo"\n${C},Cy`, /several lines/, 1],
    ["two columns of addresses", `Wallet,By\n${A},${C}`, /columns 1 \("Wallet"\) and 2 \("By"\)/],
    ["a ruined column beside a sound one", `1.2E+47,${C}\n9.8E+46,${C}`, /columns 1 and 2/],
    ["an .xlsx", "PK\x03\x04\x14\0", /a workbook/],
    ["an .xls", Buffer.from("d0cf11e0a1b11ae1", "hex"), /\.xls workbook/],
    ["SYLK", `ID;PWXL;N;E\r\nC;Y1;X1;K"${A}"`, /SYLK/],
    ["JSON", `["${A}"]`, /is JSON/],
    ["UTF-32", Buffer.from("fffe000030000000", "hex"), /not text/],
    ["an empty file", "", /no address/],
    ["a heading alone", "Address\r\n", /no address/],
    ["a row too many", `${A}\n`.repeat(MAX_ADDRESSES + 1), /100,001 rows/],
  ])("%s", (_, file, message, line) => {
    const refusal = { code: "LIST_INVALID", message: expect.stringMatching(message), line };
    expect(() => read(file)).toThrow(expect.objectContaining(refusal));
  });

  test("to do to a list of the whitelist what its columns speak against", () => {
    const admitted = `address,status,policy\n${A},admitted,adult`;
    const mixed = `${admitted}\n${B},banned,`;
    expect(() => read(mixed)).toThrow("ban them all");
    expect(() => read(mixed, { action: "add", policy: "adult" })).toThrow("would admit it");
    expect(() => read(admitted, { action: "add" })).toThrow("to every policy");
    expect(read(admitted, { action: "add", policy: "adult" }).addresses).toEqual([A]);
    expect(read(mixed, { action: "revoke" }).addresses).toEqual([A, B]);
  });
});
