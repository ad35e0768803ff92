import type { Answer, RequestOf } from "@veilgate/admin/internal";
import { VeilgateError } from "@veilgate/protocol";
import { cleanCell } from "../lists/address-cell.js";
import { type Inspector, readPage } from "../lists/read-pages.js";

export const PAGE_ROWS = 50;

/** The backend searches, and sends only the page's rows. One more is asked for, to know whether another page follows. */
export async function readOnePage<Row>(
  rollup: Inspector,
  list: "admissions" | "bans",
  { cursor, search, filter, signal }: RequestOf<"bans"> & { filter?: object; signal: AbortSignal },
): Promise<Answer.Page<Row>> {
  const query = { ...filter, ...(search && { address: readDigits(search) }) };
  async function take(count: number, from: number | undefined): Promise<Answer.Page<Row>> {
    const rows: Row[] = [];
    let next = from;
    do {
      signal.throwIfAborted();
      const range = { limit: String(count - rows.length), ...(next !== undefined && { from: String(next) }) };
      const page = await readPage<Row>(rollup, list, { ...query, ...range });
      rows.push(...page.rows);
      next = page.next;
    } while (next !== undefined && rows.length < count);
    return { rows, next };
  }
  const { rows, next } = await take(PAGE_ROWS, cursor);
  return next !== undefined && (await take(1, next)).rows.length > 0 ? { rows, next } : { rows };
}

function readDigits(search: string): string {
  const digits = cleanCell(search).toLowerCase();
  if (/^(?:0x)?[0-9a-f]{0,40}$/.test(digits)) return digits;
  throw new VeilgateError(
    "REQUEST_INVALID",
    "That is no part of an address, which is 0x and 40 hex digits.",
    {
      hint: "The backend knows only addresses. To search by a name or a reference, go to People.",
    },
  );
}
