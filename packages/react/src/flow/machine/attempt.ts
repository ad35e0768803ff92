import type { Problem } from "../../problem.js";
import type { AdmissionStage } from "../../state.js";
import type { Tracked } from "./events.js";
import type { Delivery } from "./facts.js";
import { keep, type Model } from "./model.js";

const STALLED_AFTER_MS = 10 * 60_000;

/** Of the kept attempt. One that has not been read yet counts as on its way. */
export function deliveryOf({ kept: { sent }, delivery }: Model): Delivery | undefined {
  return sent && (delivery?.of === sent.at ? delivery.is : { stage: "submitted" });
}

export function stageOf(model: Model): AdmissionStage | undefined {
  const stage = deliveryOf(model)?.stage;
  return stage === "refused" || stage === "failed" || stage === "superseded" ? undefined : stage;
}

export function hasSucceeded(model: Model): boolean {
  return stageOf(model) === "admitted" || stageOf(model) === "provable";
}

/** For an attempt that has long been unmined: whether it is `held` and may yet be mined, or is `lost`. */
function stallOf(model: Model): "held" | "lost" | undefined {
  const delivery = deliveryOf(model);
  if (delivery?.stage !== "submitted" || model.now - (model.kept.sent?.at ?? 0) <= STALLED_AFTER_MS) return;
  return delivery.isHeld ? "held" : "lost";
}

/** Sent, and not yet run by the rollup. */
export function isOnItsWay(model: Model): boolean {
  const stage = stageOf(model);
  return stage === "finality" || (stage === "submitted" && stallOf(model) !== "lost");
}

export function attemptProblemOf(model: Model): Problem | undefined {
  const delivery = deliveryOf(model);
  if (delivery && "problem" in delivery) return delivery.problem;
  const stall = stallOf(model);
  if (!stall) return undefined;
  const whileHeld = model.kept.sent?.isRelayed
    ? "The dApp's relayer keeps trying."
    : "Speed it up or cancel it in your wallet.";
  const advice = stall === "held" ? whileHeld : "If it was dropped, try again.";
  return { code: "TRANSACTION_STALLED", message: `The transaction is still not mined. ${advice}` };
}

/** Whether this browser has asked for this proof's admission, in any tab. */
export function wasTried({ kept }: Model, provedAt: number | undefined): boolean {
  return provedAt !== undefined && (kept.tried === provedAt || kept.sent?.provedAt === provedAt);
}

export function takeTracked(model: Model, { from, latest, search }: Tracked): Model {
  // Another tab, or this one's wallet, has sent something since the poll began.
  if (model.kept.sent?.at !== from) return { ...model, isSearchBehind: true };
  const changes = {
    ...(search && { searched: search.cursor }),
    ...(latest && { sent: latest.attempt }),
    // The request that was on show has been answered.
    ...(latest && latest.attempt.at !== from && { shown: undefined }),
  };
  return {
    ...keep(model, changes),
    delivery: latest ? { of: latest.attempt.at, is: latest.delivery } : model.delivery,
    hasSearched: model.hasSearched || search !== undefined,
    isSearchBehind: search?.isBehind,
  };
}
