import { type RelayState, VeilgateError } from "@veilgate/protocol";
import { hasCode, toProblem } from "../../problem.js";
import type { Effect } from "../machine/events.js";
import type { SessionKey } from "../machine/model.js";
import { switchNetwork } from "../wallet.js";
import type { Edge } from "./edge.js";
import { openSession } from "./gateway.js";
import { openEnrolment } from "./issuer.js";

type Work = Exclude<Effect, { type: "poll" }>;

/** Does the work of an action. It never throws: the last event says how it went. */
export async function perform(edge: Edge, effect: Work): Promise<void> {
  try {
    await work(edge, effect);
    edge.tell({ type: "actionEnded" });
  } catch (error) {
    if (effect.type === "relay" && hasCode(error, "RELAY_DISABLED"))
      return edge.tell({ type: "noRelayer", provedAt: effect.provedAt });
    const revert = error instanceof VeilgateError ? error.field : undefined;
    edge.tell({ type: "actionEnded", failure: toProblem(error), revert });
  }
}

async function work(edge: Edge, effect: Work): Promise<void> {
  switch (effect.type) {
    case "prove":
      return openSession(edge);
    case "enrol":
      return edge.tell({ type: "enrolmentRead", ...(await openEnrolment(effect.opened)) });
    case "switchNetwork":
      return switchNetwork(edge.signer(), edge.model().setup.deployment.chainId);
    case "relay":
      return relay(edge, effect);
    case "pay":
      return pay(edge, effect);
  }
}

async function relay(
  edge: Edge,
  { provedAt, policy, pass, session }: Effect & { type: "relay" },
): Promise<void> {
  const { connection, tell } = edge;
  try {
    const { txHash } = await connection.gateway().queueRelay(session);
    tell({ type: "sent", provedAt, txHash, relay: session });
  } catch (error) {
    if (hasCode(error, "RELAY_DISABLED")) throw error;
    if (await followRelayer(edge, session, provedAt, ["waiting", "sent", "mined"])) return;
    // The gate's own refusal tells whether only a new proof can help.
    await connection.checkAdmit(pass.user, policy, pass).catch((refusal) => {
      if (hasCode(refusal, "CONTRACT_REFUSED")) throw refusal;
    });
    throw error;
  }
}

async function pay(edge: Edge, { provedAt, policy, pass, session }: Effect & { type: "pay" }): Promise<void> {
  if (session && (await followRelayer(edge, session, provedAt, ["waiting", "sent"]))) return;
  edge.tell({ type: "sent", provedAt, txHash: await edge.connection.sendAdmit(edge.signer(), policy, pass) });
}

/** A relayer whose answer was lost goes on by itself. Says whether it has come to one of these `statuses`. */
async function followRelayer(
  { connection, tell }: Edge,
  session: SessionKey,
  provedAt: number,
  statuses: RelayState["status"][],
): Promise<boolean> {
  const state = await connection
    .gateway()
    .readRelay(session)
    .catch(() => undefined);
  if (!state || !statuses.includes(state.status)) return false;
  tell({ type: "sent", provedAt, txHash: "txHash" in state ? state.txHash : undefined, relay: session });
  return true;
}
