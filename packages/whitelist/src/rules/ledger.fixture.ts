import { ALICE, T0 } from "../gate.fixture.js";
import { Ledger } from "../ledger/ledger.js";
import { isRefusal } from "../refusal.js";
import { checkAdmission } from "./access.js";
import type { GateCall } from "./gate-calls.js";
import { createExaminers, judge } from "./judge.js";

export let ledger: Ledger;

/** Gives "ok" or a refusal's code for each decision, separated by spaces. */
export function send(call: GateCall, now = T0): string {
  const decisions = judge({ ledger, examinerOf: createExaminers(undefined), chainId: 1 }, call, now);
  return [...decisions].map((decision) => (isRefusal(decision) ? decision.code : "ok")).join(" ");
}

export function access(now = T0, policy = "adult", user = ALICE): string {
  const admission = checkAdmission(ledger, policy, user, now);
  return isRefusal(admission) ? admission.code : "ok";
}

export function reset(maxBytes?: number): void {
  ledger = new Ledger(maxBytes);
}
