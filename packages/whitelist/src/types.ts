import type { Admission, Deposit, WhitelistStatus } from "@veilgate/protocol";
import type { AbiFunction, Address, ParseAbiItem } from "viem";
import type { Call } from "./calls.js";
import type { Handler } from "./input-router.js";
import type { InspectRoute } from "./inspect-router.js";
import type { Input } from "./rollup-app.js";

export interface GuardedInput extends Input {
  /** The sender's live admission. */
  admission: Readonly<Admission>;
}

export interface GuardedCall<Signature extends string> extends GuardedInput {
  args: CallArgs<Signature>;
}

export interface OpenCall<Signature extends string> extends Input {
  args: CallArgs<Signature>;
}

export interface GuardedDeposit extends GuardedInput {
  /** The depositor, checksummed. The portal is `metadata.msg_sender`. */
  sender: Address;
  deposit: Deposit;
}

export type CallArgs<Signature extends string> = string extends Signature
  ? readonly unknown[]
  : Call<Extract<ParseAbiItem<Signature>, AbiFunction>>["args"];

/** Handlers are tried in the order in which they were added, here or on the app. One that could never run throws. */
export interface Whitelist {
  /** Runs `handler` for calls to one function by senders admitted under `policy`, and refuses the others. */
  guardCall<const Signature extends string>(
    policy: string,
    signature: Signature,
    handler: Handler<GuardedCall<Signature>>,
  ): void;
  /** The same for raw payloads. It takes every input that no earlier handler took, but for deposits. */
  guard(policy: string, handler: Handler<GuardedInput>): void;
  /**
   * Runs `handler` for portal deposits by depositors admitted under `policy`. If it returns a refusal, the deposit goes
   * back by voucher, and nothing is rolled back. If it throws, the input is rejected, and the deposit can be reclaimed.
   */
  guardDeposit(policy: string, handler: Handler<GuardedDeposit>): void;
  /**
   * Runs `handler` for calls to one function by any sender who is not banned, even while the application is frozen or
   * after it has been replaced. It is for taking funds out, so it must change nothing that `save` returns.
   *
   * @example
   * whitelist.openCall("function withdraw()", ({ sender }) => payOut(sender));
   */
  openCall<const Signature extends string>(signature: Signature, handler: Handler<OpenCall<Signature>>): void;
  /** Answers `INPUT_UNKNOWN` to what no handler took, in place of a silent reject. */
  refuseUnknownInputs(): void;
  /** Adds an inspect route of the dApp's own. */
  onInspect(name: string, route: InspectRoute): void;
  /** Whether an address is admitted at `now`. Throws `TIME_IN_PAST` for a time before the latest input's. */
  isAdmitted(policy: string, user: Address, now: number): boolean;
  /** By default, as of the latest input. Throws `TIME_IN_PAST` for an earlier time. */
  status(user: Address, now?: number): WhitelistStatus;
}
