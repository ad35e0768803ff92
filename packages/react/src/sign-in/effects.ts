import { createGatewayClient, type NewSession, type SessionRequest, VeilgateError } from "@veilgate/protocol";
import { ifOpen } from "../flow/effects/gateway.js";
import { readEnrolment } from "../flow/effects/issuer.js";
import { chosenOf } from "../flow/machine/alternatives.js";
import type { Event } from "../flow/machine/events.js";
import type { Plan } from "../flow/machine/facts.js";
import type { Model } from "../flow/machine/model.js";
import { verifiedOf } from "../flow/machine/off-chain.js";
import { isEnrolmentDue } from "../flow/machine/pace.js";
import { positionOf } from "../flow/machine/step.js";

/** What a sign-in's effects work with. They ask the gateway and the issuer, and no chain. */
export interface SignInEdge {
  gateway: string;
  policy: string;
  open(request: SessionRequest): Promise<NewSession>;
  model(): Model;
  tell(event: Event): void;
}

/** Reads all that the step depends on. */
export async function readNews(edge: SignInEdge): Promise<void> {
  const { model, tell } = edge;
  if (!model().plan) tell({ type: "planRead", plan: await readPlan(edge) });
  await readSession(edge);
  tell({ type: "accountRead", account: { proofs: {} }, tracked: undefined });

  const step = positionOf(model())?.step;
  const { enrolment, gateway } = model().kept;
  if (step === "credentials" && enrolment && isEnrolmentDue(model()))
    tell({ type: "enrolmentRead", of: enrolment, ...(await readEnrolment(enrolment)) });
  // There is no signature to ask for first, so the code needs no click.
  if (step === "off-chain" && !gateway) await openSession(edge);
}

/** `of` is the session that it replaces. */
export async function openSession({ policy, open, model, tell }: SignInEdge, of?: string): Promise<void> {
  const alternatives = chosenOf(model());
  const session = await open({ policy, alternatives });
  // The visitor may have changed their mind meanwhile, and the next poll then opens another.
  if (String(chosenOf(model())) === String(alternatives))
    tell({ type: "sessionOpened", ...(of && { of }), gateway: { session, alternatives } });
}

async function readPlan({ gateway, policy }: SignInEdge): Promise<Plan> {
  const { queries, followCredential } = await createGatewayClient(gateway).describePolicy(policy);
  if (queries.some(({ route }) => route !== "offChain")) {
    throw new VeilgateError(
      "POLICY_INVALID",
      `The policy ${policy} has a query that is proved on chain, so it can't sign anyone in. Its operator must give it "route: offChain".`,
    );
  }
  return {
    criteria: queries.map((query, position) => ({ ...query, route: "offChain", position, followCredential })),
    verifier: "0x",
    transactions: 0,
  };
}

async function readSession(edge: SignInEdge): Promise<void> {
  const { gateway, model, tell } = edge;
  const { session } = model().kept.gateway ?? {};
  if (!session || verifiedOf(model())) return;
  const state = await ifOpen(createGatewayClient(gateway).readSession(session));
  if (state && state.status !== "expired") return tell({ type: "sessionRead", of: session.id, state });
  await openSession(edge, session.id);
}
