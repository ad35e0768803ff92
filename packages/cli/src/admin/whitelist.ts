import type { Answer, RequestOf } from "@veilgate/admin/internal";
import { type PolicyList, type RollupClient, VeilgateError } from "@veilgate/protocol";
import type { ListedAdmission } from "@veilgate/protocol/internal/rollup";
import { type Address, checksumAddress } from "viem";
import { formatList, formats } from "../lists/format-list.js";
import { reachBackend } from "../operate/backend.js";
import { readNow, requireApplication, requireRollup, type Target } from "../operate/target.js";
import { readOnePage } from "./one-page.js";

export async function openBackend(target: Target): Promise<RollupClient> {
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
