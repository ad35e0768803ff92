import type { Closure } from "../../closures.js";
import type { VisitState } from "../../state.js";

/** Takes away all that would have a visitor prove or pay in vain. An admission that is given, or on its way, stays. */
export function applyClosure(state: VisitState, closure: Closure | undefined): VisitState {
  const { status, step, stage, expiring, isBusy } = state;
  if (!closure || status === "banned") return state;
  const { code, message, isPageOutdated } = closure;
  const isOnItsWay = step === "admission" && (stage !== undefined || (status === "admitting" && isBusy));
  const isThrough = isOnItsWay || (step === "done" && !expiring);
  if (isThrough && !isPageOutdated) return state;
  const keepsStep = isOnItsWay || step === "done" || step === "connect";
  return {
    ...state,
    isClosed: true,
    isPageOutdated,
    problem: { code, message },
    isReconnecting: false,
    canAdmit: false,
    step: keepsStep ? step : undefined,
    expiring: expiring && { canRenew: false },
    alternatives: undefined,
    canProveAnother: undefined,
    links: undefined,
    scanning: undefined,
    enrolment: undefined,
    isRenewed: false,
    cost: undefined,
    otherSender: undefined,
    withheld: undefined,
    canPay: false,
    payer: undefined,
  };
}
