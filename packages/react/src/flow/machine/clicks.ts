import type { GateActions, VisitState, Withheld } from "../../state.js";
import { choose } from "./alternatives.js";
import { leaveEnrolment, markHeld, markMissing } from "./credentials.js";
import type { Click, Effect, Transition } from "./events.js";
import { keep, type Model } from "./model.js";
import { forgetSession } from "./off-chain.js";
import { changeOnChain } from "./on-chain.js";
import { beginSending } from "./sending.js";
import { positionOf } from "./step.js";
import { viewOf } from "./view.js";

/** Gives nothing where the screen does not offer the action. */
type Handler = (model: Model, shown: VisitState, key: string) => Transition | false | undefined;

/** Each click is judged by the screen that the model gives now, since the one that was clicked may be older. */
export function click(model: Model, { action, key = "" }: Click): Transition {
  const shown = viewOf(model);
  if (model.running || !model.signer || shown.status === "loading") return [model];
  return handlers[action]({ ...model, lastAction: { step: shown.step } }, shown, key) || [model];
}

const andPoll = (model: Model): Transition => [model, { type: "poll" }];

function run(model: Model, effect: Effect & { type: "prove" | "enrol" | "switchNetwork" }): Transition {
  return [{ ...model, running: { name: effect.type } }, effect];
}

function stopReviewing(model: Model): Model {
  return { ...keep(model, { gaveUp: undefined }), isReviewing: false };
}

const isProving = ({ step }: VisitState): boolean => step === "off-chain" || step === "on-chain";

const unlockEnrolment = (model: Model): Model => ({
  ...model,
  enrolment: { askedAt: model.now, ...model.enrolment, isUnlocked: true },
});

const overrides: Record<Withheld, (model: Model) => Model> = {
  "shown-before": (model) => changeOnChain(model, { isShowing: true }),
  unmined: (model) => changeOnChain({ ...model, unmined: { isIgnored: true } }, { isShowing: true }),
  "no-sign-in": (model) => changeOnChain(model, { skipsSignIn: true }),
  "earlier-profile": unlockEnrolment,
  "issuer-down": unlockEnrolment,
};

const handlers: Record<keyof GateActions, Handler> = {
  admit: (model, { canAdmit }) => canAdmit && beginSending(model, true),
  pay: (model, { canPay }) => canPay && beginSending(model, true, "visitor"),
  prove: (model, { step }) => step === "off-chain" && run(model, { type: "prove" }),
  switchNetwork: (model) => run(model, { type: "switchNetwork" }),
  enrol(model, { credentials }, key) {
    const { type = "", enrolUrl } = credentials?.find((each) => each.key === key) ?? {};
    return enrolUrl ? run(model, { type: "enrol", opened: { key, type, enrolUrl } }) : undefined;
  },
  chooseAlternative(model, { alternatives }, name) {
    const changed = alternatives && choose(model, name);
    return changed && andPoll(changed);
  },
  declareHeld: (model, _, key) => andPoll(markHeld(model, key)),
  declareMissing: (model, _, key) => [stopReviewing(markMissing(model, key))],
  review: (model, shown) => isProving(shown) && [{ ...model, isReviewing: true }],
  back: (model) => andPoll(model.kept.enrolment ? leaveEnrolment(model) : stopReviewing(model)),
  // A wallet that can't prove has sent nothing.
  giveUp: (model, shown) => isProving(shown) && [keep(model, { gaveUp: true, shown: undefined })],
  renew: (model, { expiring, canProveAnother }) =>
    (expiring?.canRenew || canProveAnother) &&
    andPoll(keep(forgetSession(model), { renews: positionOf(model)?.term })),
  proceed: (model, { withheld }) => withheld && andPoll(overrides[withheld](model)),
  chooseWallet: (model, _, wallet) => andPoll(keep(model, { wallet })),
  signInAgain: (model, { signIn }) => signIn === "done" && andPoll(keep(model, { signIn: undefined })),
  lookForProof: (model, { step }) =>
    step === "on-chain" && andPoll(changeOnChain(model, { help: { isRead: false } })),
};

export const actionNames = Object.keys(handlers) as (keyof GateActions)[];
