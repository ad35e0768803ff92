import { text } from "node:stream/consumers";
import { parse } from "csv-parse/sync";
import { getAddress } from "viem";
import { expect, test } from "vitest";
import { formatList, formats } from "./format-list.js";

const [A, B] = [`0x${"ab".repeat(20)}`, `0x${"cd".repeat(20)}`] as const;
const grant = (address: string, policy = "adult") => ({
  address,
  policy,
  revision: 1,
  expiresAt: 1_800_000_000,
  source: "grant",
});

/** The list that these answers give, in turn. */
function print(format: keyof typeof formats, ...answers: object[]): Promise<string> {
  async function inspect<Answer>(): Promise<Answer> {
    const answer = answers.shift();
    if (answer instanceof Error) throw answer;
    return { asOf: 5, ...answer } as Answer;
  }
  return text(formatList({ inspect }, formats[format], { at: "0" }));
}

test("a row that comes twice is listed once, and a failed request is made again", async () => {
  const admissions = [
    { rows: [], next: 3 },
    { rows: [grant(A)], next: 2 },
    new Error("Reset."),
    { rows: [grant(A), grant(A, "vip")] },
  ];
  expect(JSON.parse(await print("json", ...admissions, { rows: [B], next: 1 }, { rows: [B] }))).toEqual({
    admissions: [grant(getAddress(A)), grant(getAddress(A), "vip")],
    banned: [getAddress(B)],
  });
});

test("a node that goes back between two pages fails the list", async () => {
  for (const page of [{ asOf: 4 }, { next: 9 }])
    await expect(print("csv", { rows: [], next: 9 }, { rows: [], ...page })).rejects.toThrow("went back");
});

test("no cell is a formula, even where a spreadsheet trims it or splits it at a semicolon", async () => {
  const policies = ["=1+1", "+1", "-1", "@SUM(1)", "\t=1", " =1", "＝1", "a;=1", 'a;"=1', "a\n=1", "a\r=1"];
  const rows = [
    ...policies.map((policy) => grant(A, policy)),
    { ...grant(B), proved: ["=x"], disclosed: { "@id": "-1" } },
  ];
  const cells: string[] = parse(await print("csv", { rows }, { rows: [B] })).flat();
  expect(cells).toEqual(
    expect.arrayContaining(["'=1+1", "'=x", "'@id=-1", "2027-01-15T08:00:00Z", "banned"]),
  );
  expect(
    cells.flatMap((cell) => cell.split(/[;\t\r\n]/)).filter((part) => /^[\s"]*[=+\-@＝]/.test(part)),
  ).toEqual([]);
});
