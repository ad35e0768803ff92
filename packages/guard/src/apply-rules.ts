import type { GuardAccess, GuardRules } from "@veilgate/policy/internal";
import { addressRelayV1 } from "@veilgate/protocol";
import type { AdvanceRequest, GuardedInput, Input, RollupApp, Whitelist } from "@veilgate/whitelist";
import { type AdvanceStatus, type Dispatcher, isRefusal } from "@veilgate/whitelist/internal";
import type { Address } from "viem";
import { createSorter, NO_RULE } from "./sort-payload.js";

interface Parts {
  app: RollupApp;
  whitelist: Whitelist & Dispatcher;
  gate: Address;
  /** Gives an input to the backend. */
  deliver(input: AdvanceRequest): Promise<AdvanceStatus>;
}

/** Has the whitelist pass on what the rules open, and nothing else. */
export function applyRules(rules: GuardRules, { app, whitelist, gate, deliver }: Parts): void {
  function pass({ metadata, payload, admission }: Input & Partial<GuardedInput>): Promise<AdvanceStatus> {
    // Set even where there is none, so that it can come from nobody but the guard.
    const withAdmission = { ...metadata, admission };
    return deliver({ metadata: withAdmission, payload });
  }

  const sort = createSorter(rules, (access) => whitelist.restrict(access, pass));
  whitelist.onActions((input) => {
    // What the whitelist knows of the gate's inputs has been taken by now.
    const rule = input.sender === gate ? NO_RULE : sort(input.payload);
    return isRefusal(rule) ? rule : rule(input);
  });

  if (rules.deposits) {
    const keep = whitelist.restrict(rules.deposits, pass);
    // A backend may take an action from a deposit's data, so the depositor must meet that action's rule too.
    const sortData = createSorter(stricterThan(rules.deposits, rules), (access) =>
      whitelist.restrict(access, () => undefined),
    );
    whitelist.onDeposits(async (input) => {
      const data = input.deposit.execLayerData;
      const rule = data === "0x" ? undefined : sortData(data);
      return (isRefusal(rule) ? rule : await rule?.(input)) ?? keep(input);
    });
  }
  if (rules.holdBannedDeposits) whitelist.holdBannedDeposits();
  if (!rules.addressRelay) return;
  app.addAdvanceHandler(async (request) => {
    // To the whitelist, a plain handler's "reject" means "not mine", and only a throw rejects.
    if (request.metadata.msg_sender.toLowerCase() !== addressRelayV1.toLowerCase()) return "reject";
    if ((await deliver(request)) === "accept") return "accept";
    throw new Error(
      "The backend rejected the application's address, and addressRelay says that it takes it.",
    );
  });
}

/** Only the listed actions that some depositor may not take. With none, a deposit's data is not read at all. */
function stricterThan(deposits: GuardAccess, { calls, json }: GuardRules): GuardRules {
  const isStricter = ({ access }: { access: GuardAccess }): boolean =>
    Array.isArray(access) && !(Array.isArray(deposits) && deposits.every((name) => access.includes(name)));
  const values = json?.values.filter(isStricter) ?? [];
  return {
    calls: calls.filter(isStricter),
    json: json && values.length > 0 ? { ...json, values } : undefined,
    otherwise: "anyone",
  };
}
