import { deliveryOf } from "./attempt.js";
import type { Model } from "./model.js";
import { waitsForUnmined } from "./on-chain.js";
import { positionOf } from "./step.js";

/** What seldom changes is read this many times less often. So is everything, while nobody waits for news. */
const SLOWDOWN = 5;
const LONGEST_BACKOFF = 8;
const COST_LASTS_MS = 30_000;
const ISSUER_RETRIED_MS = { down: 5000, unsure: 30_000 };

/** The milliseconds until the next poll. */
export function pauseOf(model: Model, isHidden: boolean): number {
  const { setup, outage } = model;
  const isIdle = isHidden || positionOf(model)?.step === "done";
  const backoff = Math.min(2 ** ((outage?.polls ?? 1) - 1), LONGEST_BACKOFF);
  return Math.max(setup.pollingInterval * Math.max(isIdle ? SLOWDOWN : 1, backoff), outage?.waitMs ?? 0);
}

export function isChecking({ running }: Model): boolean {
  return running?.name === "admit" && running.phase === "checking";
}

/** The policy and the gate's state are most of a poll's calls. They are read each time only while they are the news. */
export function isPlanDue(model: Model): boolean {
  const { setup, now, planReadAt = -Infinity, closure, outage } = model;
  const isAwaited = closure || outage?.problem || (setup.address && !positionOf(model)?.step);
  return Boolean(isAwaited) || isChecking(model) || now - planReadAt >= SLOWDOWN * setup.pollingInterval;
}

export function isUnminedDue(model: Model): boolean {
  const { next } = positionOf(model) ?? { next: "on-chain" };
  return next === "on-chain" || isChecking(model) || waitsForUnmined(model);
}

export function isCostDue({ onChain: { cost, costReadAt = 0 }, now }: Model): boolean {
  return !cost?.isAffordable || now - costReadAt >= COST_LASTS_MS;
}

export function isEnrolmentDue({ kept, enrolment, now }: Model): boolean {
  const { api, trouble } = kept.enrolment ?? {};
  return trouble ? now - (enrolment?.askedAt ?? 0) >= ISSUER_RETRIED_MS[trouble] : api !== undefined;
}

/** Whether to search the gate's logs: on from the last search, or `afresh` from the newest block backwards. */
export function searchOf(model: Model, delivery = deliveryOf(model)): "onward" | "afresh" | undefined {
  const { plan, kept, hasSearched, isSearchBehind } = model;
  const isDone = positionOf(model)?.step === "done";
  // On the machine route a wallet sends the input itself, at any time.
  const isForwarded = plan?.policy?.route === "machine";
  // A wallet may yet send what was asked of it before a reload.
  const isUnaccounted = kept.tried !== undefined && kept.tried !== kept.sent?.provedAt;
  // Another transaction may bring the same proof: a faster copy, or a retry whose hash this page never got.
  const isUnsettled = delivery && ["submitted", "failed", "refused"].includes(delivery.stage);
  if (!isDone && (isForwarded || isUnaccounted || isUnsettled || isSearchBehind)) return "onward";
  return !hasSearched || isChecking(model) ? "afresh" : undefined;
}
