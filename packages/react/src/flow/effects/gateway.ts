import { hasCode } from "../../problem.js";
import { chosenOf } from "../machine/alternatives.js";
import { verifiedOf } from "../machine/off-chain.js";
import { signIn } from "../wallet.js";
import type { Edge } from "./edge.js";

const SESSION_OVER = ["SESSION_UNKNOWN", "SESSION_EXPIRED", "SESSION_SPENT", "UNAUTHORIZED"];

/** Undefined where the gateway says that the session is over, as against not answering. */
export function ifOpen<Answer>(call: Promise<Answer>): Promise<Answer | undefined> {
  return call.catch((error) => {
    if (!SESSION_OVER.some((code) => hasCode(error, code))) throw error;
    return undefined;
  });
}

/** Opens the session for the off-chain queries. A policy's pass needs the account's signature first. */
export async function openSession({ connection, model, signer, tell }: Edge): Promise<void> {
  const { plan, setup } = model();
  const gateway = connection.gateway();
  const policy = plan?.policy?.name;
  const asked = plan?.criteria.filter(({ route }) => route === "offChain");
  const queries = policy ? undefined : asked?.map(({ route: _, enrolUrl: __, ...query }) => query);
  const alternatives = chosenOf(model(), "offChain");
  const session = await gateway.createSession(
    policy
      ? { policy, alternatives, siwe: await signIn(signer(), gateway, setup.deployment.chainId) }
      : { queries },
  );
  tell({ type: "sessionOpened", gateway: { session, queries, alternatives } });
}

/** Reads that session until it is verified, and replaces it if it expires. */
export async function pollSession({ connection, model, tell }: Edge): Promise<void> {
  const { session, queries, alternatives } = model().kept.gateway ?? {};
  if (!session || verifiedOf(model())) return;
  const gateway = connection.gateway();
  const state = await ifOpen(gateway.readSession(session));
  if (state && state.status !== "expired") return tell({ type: "sessionRead", of: session.id, state });
  const fresh = await (queries ? gateway.createSession({ queries }) : ifOpen(gateway.renewSession(session)));
  tell({
    type: "sessionOpened",
    of: session.id,
    gateway: fresh && { session: fresh, queries, alternatives },
  });
}

/** Keeps a sign-in open until a wallet has answered it with its DID. */
export async function pollSignIn({ connection, model, tell }: Edge): Promise<void> {
  const kept = model().kept.signIn;
  const gateway = connection.gateway();
  try {
    const state = kept?.session && (await ifOpen(gateway.readSession(kept.session)));
    if (state?.status === "verified") return tell({ type: "signInRead", signIn: { did: state.did } });
    if (state && state.status !== "expired")
      return tell({
        type: "signInRead",
        signIn: model().kept.signIn,
        refusal: state.lastFailure ?? undefined,
      });
    tell({ type: "signInRead", signIn: { session: await gateway.createSession({ identify: true }) } });
  } catch (error) {
    tell({ type: "signInRead", signIn: model().kept.signIn, isDown: true });
    throw error;
  }
}
