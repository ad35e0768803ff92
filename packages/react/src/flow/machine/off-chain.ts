import type { Links, SessionState } from "@veilgate/protocol";
import type { Problem } from "../../problem.js";
import type { EventOf } from "./events.js";
import { keep, type Model } from "./model.js";

export const PASS_LAPSED = {
  code: "PASS_EXPIRED",
  message: "Your off-chain proof no longer counts. Proving again is free.",
};
const CODE_LAPSED = { code: "SESSION_EXPIRED", message: "The code has expired. Ask for a new one." };
/** The gateway keeps its last refusal after the pause has ended, which is when the widget shows the code again. */
const WAS_PAUSED = {
  code: "GATE_PAUSED",
  message: "Admissions were paused when your proof arrived. Prove again.",
};

/** Another tab may have replaced the session since it was read. */
function stateOf({ offChain, kept }: Model): SessionState | undefined {
  return offChain?.state?.id === kept.gateway?.session.id ? offChain?.state : undefined;
}

/** The gateway's session, once it is verified. */
export function verifiedOf(model: Model): SessionState | undefined {
  const state = stateOf(model);
  return state?.status === "verified" ? state : undefined;
}

export function linksOf(session: Links | undefined): Links | undefined {
  return session && { deepLink: session.deepLink, universalLink: session.universalLink };
}

export function offChainProblemOf(model: Model): Problem | undefined {
  if (!model.kept.gateway) return model.offChain?.lapse;
  const failure = stateOf(model)?.lastFailure ?? undefined;
  return failure?.code === WAS_PAUSED.code ? WAS_PAUSED : failure;
}

export function forgetSession(model: Model, lapse?: Problem): Model {
  return { ...keep(model, { gateway: undefined }), offChain: { lapse } };
}

export function takeSession(model: Model, event: EventOf<"sessionRead" | "sessionOpened">): Model {
  if (event.of !== undefined && event.of !== model.kept.gateway?.session.id) return model;
  if (event.type === "sessionRead") return { ...model, offChain: { ...model.offChain, state: event.state } };
  if (!event.gateway) return forgetSession(model, CODE_LAPSED);
  return { ...keep(model, { gateway: event.gateway }), offChain: { isRenewed: event.of !== undefined } };
}
