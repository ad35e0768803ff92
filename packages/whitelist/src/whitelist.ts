import {
  type Admission,
  type Deposit,
  encodeReport,
  gateInputsAbi,
  type MachineVerifier,
  type PolicyList,
  publicInputsAbi,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import { type AbiFunction, type Address, type ParseAbiItem, parseAbiItem } from "viem";
import { checkAccess, statusOf } from "./access.js";
import { parseAddress, parseGateAddress } from "./addresses.js";
import { type Call, decodeCall } from "./calls.js";
import { encodeNotice } from "./changes.js";
import { judge, replay } from "./gate-inputs.js";
import { createInputRouter, type Handler, type HandlerResult } from "./input-router.js";
import { createInspectRouter, type InspectRoute } from "./inspect-router.js";
import { Ledger } from "./ledger.js";
import { UNCLAIMED } from "./portal-inputs.js";
import { isRefusal, refusal } from "./refusal.js";
import type { Input, RollupApp } from "./rollup-app.js";

export interface WhitelistOptions {
  /** The gate contract: the one sender whose word admits, revokes and bans. */
  gate: Address;
  /** The memory that its entries may take: 64 MiB by default. Beyond it, new ones get `WHITELIST_FULL`. */
  maxBytes?: number | undefined;
  /** From `@veilgate/verifier/machine`. Only policies with `route: machine` need it. */
  verifier?: MachineVerifier | undefined;
}

export interface GuardedInput extends Input {
  /** The sender's live admission. */
  admission: Readonly<Admission>;
}

export interface GuardedCall<Signature extends string> extends GuardedInput {
  args: CallArgs<Signature>;
}

export interface GuardedDeposit extends GuardedInput {
  /** The depositor, checksummed. The portal is `metadata.msg_sender`. */
  sender: Address;
  deposit: Deposit;
}

type CallArgs<Signature extends string> = string extends Signature
  ? readonly unknown[]
  : Call<Extract<ParseAbiItem<Signature>, AbiFunction>>["args"];

/** Handlers are tried in the order in which they were added, here or on the app. */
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
   * Runs `handler` for portal deposits by depositors admitted under `policy`. Unless it accepts one, the deposit
   * goes back by voucher and the handler's outputs are dropped. Its changes of state are not, so make them last.
   */
  guardDeposit(policy: string, handler: Handler<GuardedDeposit>): void;
  /** Answers `INPUT_UNKNOWN` to what no handler took, in place of a silent reject. Call it last. */
  refuseUnknownInputs(): void;
  /** Adds an inspect route of the dApp's own. */
  onInspect(name: string, route: InspectRoute): void;
  /** Judges any address as a guard judges a sender. */
  isAdmitted(policy: string, user: Address, now: number): boolean;
  /** By default, as of the last accepted input. Inside a handler, pass the input's `now`. */
  status(user: Address, now?: number): WhitelistStatus;
}

/**
 * Adds the whitelist to a deroll app. Call it before adding any handler of your own.
 *
 * @example
 * const whitelist = createWhitelist(app, { gate });
 * whitelist.guardCall("adult", "function vote(uint8 choice)", ({ args: [choice], sender }) => {
 *   if (votes.has(sender)) return { code: "ALREADY_VOTED", message: "You have voted." };
 *   votes.set(sender, choice);
 * });
 * whitelist.refuseUnknownInputs();
 */
export function createWhitelist(app: RollupApp, options: WhitelistOptions): Whitelist {
  const { maxBytes } = options;
  if (maxBytes !== undefined && !(Number.isSafeInteger(maxBytes) && maxBytes > 0)) {
    throw new VeilgateError("SETTING_INVALID", "maxBytes must be a whole number, 1 or more.", {
      field: "maxBytes",
    });
  }
  return serveLedger(app, parseGateAddress(options.gate), new Ledger(maxBytes), options.verifier);
}

export function serveLedger(
  app: RollupApp,
  gate: Address,
  ledger: Ledger,
  verifier?: MachineVerifier,
): Whitelist {
  const inputs = createInputRouter(app);
  const inspects = createInspectRouter(app);
  let guardsDeposits = false;
  let unverified = 0;

  for (const item of gateInputsAbi) {
    inputs.onCall(item, async ({ sender, payload, now, metadata }) => {
      if (sender !== gate)
        return refusal("SENDER_NOT_GATE", `Only the gate, ${gate}, may send ${item.name}.`);
      const call = decodeCall(item, payload);
      if (isRefusal(call)) return call;
      const setting = { ledger, verifier, chainId: metadata.chain_id };
      if (call.functionName === "replay") {
        const [past, isLast] = call.args;
        const change = { kind: "replayed", count: past.length, isLast } as const;
        await app.createNotice({ payload: encodeNotice(change) });
        unverified += replay(setting, past);
        return ledger.apply(change);
      }
      const changes = judge(setting, call, now);
      if (isRefusal(changes)) return changes;
      // Any notice may fail, so nothing is applied until all are out.
      for (const change of changes) await app.createNotice({ payload: encodeNotice(change) });
      for (const change of changes) ledger.apply(change);
    });
  }

  const [checkWhiteList] = publicInputsAbi;
  inputs.onCall(checkWhiteList, async ({ payload, now }) => {
    const call = decodeCall(checkWhiteList, payload);
    if (isRefusal(call)) return call;
    await app.createReport({ payload: encodeReport(statusOf(ledger, call.args[0], now)) });
  });

  inspects.add("policies", (argument): PolicyList | undefined =>
    argument === ""
      ? {
          gate,
          policies: ledger.policies(),
          ...(verifier && { hasVerifier: true }),
          ...(unverified > 0 && { unverified }),
        }
      : undefined,
  );
  inspects.add("whitelist", (argument) => {
    const user = parseAddress(argument);
    if (user) return statusOf(ledger, user, inputs.asOf());
    return refusal("ADDRESS_INVALID", "The query is whitelist/<address>, with 0x and 40 hex digits.");
  });

  async function runIfAdmitted<Given extends Input>(
    policy: string,
    input: Given,
    handler: Handler<Given & GuardedInput>,
  ): Promise<HandlerResult> {
    const admission = checkAccess(ledger, policy, input.sender, input.now);
    return isRefusal(admission) ? admission : handler({ ...input, admission });
  }

  return {
    guardCall<Signature extends string>(
      policy: string,
      signature: Signature,
      handler: Handler<GuardedCall<Signature>>,
    ) {
      const item = parseFunction(signature);
      inputs.onCall(item, (input) => {
        const call = decodeCall(item, input.payload);
        if (isRefusal(call)) return call;
        return runIfAdmitted(policy, { ...input, args: call.args as CallArgs<Signature> }, handler);
      });
    },
    guard: (policy, handler) => inputs.onRest((input) => runIfAdmitted(policy, input, handler)),
    guardDeposit(policy, handler) {
      if (guardsDeposits) throw new TypeError("Deposits already have a guard, which takes them all.");
      guardsDeposits = true;
      inputs.onDeposit((input) =>
        runIfAdmitted(policy, { ...input, sender: input.deposit.depositor }, handler),
      );
    },
    refuseUnknownInputs() {
      inputs.onRest(() => refusal("INPUT_UNKNOWN", "The backend has no handler for this input."));
      inputs.onDeposit(() => UNCLAIMED);
    },
    onInspect: inspects.add,
    isAdmitted: (policy, user, now) => !isRefusal(checkAccess(ledger, policy, user, now)),
    status: (user, now = inputs.asOf()) => statusOf(ledger, user, now),
  };
}

function parseFunction(signature: string): AbiFunction {
  if (!signature.startsWith("function ")) {
    throw new TypeError(`Expected a signature like "function vote(uint8 choice)", but got "${signature}".`);
  }
  return parseAbiItem(signature) as AbiFunction;
}
