import { decodeRefusal, type RefusalReport, type RollupClient } from "@veilgate/protocol";
import { type ReportRow, readRows } from "./read-list";

/** What the backend made of an input that it has run. */
export interface InputOutcome {
  refusal: RefusalReport | undefined;
  counts: Record<"Notices" | "Reports" | "Vouchers", number>;
}

export async function readOutcome(rollup: Pick<RollupClient, "list">, input: number): Promise<InputOutcome> {
  const [reports, notices, vouchers] = await Promise.all([
    readRows<ReportRow>(rollup, "Reports", { input }, { limit: 50 }),
    readRows(rollup, "Notices", { input }, { limit: 1 }),
    readRows(rollup, "Vouchers", { input }, { limit: 1 }),
  ]);
  return {
    refusal: reports.rows.map(({ raw_data }) => decodeRefusal(raw_data)).find(Boolean),
    counts: { Notices: notices.total, Reports: reports.total, Vouchers: vouchers.total },
  };
}

/** The node calls a refused input accepted, in order to keep its report. So only the outcome tells the two apart. */
export function tagOf(
  status: string,
  outcome: InputOutcome | undefined,
): { text: string; tone?: "success" | "danger" } {
  if (status === "NONE") return { text: "Not run yet" };
  if (status !== "ACCEPTED")
    return { text: status.charAt(0) + status.slice(1).toLowerCase().replaceAll("_", " "), tone: "danger" };
  if (!outcome) return { text: "Checking…" };
  if (!outcome.refusal) return { text: "Accepted", tone: "success" };
  // Each pass of a batch is judged by itself, and only a refused one's report has a position.
  if ("position" in outcome.refusal && outcome.counts.Notices > 0) return { text: "Partly refused" };
  return "refund" in outcome.refusal ? { text: "Refunded" } : { text: "Refused", tone: "danger" };
}
