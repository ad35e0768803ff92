import type { Deposit } from "@veilgate/protocol";
import type { Handler } from "./input-router.js";
import type { Input } from "./rollup-app.js";
import type { GuardedInput } from "./types.js";

/** Who may act: those admitted under one of some policies, all but the banned, or those as for an `openCall`. */
export type Access = readonly string[] | "anyone" | "withdrawal";

/** What the guard needs of the whitelist, since it tells actions apart by more than their selectors. */
export interface Dispatcher {
  /** Gives a handler that runs `handler` if `access` lets the sender act, and otherwise says why not. */
  restrict(access: Access, handler: Handler<Input & Partial<GuardedInput>>): Handler<Input>;
  /** Takes every input but deposits and the whitelist's own. Nothing has been checked yet, not even a freeze. */
  onActions(handler: Handler<Input>): void;
  /** Takes every deposit that the dApp may keep, with the depositor as its sender. */
  onDeposits(handler: Handler<Input & { deposit: Deposit }>): void;
}
