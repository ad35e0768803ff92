import type { Problem } from "../../problem.js";
import type { Payer } from "../../state.js";
import { hasSucceeded, isOnItsWay, wasTried } from "./attempt.js";
import type { EventOf, Transition } from "./events.js";
import { keep, type Model, type Sending } from "./model.js";
import { PASS_LAPSED, verifiedOf } from "./off-chain.js";
import { waitsForUnmined } from "./on-chain.js";
import { positionOf } from "./step.js";

/** By the gate's error, or by the code of the gateway or the backend. The same pass would only be refused again. */
const reasonsToProveAgain: Record<string, Problem | true> = {
  PassExpired: PASS_LAPSED,
  PassNotSigned: PASS_LAPSED,
  SESSION_EXPIRED: PASS_LAPSED,
  SESSION_UNKNOWN: PASS_LAPSED,
  IdentityMismatch: {
    code: "HOLDER_MISMATCH",
    message: "Your proofs came from two identities. Prove again with the one that proved on chain.",
  },
  PASS_VOIDED: true,
  PROOF_TOO_OLD: true,
};

export function reasonToProveAgain(problem: Problem, revert = ""): Problem | undefined {
  const [, reason] =
    Object.entries(reasonsToProveAgain).find(([name]) => name === revert || name === problem.code) ?? [];
  return reason === true ? problem : reason;
}

export function payerOf(model: Model): Payer {
  return verifiedOf(model)?.pass && !model.hasNoRelayer ? "relayer" : "visitor";
}

/** Whether all proofs are there, and nothing is known to be bringing them to the backend. */
export function canSend(model: Model, payer = payerOf(model)): boolean {
  const isFree = !isOnItsWay(model) && !(payer === "visitor" && waitsForUnmined(model));
  return isFree && !model.closure && positionOf(model)?.step === "admission";
}

/** Whether the proofs are known to be newer than an admission that has ended. */
export function isNewProof(model: Model): boolean {
  return Boolean(model.sawProofMissing || verifiedOf(model));
}

/** Whether a new proof is waiting, which nobody has yet tried to send. */
export function shouldSendUnasked(model: Model): boolean {
  const { signer, setup, isWatched, running, outage } = model;
  const { status, provedAt } = positionOf(model) ?? {};
  const isReady =
    isWatched && signer && (signer.chainId ?? setup.deployment.chainId) === setup.deployment.chainId;
  if (!isReady || running || outage?.problem) return false;
  const isNew = status === "proved" || status === "admitted" || isNewProof(model);
  const mayBeAsking = payerOf(model) === "visitor" && model.kept.prompted !== undefined;
  return isNew && !mayBeAsking && canSend(model) && !wasTried(model, provedAt);
}

export function beginSending(model: Model, isManual: boolean, payer = payerOf(model)): Transition {
  const running: Sending = {
    name: "admit",
    phase: "queued",
    payer,
    isManual,
    hasEnded: isManual && hasSucceeded(model),
    knownPrompt: model.kept.prompted,
  };
  return [{ ...model, running, lastAction: { step: "admission" } }, { type: "poll" }];
}

/** Once a poll has looked afresh: asks the payer, unless that poll found a reason not to. */
export function sendIfStillNeeded(model: Model, sending: Sending): Transition {
  const { isManual, hasEnded, payer, knownPrompt } = sending;
  const { prompted } = model.kept;
  const isAsking = payer === "visitor" && prompted !== undefined && (!isManual || prompted !== knownPrompt);
  const provedAt = positionOf(model)?.provedAt;
  const policy = model.plan?.policy?.name;
  const hasAdmitted = model.kept.sent?.provedAt === provedAt && hasSucceeded(model) && !hasEnded;
  const isSettled =
    hasAdmitted || isAsking || (!isManual && wasTried(model, provedAt)) || !canSend(model, payer);
  // The visitor agreed to a relay, and not to paying.
  const isPayerGone = payer === "relayer" && payerOf(model) !== payer;
  if (
    provedAt === undefined ||
    !policy ||
    isSettled ||
    isPayerGone ||
    model.outage?.problem ||
    !model.isWatched
  )
    return [{ ...model, running: undefined }];
  if (model.isSearchBehind) return [model];

  // The attempt is noted before anyone is asked, since the page may be gone before they answer.
  const asking: Model = { ...keep(model, { tried: provedAt }), running: { ...sending, phase: "asking" } };
  const [pass, session] = [verifiedOf(model)?.pass, model.kept.gateway?.session];
  if (payer === "relayer" && pass && session)
    return [asking, { type: "relay", provedAt, policy, pass, session }];
  return [
    keep(asking, { prompted: model.now }),
    { type: "pay", provedAt, policy, pass, session: model.hasNoRelayer ? undefined : session },
  ];
}

/** The gateway relays for nobody, so the visitor's wallet is asked after all. */
export function sendWithoutRelayer(model: Model, { provedAt }: EventOf<"noRelayer">): Transition {
  const tried = model.kept.tried === provedAt ? undefined : model.kept.tried;
  const isManual = model.running?.name === "admit" && model.running.isManual;
  return beginSending({ ...keep(model, { tried }), hasNoRelayer: true }, isManual);
}

export function takeSent(model: Model, { provedAt, txHash, relay }: EventOf<"sent">): Model {
  const before = model.kept.sent;
  const at = Math.max(model.now, (before?.at ?? 0) + 1);
  const sent = { at, provedAt, txHash, isRelayed: relay !== undefined, follows: before?.txHash };
  return keep(model, { sent, relay: relay && { id: relay.id, secret: relay.secret } });
}
