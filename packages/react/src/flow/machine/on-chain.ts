import type { IdentityWallet, Links } from "@veilgate/protocol";
import { walletsOf } from "@veilgate/protocol/internal/iden3";
import type { Withheld } from "../../state.js";
import { chosenOf } from "./alternatives.js";
import { keep, type Model } from "./model.js";
import { linksOf, verifiedOf } from "./off-chain.js";

/** By then a proof that a wallet was making has been sent, and has reached the backend. */
const MAY_BE_ANSWERED_MS = 30 * 60_000;
const NOTED_EVERY_MS = 60_000;

export function chosenWalletOf({ setup, kept }: Model): IdentityWallet {
  const wallets = walletsOf(setup.deployment);
  return wallets.find(({ name }) => name === kept.wallet) ?? (wallets[0] as IdentityWallet);
}

/** The wallet's DID, if the request needs it and a session at the gateway has told it. */
function recipientOf(model: Model): string | undefined {
  return model.plan?.needsTo ? (verifiedOf(model)?.did ?? model.kept.signIn?.did) : undefined;
}

/** Whether a wallet must sign in before it can answer the request. */
export function needsSignIn(model: Model, wallet = chosenWalletOf(model)): boolean {
  const { plan, setup, onChain } = model;
  return Boolean(
    plan?.needsTo &&
      setup.deployment.gateway &&
      !recipientOf(model) &&
      !wallet.fillsInTo &&
      !onChain.skipsSignIn,
  );
}

export function waitsForUnmined({ unmined }: Model): boolean {
  return unmined?.isIgnored === false;
}

/**
 * The identity wallet pays for an on-chain proof, and tells the page nothing. So the request is withheld wherever
 * that wallet may be at work on it already.
 */
export function requestOf(model: Model): {
  links?: Links | undefined;
  signIn?: Links | undefined;
  withheld?: Withheld;
} {
  const { plan, kept, onChain, now } = model;
  if (waitsForUnmined(model)) return { withheld: "unmined" };
  if (!onChain.isShowing && kept.shown !== undefined && now - kept.shown < MAY_BE_ANSWERED_MS)
    return { withheld: "shown-before" };
  if (!needsSignIn(model))
    return { links: plan?.linksFor?.(recipientOf(model), chosenOf(model, "onChain"), model.account?.proofs) };
  return onChain.isSignInDown ? { withheld: "no-sign-in" } : { signIn: linksOf(kept.signIn?.session) };
}

/** Notes that the request is on show, for a later page to know. */
export function noteShown(model: Model): Model {
  const { kept, now, onChain } = model;
  const isNoted = kept.shown !== undefined && now - kept.shown < NOTED_EVERY_MS;
  return { ...keep(model, { shown: isNoted ? kept.shown : now }), onChain: { ...onChain, isShowing: true } };
}

export function changeOnChain(model: Model, changes: Model["onChain"]): Model {
  return { ...model, onChain: { ...model.onChain, ...changes } };
}
