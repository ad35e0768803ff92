import type { Answer, RequestOf } from "@veilgate/admin/internal";
import { type PolicyList, type RollupClient, VeilgateError } from "@veilgate/protocol";
import type { ListedAdmission } from "@veilgate/protocol/internal/rollup";
import { type Address, checksumAddress } from "viem";
import { cleanCell } from "../lists/address-cell.js";
import { formatList, formats } from "../lists/format-list.js";
import { readPage } from "../lists/read-pages.js";
import { reachBackend } from "../operate/backend.js";
import { readNow, requireApplication, requireRollup, type Target } from "../operate/target.js";

export const PAGE_ROWS = 50;

async function openBackend(target: Target): Promise<RollupClient> {
  requireApplication(target);
  const { rollup, silence } = await reachBackend(requireRollup(target.rollup));
  if (!rollup) throw new VeilgateError("NODE_UNAVAILABLE", silence);
  return rollup;
}

/** The backend's clock stands still between inputs, so it is told the time. */
async function filterOf(
  target: Target,
  policy: string | undefined,
): Promise<{ at: string; policy?: string }> {
  return { at: String(await readNow(target)), ...(policy !== undefined && { policy }) };
}

export async function listPolicies(target: Target): Promise<string[]> {
  const { policies } = await (await openBackend(target)).inspect<PolicyList>("policies");
  return policies.map(({ name }) => name);
}

export async function listAdmissions(
  target: Target,
  request: RequestOf<"admissions">,
  signal: AbortSignal,
): Promise<Answer.Page<Answer.AdmissionRow>> {
  const filter = await filterOf(target, request.policy);
  const rollup = await openBackend(target);
  const { rows, next } = await readOnePage<ListedAdmission>(rollup, "admissions", {
    ...request,
    filter,
    signal,
  });
  return { rows: rows.map((row) => ({ ...row, address: checksumAddress(row.address) })), next };
}

export async function listBans(
  target: Target,
  request: RequestOf<"bans">,
  signal: AbortSignal,
): Promise<Answer.Page<Address>> {
  const { rows, next } = await readOnePage<Address>(await openBackend(target), "bans", {
    ...request,
    signal,
  });
  return { rows: rows.map((address) => checksumAddress(address)), next };
}

export async function exportWhitelist(
  target: Target,
  { format, policy }: RequestOf<"exportWhitelist">,
): Promise<AsyncIterable<string>> {
  return formatList(await openBackend(target), formats[format], await filterOf(target, policy));
}

/** The backend searches, and sends only the page's rows. One more is asked for, to know whether another page follows. */
async function readOnePage<Row>(
  rollup: RollupClient,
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
