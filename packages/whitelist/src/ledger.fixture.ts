import { checkAdmission } from "./access.js";
import { ALICE, T0 } from "./gate.fixture.js";
import { Ledger } from "./ledger.js";
import { isRefusal } from "./refusal.js";
import { decide, type GateCall } from "./rules.js";

export let ledger: Ledger;

export function send(call: GateCall, now = T0): string {
  const decision = decide(ledger, call, now);
  if (isRefusal(decision)) return decision.code;
  for (const change of decision) ledger.apply(change);
  return "ok";
}

export function access(now = T0, policy = "adult", user = ALICE): string {
  const admission = checkAdmission(ledger, policy, user, now);
  return isRefusal(admission) ? admission.code : "ok";
}

export function reset(maxBytes?: number): void {
  ledger = new Ledger(maxBytes);
}
