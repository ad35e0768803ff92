import type { ListedAdmission } from "@veilgate/protocol/internal/rollup";
import { stringify } from "csv-stringify/sync";
import { type Address, checksumAddress } from "viem";
import { date, printable } from "../terminal.js";
import { type Inspector, readPages } from "./read-pages.js";

/** How a list is written. `isFirst` says that no row of this kind came before. */
interface Format {
  start: string;
  admissions(rows: ListedAdmission[], isFirst: boolean): string;
  between: string;
  bans(rows: Address[], isFirst: boolean): string;
  end(admissions: number, bans: number): string;
}

/** A spreadsheet would round a nullifier or a user id to 15 digits, so only the JSON has them. */
const COLUMNS = [
  "address",
  "status",
  "policy",
  "expiresAt",
  "source",
  "revision",
  "provedAt",
  "proved",
  "disclosed",
];

const toJson = (rows: unknown[], isFirst: boolean): string =>
  rows.map((row, at) => `${isFirst && at === 0 ? "" : ","}\n${JSON.stringify(row)}`).join("");
const toLines = (lines: string[]): string => printable(lines.map((line) => `${line}\n`).join(""));
export const toIso = (seconds: number): string => new Date(seconds * 1000).toISOString().replace(".000", "");

export const formats = {
  json: {
    start: '{"admissions":[',
    admissions: toJson,
    between: '],\n"banned":[',
    bans: toJson,
    end: () => "]}\n",
  },
  csv: {
    start: toCsv([COLUMNS]),
    admissions: (rows) => toCsv(rows.map(toCells)),
    between: "",
    bans: (rows) => toCsv(rows.map((address) => [address, "banned", ...COLUMNS.slice(2).fill("")])),
    end: () => "",
  },
  text: {
    start: "",
    admissions: (rows) =>
      toLines(
        rows.map(
          (row) =>
            `${row.address}  ${row.policy}: admitted by ${row.source} until ${date(row.expiresAt)}${row.proved?.length ? `, with ${row.proved.join(", ")}` : ""}`,
        ),
      ),
    between: "",
    bans: (rows) => toLines(rows.map((address) => `${address}  banned`)),
    end: (admissions, bans) => `${countOf(admissions, "admission")} and ${countOf(bans, "ban")}.\n`,
  },
} satisfies Record<string, Format>;

/** The whitelist as text, a page at a time. The bans are read last, so none that was made meanwhile is missed. */
export async function* formatList(
  rollup: Inspector,
  format: Format,
  filter: { at: string; policy?: string },
): AsyncGenerator<string> {
  const [isNewAdmission, isNewBan] = [createRepeatFilter(), createRepeatFilter()];
  let [admissions, bans] = [0, 0];
  yield format.start;
  for await (const page of readPages<ListedAdmission>(rollup, "admissions", filter)) {
    const rows = page.rows
      .filter(({ address, policy }) => isNewAdmission(address, policy))
      .map((row) => ({ ...row, address: checksumAddress(row.address) }));
    yield format.admissions(rows, admissions === 0);
    admissions += rows.length;
  }
  yield format.between;
  for await (const page of readPages<Address>(rollup, "bans")) {
    const rows = page.rows.filter((address) => isNewBan(address)).map((address) => checksumAddress(address));
    yield format.bans(rows, bans === 0);
    bans += rows.length;
  }
  yield format.end(admissions, bans);
}

export function countOf(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en-US")} ${count === 1 ? noun : plural}`;
}

/** Says whether it is given an address, under a policy, for the first time. */
function createRepeatFilter(): (address: Address, policy?: string) => boolean {
  const seen = new Map<string | undefined, Set<bigint>>();
  return (address, policy) => {
    const addresses = seen.get(policy) ?? new Set();
    seen.set(policy, addresses);
    return addresses.size < addresses.add(BigInt(address)).size;
  };
}

function toCells(row: ListedAdmission): string[] {
  const { address, policy, expiresAt, source, revision, provedAt, proved = [], disclosed = {} } = row;
  const values = Object.entries(disclosed).map(([field, value]) => `${field}=${value}`);
  const proof = [provedAt === undefined ? "" : toIso(provedAt), proved.join(" "), values.join(" ")];
  return [address, "admitted", policy, toIso(expiresAt), source, String(revision), ...proof];
}

export function toCsv(rows: string[][]): string {
  return stringify(
    rows.map((cells) => cells.map(defuse)),
    { escape_formulas: true },
  );
}

/** The library guards a cell's first character. A spreadsheet may also trim a cell, or split it at a semicolon. */
function defuse(cell: string): string {
  return printable(cell).replace(/(^\s|[;\t\n])(?=[\s"]*[=+\-@＝＋－＠])/g, "$1'");
}
