import type { Admission, Deposit, WhitelistStatus } from "@veilgate/protocol";
import type { AbiFunction, Address, ParseAbiItem } from "viem";
import type { Call } from "./calls.js";
import type { Handler } from "./input-router.js";
import type { InspectRoute } from "./inspect-router.js";
import type { Input } from "./rollup-app.js";

/**
 * What a handler behind a guard gets: an input whose sender is admitted.
 *
 * @example
 * const secondsLeft = ({ admission, now }: GuardedInput) => admission.expiresAt - now;
 */
export interface GuardedInput extends Input {
  /** The sender's live admission. */
  admission: Readonly<Admission>;
}

/**
 * What the handler of `guardCall` gets: an admitted sender's call, with its decoded arguments.
 *
 * @example
 * const choiceOf = ({ args: [choice] }: GuardedCall<"function vote(uint8 choice)">) => choice;
 */
export interface GuardedCall<Signature extends string> extends GuardedInput {
  args: CallArgs<Signature>;
}

/**
 * What the handler of `openCall` gets: the call of a sender who is not banned, with its decoded arguments.
 *
 * @example
 * const tokenOf = ({ args: [token] }: OpenCall<"function withdraw(address token)">) => token;
 */
export interface OpenCall<Signature extends string> extends Input {
  args: CallArgs<Signature>;
}

/**
 * What the handler of `guardDeposit` gets: the deposit of an admitted address.
 *
 * @example
 * const weiIn = ({ deposit }: GuardedDeposit) => (deposit.kind === "ether" ? deposit.amount : 0n);
 */
export interface GuardedDeposit extends GuardedInput {
  /** The depositor, checksummed. The portal is `metadata.msg_sender`. */
  sender: Address;
  deposit: Deposit;
}

/** The decoded arguments of a call, typed from the function's signature. */
export type CallArgs<Signature extends string> = string extends Signature
  ? readonly unknown[]
  : Call<Extract<ParseAbiItem<Signature>, AbiFunction>>["args"];

/**
 * Guards a backend's actions, and says who is admitted. Handlers are tried in the order in which they were added,
 * here or on the app. Adding a handler that could never run throws. Where `policy` is a list, any one of its
 * policies admits, and the handler gets the admission under the first that does.
 *
 * @example
 * function addPoll(whitelist: Whitelist, votes: Map<string, number>): void {
 *   whitelist.guardCall("adult", "function vote(uint8 choice)", ({ args: [choice], sender }) => {
 *     votes.set(sender, choice);
 *   });
 *   whitelist.onInspect("turnout", () => ({ voters: votes.size }));
 * }
 */
export interface Whitelist {
  /** Runs `handler` for calls to one function by senders admitted under `policy`, and refuses the others. */
  guardCall<const Signature extends string>(
    policy: string | readonly string[],
    signature: Signature,
    handler: Handler<GuardedCall<Signature>>,
  ): void;
  /** Runs `handler` for admitted senders' raw payloads. It takes every input that no earlier handler took, except deposits. */
  guard(policy: string | readonly string[], handler: Handler<GuardedInput>): void;
  /**
   * Runs `handler` for portal deposits by depositors admitted under `policy`. If it returns a refusal, the deposit goes
   * back by voucher, and nothing is rolled back. If it throws, the input is rejected, and the deposit can be reclaimed.
   */
  guardDeposit(policy: string | readonly string[], handler: Handler<GuardedDeposit>): void;
  /**
   * Runs `handler` for calls to one function by any sender who is not banned, even while the application is frozen or
   * after it has been replaced. It is for taking funds out, so it must change nothing that `save` returns.
   *
   * @example
   * whitelist.openCall("function withdraw()", ({ sender }) => payOut(sender));
   */
  openCall<const Signature extends string>(signature: Signature, handler: Handler<OpenCall<Signature>>): void;
  /** Holds the deposits of banned people, in place of refunding them, until `unban`. No handler sees such a deposit. */
  holdBannedDeposits(): void;
  /**
   * The nullifiers of the people whose latest proof of a `onePerPerson` policy was for this address, even if their
   * admission has ended. It tells an `openCall` handler whose funds the sender may take out.
   */
  nullifiersAt(policy: string, user: Address): string[];
  /** Answers `INPUT_UNKNOWN` to an input that no handler takes, which would otherwise be rejected with no report. */
  refuseUnknownInputs(): void;
  /** Adds an inspect route of the dApp's own. */
  onInspect(name: string, route: InspectRoute): void;
  /** Whether an address is admitted at `now`. Throws `TIME_IN_PAST` for a time before the latest input's. */
  isAdmitted(policy: string | readonly string[], user: Address, now: number): boolean;
  /**
   * How many people are admitted under a `onePerPerson` policy at `now`. With `before`, it counts only those whose
   * `since` is earlier. Grants are not counted. It reads the whole whitelist, so call it once and keep the answer.
   * It throws for any other policy, and for a time before the latest input's.
   *
   * @example
   * declare const now: number; // The input's.
   *
   * const quorum = Math.ceil(whitelist.countPeople("member", now) / 2);
   */
  countPeople(policy: string, now: number, options?: { before?: number | undefined }): number;
  /** Gives an address's status, by default as of the latest input. Throws `TIME_IN_PAST` for an earlier time. */
  status(user: Address, now?: number): WhitelistStatus;
}
