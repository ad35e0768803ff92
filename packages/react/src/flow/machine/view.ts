import type { Links } from "@veilgate/protocol";
import { linkFor, walletsOf } from "@veilgate/protocol/internal/iden3";
import { withoutAddedBounds } from "../../conditions.js";
import { isPassing, type Problem } from "../../problem.js";
import type { GateStep, VisitState } from "../../state.js";
import { listAlternatives } from "./alternatives.js";
import { attemptProblemOf, isOnItsWay, stageOf, wasTried } from "./attempt.js";
import { applyClosure } from "./closure.js";
import { enrolmentOf, listCredentials } from "./credentials.js";
import type { Model } from "./model.js";
import { linksOf, offChainProblemOf, verifiedOf } from "./off-chain.js";
import { chosenWalletOf, needsSignIn, requestOf } from "./on-chain.js";
import { resultOf } from "./result.js";
import { canSend, isNewProof, payerOf } from "./sending.js";
import { type Position, positionOf } from "./step.js";

/** What a step adds to the state. */
type StepView = (model: Model, position: Position) => Partial<VisitState>;

/** What the page is to show of a model. */
export function viewOf(model: Model): VisitState {
  return applyClosure(openViewOf(model), model.closure);
}

function openViewOf(model: Model): VisitState {
  const { setup, plan, outage, signer, lastAction } = model;
  const { address, ask, deployment } = setup;
  const { chainId, gateway } = deployment;
  const position = positionOf(model);
  const readProblem = outage?.problem ?? (position ? undefined : plan?.incomplete);
  const base: VisitState = {
    status: "loading",
    address,
    appName: ask.appName,
    gateway,
    chainId,
    canAdmit: false,
    policy: plan?.policy,
    links: plan?.linksFor?.(),
    criteria: plan?.incomplete ? undefined : plan?.criteria,
    problem: readProblem,
    isReconnecting: readProblem && isPassing(readProblem),
  };
  if (plan && !address && model.now >= setup.awaitsAccountUntil)
    return { ...base, status: "disconnected", step: "connect" };
  if (!position) return base;

  const { status, step, criteria, expiresAt, expiring, provableAt, needsRoll } = position;
  const own = step && stepViews[step]?.(model, position);
  const alternatives = listAlternatives(model);
  const canChoose = alternatives.length > 0 && step && step !== "admission" && step !== "done";
  return {
    ...base,
    status,
    step,
    criteria: base.criteria && criteria,
    alternatives: canChoose ? alternatives : undefined,
    credentials: listCredentials(model, criteria),
    expiresAt,
    expiring,
    canProveAnother: position.canProveAnother,
    provableAt,
    needsRoll,
    isBusy: model.running !== undefined,
    currency: signer?.currency,
    wrongChainId: signer?.chainId === chainId ? undefined : signer?.chainId,
    ...own,
    ...(own?.scanning && forWallets(model, own.scanning, own.links !== undefined)),
    problem: readProblem ?? (lastAction?.step === step ? lastAction?.failure : undefined) ?? own?.problem,
  };
}

/** Gives each wallet its link, and the code to the one that the visitor chose. */
function forWallets(model: Model, links: Links, isRequest: boolean): Partial<VisitState> {
  const chosen = chosenWalletOf(model);
  return {
    scanning: { ...links, universalLink: linkFor(chosen, links) },
    wallet: chosen.name,
    wallets: walletsOf(model.setup.deployment).map((wallet) => ({
      name: wallet.name,
      link: isRequest && needsSignIn(model, wallet) ? undefined : linkFor(wallet, links),
    })),
  };
}

/** A refusal may come after the page was closed, or to another browser, and is worth knowing before another proof. */
function earlierRefusalOf(model: Model, { next }: Position): Problem | undefined {
  const isCurrent = next === "off-chain" ? !model.kept.gateway : model.plan?.policy?.route === "machine";
  return isCurrent ? attemptProblemOf(model) : undefined;
}

function cannotProve({ criteria, next }: Position): Problem {
  const route = next === "on-chain" ? "onChain" : "offChain";
  const asked = withoutAddedBounds(criteria).filter(
    (each) => each.route === route && !each.isProved && !each.optional,
  );
  const titles = asked.map(({ subjectTitle }) => `“${subjectTitle}”`).join(", ");
  return {
    code: "CANNOT_PROVE",
    message: `Your wallet could not prove ${titles || "this"}. Either a credential is missing, or it does not meet the criteria.`,
  };
}

const stepViews: Partial<Record<GateStep, StepView>> = {
  credentials(model, position) {
    const enrolment = enrolmentOf(model);
    if (!enrolment) {
      const { gaveUp } = model.kept;
      const problem = gaveUp ? cannotProve(position) : earlierRefusalOf(model, position);
      return { problem, isReviewing: Boolean(gaveUp || model.isReviewing) };
    }
    const { status, links, reason = "The issuer gave no reason.", toEarlierProfile } = enrolment;
    const isDown = status === "unavailable";
    const down = { code: "ISSUER_UNAVAILABLE", message: "The issuer is not answering." };
    return {
      enrolment,
      scanning: links,
      withheld: isDown ? "issuer-down" : toEarlierProfile && !links ? "earlier-profile" : undefined,
      problem:
        status === "rejected" ? { code: "ENROLMENT_REJECTED", message: reason } : isDown ? down : undefined,
    };
  },

  "off-chain": (model, position) => ({
    scanning: linksOf(model.kept.gateway?.session),
    isRenewed: model.offChain?.isRenewed,
    problem: offChainProblemOf(model) ?? earlierRefusalOf(model, position),
  }),

  "on-chain"(model, position) {
    const { cost, help, signInRefusal } = model.onChain;
    const { links, signIn, withheld } = requestOf(model);
    const isSigningIn = !links && !withheld;
    const hasSignedIn = links && model.kept.signIn?.did && !verifiedOf(model);
    return {
      links,
      scanning: links ?? signIn,
      withheld,
      signIn: isSigningIn ? "asked" : hasSignedIn ? "done" : undefined,
      cost,
      hasLookedForProof: help?.isRead,
      otherSender: help?.otherSender,
      problem: (isSigningIn ? signInRefusal : undefined) ?? earlierRefusalOf(model, position),
    };
  },

  admission(model, { status, provedAt }) {
    const { running, lastAction } = model;
    const sending = running?.name === "admit" ? running : undefined;
    const isSent = isOnItsWay(model);
    const isIdle = !isSent && !sending;
    const problem = isSent || (isIdle && wasTried(model, provedAt)) ? attemptProblemOf(model) : undefined;
    const payer = sending?.payer ?? payerOf(model);
    const hasFailed = Boolean(problem ?? lastAction?.failure);
    return {
      status: status === "admitted" ? status : !isIdle ? "admitting" : isNewProof(model) ? "proved" : status,
      ...(isSent ? { stage: stageOf(model), txHash: model.kept.sent?.txHash } : { payer }),
      canAdmit: isIdle && canSend(model),
      canPay: isIdle && payer === "relayer" && hasFailed && canSend(model, "visitor"),
      withheld:
        isIdle && (payer === "visitor" || hasFailed) && !canSend(model, "visitor") ? "unmined" : undefined,
      problem,
    };
  },

  done(model, { status, criteria }) {
    const { setup, plan, account, kept } = model;
    // An attempt that is still unread, or that was lost, says nothing of how the address came to be admitted.
    const stage = status === "admitted" && stageOf(model) !== "submitted" ? stageOf(model) : undefined;
    const txHash = stage && kept.sent?.txHash;
    const { address } = setup;
    const isKnown = address && account && plan && !plan.incomplete;
    return {
      stage,
      txHash,
      result: isKnown
        ? resultOf({ address, criteria, plan, account, session: verifiedOf(model), txHash })
        : undefined,
    };
  },
};
