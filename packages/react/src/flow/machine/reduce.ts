import { isSessionForOthers } from "./alternatives.js";
import { deliveryOf, takeTracked } from "./attempt.js";
import { click } from "./clicks.js";
import { takeEnrolment } from "./credentials.js";
import type { Event, EventOf, Transition } from "./events.js";
import { keep, type Model } from "./model.js";
import { forgetSession, PASS_LAPSED, takeSession, verifiedOf } from "./off-chain.js";
import { changeOnChain, noteShown, requestOf } from "./on-chain.js";
import {
  beginSending,
  reasonToProveAgain,
  sendIfStillNeeded,
  sendWithoutRelayer,
  shouldSendUnasked,
  takeSent,
} from "./sending.js";
import { positionOf } from "./step.js";

/** The widget's state machine. It is pure: the time and what is kept come in the model, and work goes out as an effect. */
export function reduce(before: Model, event: Event): Transition {
  const [model, effect] = apply(before, event);
  const isRequestDrawn =
    isDrawnAfter(event) &&
    model.isWatched &&
    !model.closure &&
    positionOf(model)?.step === "on-chain" &&
    requestOf(model).links;
  return [isRequestDrawn ? noteShown(model) : model, effect];
}

/** Nothing is drawn in the middle of a poll, whose facts fit together only at its end. */
export function isDrawnAfter({ type }: Event): boolean {
  return ["pollEnded", "clicked", "actionEnded", "signerChanged", "watched"].includes(type);
}

function apply(model: Model, event: Event): Transition {
  const { running } = model;
  switch (event.type) {
    case "clicked":
      return click(model, event);
    case "watched":
      // What stands beside the request is gone with the component, as after a reload.
      if (!event.isWatched) return [changeOnChain({ ...model, isWatched: false }, { isShowing: false })];
      return [{ ...model, isWatched: true }, { type: "poll" }];
    case "signerChanged": {
      const { chainId } = model.setup.deployment;
      const wasAway = (model.signer?.chainId ?? chainId) !== chainId;
      const isBack = wasAway && event.signer?.chainId === chainId && !running;
      return [{ ...model, signer: event.signer, lastAction: isBack ? undefined : model.lastAction }];
    }
    case "pollBegan":
      return running?.name === "admit" && running.phase === "queued"
        ? [{ ...model, running: { ...running, phase: "checking" } }]
        : [model];
    case "planRead":
      return [{ ...model, plan: event.plan, planReadAt: model.now }];
    case "closureRead":
      // An action that the closure refused would otherwise still report it once the gate has opened again.
      return [{ ...model, closure: event.closure, lastAction: event.closure ? undefined : model.lastAction }];
    case "unminedRead":
      return [{ ...model, unmined: event.hasUnmined ? (model.unmined ?? { isIgnored: false }) : undefined }];
    case "accountRead":
      return [
        tidy({ ...(event.tracked ? takeTracked(model, event.tracked) : model), account: event.account }),
      ];
    case "sessionRead":
    case "sessionOpened":
      return [takeSession(model, event)];
    case "signInRead": {
      const { signIn, refusal, isDown } = event;
      return [changeOnChain(keep(model, { signIn }), { signInRefusal: refusal, isSignInDown: isDown })];
    }
    case "enrolmentRead": {
      const enrolling = takeEnrolment(model, event);
      return [event.of ? enrolling : { ...keep(enrolling, { gaveUp: undefined }), isReviewing: false }];
    }
    case "costRead":
      return [changeOnChain(model, { cost: event.cost, costReadAt: model.now })];
    case "sendersRead": {
      const own = model.setup.address?.toLowerCase();
      const otherSender = event.senders.findLast((sender) => sender.toLowerCase() !== own);
      return [changeOnChain(model, { help: { isRead: true, otherSender } })];
    }
    case "pollEnded":
      return endPoll(model, event);
    case "noRelayer":
      return sendWithoutRelayer(model, event);
    case "sent":
      return [takeSent(model, event)];
    case "actionEnded":
      return [endAction(model, event), { type: "poll" }];
  }
}

function endPoll(before: Model, { problem, waitMs }: EventOf<"pollEnded">): Transition {
  const polls = (before.outage?.polls ?? 0) + 1;
  const model = { ...before, outage: waitMs === undefined ? undefined : { problem, polls, waitMs } };
  const { running } = model;
  if (running?.name === "admit" && running.phase === "checking") return sendIfStillNeeded(model, running);
  return shouldSendUnasked(model) ? beginSending(model, false) : [model];
}

function endAction(model: Model, { failure, revert }: EventOf<"actionEnded">): Model {
  const { running } = model;
  const isAnswered = running?.name === "admit" && running.payer === "visitor";
  const ended = {
    ...(isAnswered ? keep(model, { prompted: undefined }) : model),
    running: undefined,
    lastAction: { step: model.lastAction?.step, failure },
  };
  const reason =
    failure && running?.name === "admit" && verifiedOf(model) && reasonToProveAgain(failure, revert);
  return reason ? { ...forgetSession(ended, reason), lastAction: undefined } : ended;
}

/** Drops what the facts have overtaken, so that none of it shows again at a later proof. */
function tidy(model: Model): Model {
  const position = positionOf(model);
  if (!position) return model;
  const { step, next, provedAt } = position;
  const isProofMissing = next === "on-chain" || next === "off-chain";
  let tidied = model;
  if (!model.running && step !== model.lastAction?.step) tidied = { ...tidied, lastAction: undefined };
  if (step !== "admission") tidied = { ...tidied, sawProofMissing: isProofMissing };
  if (step !== "admission" && next !== "on-chain") tidied = { ...tidied, unmined: undefined };
  if (!isProofMissing) tidied = { ...keep(tidied, { gaveUp: undefined }), isReviewing: false };
  if (step === "done") tidied = keep(tidied, { prompted: undefined });
  if (step === "admission" || step === "done")
    tidied = { ...keep(tidied, { shown: undefined }), onChain: {} };

  // One who is through has no use for an unanswered code. While the gateway is silent, it may have been answered.
  if (!verifiedOf(model))
    return (step === "done" || isSessionForOthers(model)) && model.offChain ? forgetSession(tidied) : tidied;
  if (next === "off-chain" && step !== "admission") return forgetSession(tidied, PASS_LAPSED);
  const delivery = deliveryOf(model);
  const isOfThisProof = delivery && "problem" in delivery && model.kept.sent?.provedAt === provedAt;
  const reason = isOfThisProof && reasonToProveAgain(delivery.problem);
  return reason ? forgetSession(tidied, reason) : tidied;
}
