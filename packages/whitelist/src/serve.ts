import {
  type Admission,
  type AdmittedCount,
  type Deposit,
  type ErrorCode,
  encodeReport,
  type MachineVerifier,
  type PolicyList,
  type PortalAddresses,
  publicInputsAbi,
  type RefusalReport,
  VeilgateError,
  type WhitelistStatus,
} from "@veilgate/protocol";
import { GATE_VERSION, type WhitelistDigest } from "@veilgate/protocol/internal/rollup";
import { type AbiFunction, type Address, type Hex, parseAbiItem } from "viem";
import { parseAddress } from "./addresses.js";
import { decodeCall } from "./calls.js";
import { createDeposits } from "./deposits/deposits.js";
import type { Dispatcher } from "./dispatcher.js";
import { serveGateInputs } from "./gate-inputs.js";
import { createInputRouter, type Handler } from "./input-router.js";
import { createInspectRouter } from "./inspect-router.js";
import type { Ledger } from "./ledger/ledger.js";
import { Lifecycle, type Save } from "./lifecycle.js";
import { admissionsPage, bansPage } from "./pages.js";
import { describeUnknownPolicy, listPolicies, type OneOrMorePolicies } from "./policy-names.js";
import { isRefusal, refusal } from "./refusal.js";
import type { Input, RollupApp } from "./rollup-app.js";
import { checkAnyAdmission, checkBans, nullifiersAt, statusOf, unknownPolicy } from "./rules/access.js";
import { countAdmitted, countPeople } from "./rules/counts.js";
import { firstAddresses } from "./rules/first-addresses.js";
import { createExaminers } from "./rules/judge.js";
import { digestOf } from "./snapshot/format.js";
import type { CallArgs, GuardedInput, OpenCall, Whitelist } from "./types.js";

export interface Served {
  gate: Address;
  ledger: Ledger;
  verifier?: MachineVerifier | undefined;
  /** Trusted beside the known ones. */
  portals?: PortalAddresses | undefined;
  save?: Save | undefined;
  /** The snapshot that `ledger` was loaded from. */
  snapshot?: { hash: Hex; inputCount: number } | undefined;
  /** Is told when the dApp asks about a policy that the gate has not set. By default that is logged. */
  onUnknownPolicy?: ((message: string) => void) | undefined;
}

/** Puts a ledger behind an app's inputs and inspects. */
export function serveLedger(app: RollupApp, served: Served): Whitelist & Dispatcher {
  const { gate, ledger, verifier, portals, save, snapshot } = served;
  const lifecycle = new Lifecycle(app, save, snapshot);
  const deposits = createDeposits(app, portals, { whyClosed: () => lifecycle.whyClosed, mustHold });
  const inputs = createInputRouter(app, deposits, whyActionsAreClosed);
  const inspects = createInspectRouter(app);
  const examinerOf = createExaminers(verifier);
  const guardedPolicies = new Set<string>();
  let hasOpenCall = false;
  let holdsDeposits = false;

  // Reading a snapshot's rules is slow in the machine, and the start is the one time that no input waits for.
  for (const rules of ledger.policies.machineRules.values()) examinerOf(rules);
  const nextGateIndex = serveGateInputs(app, inputs, { gate, ledger, examinerOf, lifecycle, deposits });

  function whyActionsAreClosed(): RefusalReport | undefined {
    // A dApp that holds funds and has marked no way out would lock them in for good, so all its actions stay open.
    const wouldLockFunds = lifecycle.whyReplaced && deposits.hasKeptAny() && !hasOpenCall;
    return wouldLockFunds ? undefined : lifecycle.whyClosed;
  }

  function mustHold(depositor: Address): boolean {
    // An application whose upgrade is not through may never hear the `unban`.
    return holdsDeposits && !lifecycle.whyNotWhole && checkBans(ledger, depositor) !== undefined;
  }

  function admissionOf(names: string[], user: Address, now: number): Admission | RefusalReport {
    return lifecycle.whyNotWhole ?? checkAnyAdmission(ledger, names, user, now);
  }

  /** It does not throw, since the gate may set the policy later. */
  function reportIfUnknown(name: string): void {
    if (lifecycle.whyNotWhole || ledger.policies.named(name)) return;
    const known = ledger.policies.all.map(({ summary }) => summary.name);
    (served.onUnknownPolicy ?? console.error)(describeUnknownPolicy(name, known));
  }

  function status(user: Address, now: number): WhitelistStatus {
    const whole = statusOf(ledger, user, now);
    return lifecycle.whyNotWhole ? { ...whole, admissions: [], ended: [] } : whole;
  }

  function checkTime(now: number): number {
    if (typeof now === "number" && now >= inputs.now()) return now;
    throw new VeilgateError(
      "TIME_IN_PAST",
      `The whitelist can answer from ${inputs.now()} on, not for ${now}.`,
      {
        hint: "It keeps no history. Pass the input's `now`, and store the answer if you need it later.",
      },
    );
  }

  const [checkWhiteList] = publicInputsAbi;
  inputs.onOpenCall(checkWhiteList, async ({ payload, now }) => {
    const call = decodeCall(checkWhiteList, payload);
    if (isRefusal(call)) return call;
    await app.createReport({ payload: encodeReport(status(call.args[0], now)) });
  });

  inspects.add("policies", (argument): PolicyList | undefined => {
    if (argument !== "") return undefined;
    const policies = ledger.policies.all.map(({ summary }) => summary);
    const about = { version: GATE_VERSION, gate, policies, maxBytes: ledger.maxBytes, portals };
    const unknownPolicies = [...guardedPolicies].filter((name) => !ledger.policies.named(name));
    const unknown = unknownPolicies.length > 0 && { unknownPolicies };
    return { ...about, ...unknown, ...(verifier && { hasVerifier: true }), ...lifecycle.describe() };
  });
  inspects.add("whitelist", (argument) => {
    const user = parseAddress(argument);
    if (user) return status(user, inputs.now());
    return refusal("ADDRESS_INVALID", "The query is whitelist/<address>, with 0x and 40 hex digits.");
  });
  inspects.add("admitted", (name): AdmittedCount | RefusalReport => {
    const policy = ledger.policies.named(name);
    if (!policy) return unknownPolicy(name);
    return lifecycle.whyNotWhole ?? { policy: name, ...countAdmitted(ledger, policy, inputs.now()) };
  });
  inspects.add("whitelist-digest", (): WhitelistDigest | RefusalReport => {
    const { maxBytes } = ledger;
    const whyNot = lifecycle.whyNotWhole ?? lifecycle.whyReplaced;
    return whyNot ?? { digest: digestOf(ledger), nextIndex: nextGateIndex(), maxBytes };
  });
  for (const [name, page] of Object.entries({ admissions: admissionsPage, bans: bansPage })) {
    inspects.add(
      `whitelist-${name}`,
      (argument) => lifecycle.whyNotWhole ?? lifecycle.whyReplaced ?? page(ledger, argument, inputs.now()),
    );
  }
  inspects.add(
    "whitelist-first-addresses",
    (users) => lifecycle.whyNotWhole ?? firstAddresses(ledger, users),
  );
  inspects.add("saved-state", (page) => lifecycle.savedStatePage(page));

  function guarded<Given extends Input>(
    policy: OneOrMorePolicies,
    handler: Handler<Given & GuardedInput>,
  ): Handler<Given> {
    const names = listPolicies(policy);
    for (const name of names) guardedPolicies.add(name);
    return (input) => {
      const admission = admissionOf(names, input.sender, input.now);
      return isRefusal(admission) ? admission : handler({ ...input, admission });
    };
  }

  function opened<Given extends Input>(handler: Handler<Given>): Handler<Given> {
    hasOpenCall = true;
    return (input) => {
      // A whitelist that is not whole may lack a ban. That is no reason to lock in funds that were kept before.
      const notWhole = deposits.hasKeptAny() ? undefined : lifecycle.whyNotWhole;
      return notWhole ?? checkBans(ledger, input.sender) ?? handler(input);
    };
  }

  return {
    restrict(access, handler) {
      if (access === "withdrawal") return opened(handler);
      const run: Handler<Input> =
        access === "anyone"
          ? (input) => checkBans(ledger, input.sender) ?? handler(input)
          : guarded<Input>(access, handler);
      return (input) => whyActionsAreClosed() ?? run(input);
    },
    onActions: inputs.onOtherCalls,
    onDeposits: (run) => inputs.onDeposit((input) => run({ ...input, sender: input.deposit.depositor })),
    guardCall(policy, signature, handler) {
      const run = guarded<OpenCall<typeof signature>>(policy, handler);
      inputs.onCall(...decoding(signature, run));
    },
    openCall(signature, handler) {
      inputs.onOpenCall(...decoding(signature, opened<OpenCall<typeof signature>>(handler)));
    },
    guard: (policy, handler) => inputs.onRest(guarded(policy, handler)),
    guardDeposit(policy, handler) {
      const run = guarded<Input & { deposit: Deposit }>(policy, handler);
      inputs.onDeposit((input) => run({ ...input, sender: input.deposit.depositor }));
    },
    holdBannedDeposits() {
      if (!app.createVoucher)
        throw new TypeError("The app has no createVoucher, so it can't release a deposit.");
      holdsDeposits = true;
    },
    nullifiersAt(policy, user) {
      reportIfUnknown(policy);
      return parseAddress(user) ? nullifiersAt(ledger, policy, user) : [];
    },
    refuseUnknownInputs: inputs.refuseUnknownInputs,
    onInspect: inspects.add,
    isAdmitted(policy, user, now) {
      checkTime(now);
      const names = listPolicies(policy);
      for (const name of names) reportIfUnknown(name);
      // A dApp may ask about any text.
      return /^0x[0-9a-f]{40}$/i.test(user) && !isRefusal(admissionOf(names, user, now));
    },
    countPeople(name, now, { before = Number.POSITIVE_INFINITY } = {}) {
      checkTime(now);
      // A count of 0 would meet any quorum, so what can't be counted is an error.
      const policy = lifecycle.whyNotWhole ?? ledger.policies.named(name) ?? unknownPolicy(name);
      if (isRefusal(policy)) throw new VeilgateError(policy.code as ErrorCode, policy.message);
      if (!policy.summary.onePerPerson) {
        throw new VeilgateError(
          "POLICY_INVALID",
          `"${name}" can't tell people apart, so they can't be counted.`,
          {
            hint: "Give it onePerPerson: true.",
          },
        );
      }
      if (typeof before !== "number" || Number.isNaN(before))
        throw new TypeError(`before is a time in seconds, but got ${before}.`);
      return countPeople(ledger, policy, now, before);
    },
    status: (user, now = inputs.now()) => status(user, checkTime(now)),
  };
}

/** A function, and a handler of its inputs that adds their decoded arguments. */
function decoding<Signature extends string>(
  signature: Signature,
  handler: Handler<Input & { args: CallArgs<Signature> }>,
): [AbiFunction, Handler<Input>] {
  const text: string = signature;
  if (!text.startsWith("function ")) {
    throw new TypeError(`Expected a signature like "function vote(uint8 choice)", but got "${text}".`);
  }
  const item = parseAbiItem(text) as AbiFunction;
  return [
    item,
    (input) => {
      const call = decodeCall(item, input.payload);
      return isRefusal(call) ? call : handler({ ...input, args: call.args as CallArgs<Signature> });
    },
  ];
}
