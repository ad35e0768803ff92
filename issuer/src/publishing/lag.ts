import { BaseError } from "viem";
import { type Parts, secondsAfter } from "../parts.js";
import type { StateRow } from "../tables.js";

/** The nodes behind one RPC URL get a block at different times. Even anvil's answers disagree while it mines. */
const LAG_SECONDS = 30;

/** Whether a node may still lack what last happened to this state. */
export function isFresh(
  { modified_at }: Pick<StateRow, "modified_at">,
  { now }: Pick<Parts, "now">,
): boolean {
  return secondsAfter(modified_at, LAG_SECONDS) > now();
}

/**
 * Whether a replica has just signed this state's transaction. If so, a failed read or simulation doesn't mean that
 * the publish failed.
 */
export function isOnItsWay(state: StateRow, parts: Pick<Parts, "now">): boolean {
  return state.signed !== null && state.status !== "failed" && isFresh(state, parts);
}

/** The State contract's refusal of a transition, on a node that lacks the one before it. */
export function lacksOldState(error: unknown): boolean {
  return error instanceof BaseError && /Old state (?:does not match|is not genesis)/.test(error.message);
}

export function isRpcError(error: unknown): boolean {
  return error instanceof BaseError;
}

/** For `catch`: ignores an RPC's failure, where the read will soon be made again. */
export function ignoreRpcError(error: unknown): undefined {
  if (!isRpcError(error)) throw error;
  return undefined;
}
