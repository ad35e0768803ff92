import type { GateStep } from "../../state.js";
import { chosenCriteriaOf, isUndecided } from "./alternatives.js";
import { isOnItsWay } from "./attempt.js";
import { listCredentials } from "./credentials.js";
import type { Model } from "./model.js";
import { verifiedOf } from "./off-chain.js";
import { type Progress, progressOf } from "./progress.js";

export interface Position extends Progress {
  /** Unset where only time or the operator can help. */
  step: GateStep | undefined;
}

/**
 * Where the visitor stands, once that is known. The step is never stored: it follows from the facts, so a reload or
 * another tab comes to the same one.
 */
export function positionOf(model: Model): Position | undefined {
  const { plan, account, kept, now } = model;
  if (!plan || !account) return undefined;
  const chosen = { ...plan, criteria: chosenCriteriaOf(model) };
  const progress = progressOf(
    { plan: chosen, allCriteria: plan.criteria, account, session: verifiedOf(model), renews: kept.renews },
    now / 1000,
  );
  if (!plan.incomplete) return { ...progress, step: stepOf(model, progress) };
  return progress.status === "admitted"
    ? { ...progress, next: "done", step: "done", expiring: undefined }
    : undefined;
}

function stepOf(model: Model, { next, criteria, status }: Progress): GateStep | undefined {
  if (isOnItsWay(model) && next !== "done" && status !== "banned") return "admission";
  if (next !== "off-chain" && next !== "on-chain") return next;
  const isLacking =
    criteria.some(isUndecided) ||
    listCredentials(model, criteria).some(({ isHeld, enrolUrl }) => !isHeld && enrolUrl);
  return isLacking || model.isReviewing || model.kept.gaveUp || model.kept.enrolment ? "credentials" : next;
}
