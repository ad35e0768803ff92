import type { ContractCall, RefusalReport } from "@veilgate/protocol";
import type { Hash, Hex } from "viem";

/**
 * What to send: the payload of an input, or a call of a contract, such as a portal's deposit.
 *
 * @example
 * import { stringToHex } from "viem";
 *
 * const request: InputRequest = stringToHex("Hello");
 */
export type InputRequest = Hex | ContractCall;

/**
 * How far an input has come.
 *
 * - `signing`: the wallet has been asked, and has not answered.
 * - `mining`: its transaction has not been seen in a block.
 * - `running`: it is on chain, and the backend has not answered.
 * - `accepted`: the backend took it. A call that adds no input is `accepted` once it is mined.
 * - `refused`: the backend did not take it.
 * - `failed`: it did not reach the backend.
 *
 * @example
 * const isOnChain = (stage: InputStage) => ["running", "accepted", "refused"].includes(stage);
 */
export type InputStage = "idle" | "signing" | "mining" | "running" | "accepted" | "refused" | "failed";

/**
 * What is known of an input.
 *
 * @example
 * const explain = ({ problem }: InputState) => `${problem?.message ?? ""} ${problem?.hint ?? ""}`;
 */
export interface InputState {
  stage: InputStage;
  /** True while the stage is `signing`, `mining` or `running`. `send` does nothing meanwhile. */
  isBusy: boolean;
  /** What `send` was given to keep with the input. */
  note?: string | undefined;
  /** Of its transaction. It changes if the wallet speeds the transaction up. */
  hash?: Hash | undefined;
  /** Its number among the application's inputs. */
  index?: bigint | undefined;
  /** Why it was refused or failed, with a `hint` if there is one. Show it as text, never as HTML. */
  problem?: RefusalReport | undefined;
  /** True if the backend rejected the input, and so left no report and no refund. */
  isRolledBack: boolean;
  /** True while the chain or the rollup node is not answering. The input is no worse off. */
  isOffline: boolean;
  /** True if only the visitor's wallet can tell whether the input is still on its way. Offer `giveUp` then. */
  isInDoubt: boolean;
}
