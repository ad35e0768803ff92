import { BaseError } from "viem";
import { type Parts, secondsAfter } from "../parts.js";
import type { StateRow } from "../tables.js";

/** The nodes behind one RPC URL get a block at different times. Even anvil's answers disagree while it mines. */
const LAG_SECONDS = 30;

/** Whether a node may still lack what last happened to this state. */
export function isFresh({ modified_at }: StateRow, { now }: Pick<Parts, "now">): boolean {
  return secondsAfter(modified_at, LAG_SECONDS) > now();
}

export function isRpcError(error: unknown): boolean {
  return error instanceof BaseError;
}

/** For a read that will be made again soon. */
export function ignoreRpcError(error: unknown): undefined {
  if (!isRpcError(error)) throw error;
  return undefined;
}
