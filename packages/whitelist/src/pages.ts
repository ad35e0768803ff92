import type { RefusalReport } from "@veilgate/protocol";
import type { ListedAdmission, WhitelistPage } from "@veilgate/protocol/internal/rollup";
import type { Address } from "viem";
import type { Ledger } from "./ledger/ledger.js";
import { splitKey } from "./ledger/tables.js";
import { isRefusal, refusal } from "./refusal.js";
import { checkAdmission, unknownPolicy } from "./rules/access.js";

/** Inputs wait while an inspect runs, so a page looks at this many rows at most. */
export const PAGE_ROWS = 1000;
/** A page ends once its JSON is this long. With one more row, it stays far below a report's 2 MiB. */
const PAGE_LENGTH = 2 ** 18;

/** The other keys take a whole number. */
const VALUE_PATTERNS: Record<string, RegExp> = {
  policy: /^/,
  limit: /^[1-9]\d{0,14}$/,
  address: /^(?:0x)?[0-9a-f]{0,40}$/,
};

type Answer<Row> = WhitelistPage<Row> | RefusalReport;

/** Answers `whitelist-admissions/from=N&limit=N&address=HEX&at=TIME&policy=NAME`, of which each part is optional. */
export function admissionsPage(ledger: Ledger, argument: string, asOf: number): Answer<ListedAdmission> {
  const query = readQuery(argument, ["from", "limit", "address", "at", "policy"]);
  if (isRefusal(query)) return query;
  const only = query.policy;
  if (only !== undefined && !ledger.policies.named(only)) return unknownPolicy(only);
  const now = Math.max(asOf, Number(query.at ?? 0));
  return readPage(ledger.tables.entries.size, query, asOf, (row) =>
    hasDigits(ledger.tables.entries.keyOf(row), query.address)
      ? admissionIn(ledger, row, now, only)
      : undefined,
  );
}

/** The live admission in a row of the entries, if it has one, and that is of the policy `only`. */
export function admissionIn(
  ledger: Ledger,
  row: number,
  now: number,
  only?: string,
): ListedAdmission | undefined {
  const [address, number] = splitKey(ledger.tables.entries.keyOf(row));
  const { name } = ledger.policies.numbered(number).summary;
  if (name !== (only ?? name)) return undefined;
  const admission = checkAdmission(ledger, name, address, now);
  return isRefusal(admission) ? undefined : { address, ...admission };
}

/** Answers `whitelist-bans/from=N&limit=N&address=HEX`. */
export function bansPage(ledger: Ledger, argument: string, asOf: number): Answer<Address> {
  const query = readQuery(argument, ["from", "limit", "address"]);
  if (isRefusal(query)) return query;
  return readPage(ledger.tables.accounts.size, query, asOf, (row) =>
    hasDigits(ledger.tables.accounts.keyOf(row), query.address) ? banIn(ledger, row) : undefined,
  );
}

/** The address in a row of the accounts, if it is banned. */
export function banIn({ tables: { accounts } }: Ledger, row: number): Address | undefined {
  return accounts.get(row, "isBanned") === 1 ? splitKey(accounts.keyOf(row))[0] : undefined;
}

function hasDigits(key: string, digits: string | undefined): boolean {
  return digits === undefined || splitKey(key)[0].includes(digits);
}

/**
 * It goes down from the last row. A removed row is replaced by the last one, so inputs between two pages can show a
 * row twice, but can't hide one.
 */
function readPage<Row>(
  size: number,
  { from, limit }: { from?: string; limit?: string },
  asOf: number,
  read: (row: number) => Row | undefined,
): WhitelistPage<Row> {
  const rows: Row[] = [];
  let next = Math.min(Number(from ?? size), size);
  const end = Math.max(next - PAGE_ROWS, 0);
  const most = Number(limit ?? PAGE_ROWS);
  for (let length = 0; next > end && rows.length < most && length < PAGE_LENGTH; next--) {
    const row = read(next);
    if (row === undefined) continue;
    rows.push(row);
    length += JSON.stringify(row).length;
  }
  return { rows, ...(next > 0 && { next }), asOf };
}

function readQuery<Key extends string>(
  argument: string,
  keys: Key[],
): Partial<Record<Key, string>> | RefusalReport {
  const pairs = [...new URLSearchParams(argument)];
  const isValid = ([key, value]: [string, string]): boolean =>
    keys.includes(key as Key) && (VALUE_PATTERNS[key] ?? /^\d{1,15}$/).test(value);
  if (pairs.every(isValid)) return Object.fromEntries(pairs) as Partial<Record<Key, string>>;
  return refusal("INSPECT_UNKNOWN", `The query takes ${keys.join(", ")}, written as in from=2000.`);
}
