import { outputsAbi, type RollupClient } from "@veilgate/protocol";
import { type Address, getAbiItem, type Hex, isAddressEqual, toFunctionSelector, toHex } from "viem";
import type { Page } from "../common/paged-list";
import type { Filter, List } from "./place";

export const PAGE_SIZE = 10;

export interface InputRow {
  index: Hex;
  status: string;
  block_number: Hex;
  /** With its metadata, as the InputBox hashed it. */
  raw_data: Hex;
  decoded_data: { sender: Address; block_timestamp: Hex; payload: Hex };
}

export interface ReportRow {
  index: Hex;
  input_index: Hex;
  raw_data: Hex;
}

type Rollup = Pick<RollupClient, "list">;

/** Some rows of one of the rollup node's lists. */
export function readRows<Row>(
  rollup: Rollup,
  list: List,
  { input, sender }: Filter,
  paging: { limit: number; offset?: number; descending?: boolean },
): Promise<{ rows: Row[]; total: number }> {
  if (list === "Inputs") return rollup.list<Row>(list, { sender, ...paging });
  const filter = { input_index: input === undefined ? undefined : toHex(input), ...paging };
  if (list === "Reports") return rollup.list<Row>(list, filter);
  const item = getAbiItem({ abi: outputsAbi, name: list === "Notices" ? "Notice" : "Voucher" });
  return rollup.list<Row>("Outputs", { output_type: toFunctionSelector(item), ...filter });
}

/** One page, newest first. An older page is counted from the list's oldest row, so that new rows don't move it. */
export async function readPage<Row>(
  rollup: Rollup,
  list: List,
  filter: Filter,
  end?: number,
): Promise<Page<Row>> {
  if (list === "Inputs" && filter.input !== undefined) {
    const { input, sender } = filter;
    const found = await readRows<InputRow>(rollup, list, {}, { limit: 1, offset: input });
    const rows = found.rows.filter(
      ({ decoded_data }) => !sender || isAddressEqual(decoded_data.sender, sender),
    );
    return { rows: rows as Row[], total: rows.length, offset: 0 };
  }
  if (end !== undefined) {
    const offset = Math.max(0, end - PAGE_SIZE);
    const { rows, total } = await readRows<Row>(rollup, list, filter, { limit: end - offset, offset });
    // A list is shorter than the kept place after an upgrade, or a restart of the local stack.
    if (end <= total) return { rows: rows.toReversed(), total, offset: total - end };
  }
  return {
    ...(await readRows<Row>(rollup, list, filter, { limit: PAGE_SIZE, descending: true })),
    offset: 0,
  };
}
