import type { LoggedInput, RollupClient } from "@veilgate/protocol";
import { findLaterGateInputs } from "@veilgate/protocol/internal/rollup";
import { type Address, type Client, type Hex, hexToString, toFunctionSelector, toHex } from "viem";

const UNBAN = toFunctionSelector("unban(address)");

/** The `unban` that refunded a held deposit. Of that input's vouchers, counted from the last, `fromEnd` is the deposit's. */
export interface Release {
  index: bigint;
  fromEnd: number;
}

/** Looks among the `unban` inputs that the node has run for the one that released a deposit. */
export async function findRelease(
  client: Client,
  rollup: Pick<RollupClient, "list" | "readInput">,
  contracts: Record<"gate" | "inputBox" | "application", Address>,
  deposit: LoggedInput,
): Promise<Release | undefined> {
  for (const index of await findLaterGateInputs(client, contracts, deposit, (data) =>
    data.startsWith(UNBAN),
  )) {
    if (!(await rollup.readInput(index))) return undefined;
    const filter = { input_index: toHex(index), limit: 10_000 };
    const issued = (await rollup.list<{ raw_data: Hex }>("Reports", filter)).rows
      .map(({ raw_data }): { released?: number; refund?: string } => JSON.parse(hexToString(raw_data)))
      .filter(({ refund }) => refund === "issued");
    const position = issued.findIndex(({ released }) => released === Number(deposit.index));
    if (position >= 0) return { index, fromEnd: issued.length - position };
  }
  return undefined;
}
