import { type TokenClaims, VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import { type Route, statusOf } from "@veilgate/service";
import { type Request, type Response, Router } from "express";
import type { InteractionResults, Provider } from "oidc-provider";
import { z } from "zod";
import type { Parts } from "../parts.js";
import { sessionRequest } from "../routes/schemas.js";
import { type OpeningParts, openSession } from "../sessions/open-session.js";
import { findSession, resultOf } from "../sessions/store.js";
import { audienceOf } from "./audience.js";
import { type Client, findPolicyProblem } from "./clients.js";
import type { Page, Pages } from "./page/pages.js";
import { oidcRoute } from "./route.js";
import { recordSignIn } from "./sign-ins.js";

interface InteractionParts extends OpeningParts, Pick<Parts, "limitOpening"> {
  issuer: string;
  pages: Pages;
  currentProvider(): Promise<Provider>;
  /** Checks a token of the gateway's own, and not an ID token. */
  readToken(token: string): Promise<TokenClaims>;
}

/** One browser's attempt to sign in to one client. */
interface Interaction {
  client: Client;
  audience: string;
  page(failure?: VeilgateError): Page;
  /** Sends the browser on to the client. */
  finish(result: InteractionResults): Promise<undefined>;
}

/** The hosted page, and what it calls. */
export function interactionRoutes(parts: InteractionParts): Route[] {
  const { issuer, limitOpening, pages } = parts;
  return [
    oidcRoute(issuer, {
      method: "get",
      path: "/interaction/:uid",
      mediaType: "text/html",
      handle: async (call) => sendPage(call.response, (await findInteraction(parts, call)).page()),
    }),
    oidcRoute(issuer, {
      method: "post",
      path: "/interaction/:uid/session",
      limits: [limitOpening],
      body: z.object({ alternatives: z.unknown().optional() }),
      status: 201,
      async handle(call) {
        const { client, audience } = await findInteraction(parts, call);
        const wanted = parseRequest(sessionRequest, { ...call.body, policy: client.policy }, "The body");
        // Whoever scans someone else's QR code would sign that person in as themselves.
        const warning = `To sign in to ${client.name ?? client.clientId}. Go on only if you opened its page yourself.`;
        const opening = { kind: "v1", caller: "anyone", ownAudience: audience, warning } as const;
        return (await openSession(parts, wanted, opening)).session;
      },
    }),
    oidcRoute(issuer, {
      method: "post",
      path: "/interaction/:uid/finish",
      mediaType: "text/html",
      body: z.string(),
      async handle(call) {
        const interaction = await findInteraction(parts, call);
        const sessionId = new URLSearchParams(call.body).get("session") ?? "";
        try {
          return await interaction.finish(await signIn(parts, interaction, sessionId));
        } catch (error) {
          if (!(error instanceof VeilgateError) || statusOf(error.code) >= 500) throw error;
          return sendPage(call.response.status(400), interaction.page(error));
        }
      },
    }),
    oidcRoute(issuer, {
      method: "post",
      path: "/interaction/:uid/cancel",
      mediaType: "text/html",
      handle: async (call) =>
        (await findInteraction(parts, call)).finish({
          error: "access_denied",
          error_description: "The person cancelled the sign-in.",
        }),
    }),
    oidcRoute(issuer, {
      method: "get",
      path: "/assets/*file",
      limits: [Router().use("/oidc/assets", pages.assets)],
      handle() {
        throw new VeilgateError("NOT_FOUND", "There is no such file.");
      },
    }),
  ];
}

export function sendPage(response: Response, { html, contentSecurityPolicy }: Page): undefined {
  response.set({ "content-security-policy": contentSecurityPolicy, "referrer-policy": "no-referrer" });
  response.type("html").send(html);
}

export function interactionOver(): VeilgateError {
  return new VeilgateError(
    "SESSION_EXPIRED",
    "This sign-in is over, or began in another browser. Go back to the app, and sign in again.",
  );
}

async function findInteraction(
  { currentProvider, issuer, pages, policies, settings }: InteractionParts,
  { request, response }: { request: Request; response: Response },
): Promise<Interaction> {
  const provider = await currentProvider();
  const refuse = (error: Error): never => {
    throw error.name === "SessionNotFound" ? interactionOver() : error;
  };
  const { uid, params } = await provider.interactionDetails(request, response).catch(refuse);
  const client = settings.VEILGATE_OIDC_CLIENTS.find(({ clientId }) => clientId === params.client_id);
  if (!client || uid !== request.params.uid) throw interactionOver();
  // On the local stack, a policy can change while the gateway runs.
  const problem = findPolicyProblem(policies.project, client);
  if (problem) throw new VeilgateError("POLICY_UNKNOWN", problem);
  const view = { clientName: client.name ?? client.clientId, policy: client.policy };
  return {
    client,
    audience: audienceOf(uid),
    page: (failure) =>
      pages.signIn({ ...view, url: `${issuer}/interaction/${uid}`, ...(failure && { failure }) }),
    async finish(result) {
      await provider
        .interactionFinished(request, response, result, { mergeWithLastSubmission: false })
        .catch(refuse);
    },
  };
}

async function signIn(
  { db, now, readToken, sessions }: InteractionParts,
  { audience, client }: Interaction,
  sessionId: string,
): Promise<InteractionResults> {
  const { token } = resultOf(
    await findSession(sessions, { column: "id", value: sessionId, kinds: ["v1"] }, now()),
  );
  // It may have expired, or its key may have been revoked.
  const claims = token === undefined ? undefined : await readToken(token).catch(askAgain);
  if (claims?.aud !== audience || claims.policy !== client.policy)
    throw new VeilgateError("UNAUTHORIZED", "No wallet has answered this page's code yet.");
  const { id, subject } = await recordSignIn(db, client, claims);
  // The provider goes by the machine's clock, and the local stack's may be ahead of that.
  const ts = Math.floor(Date.now() / 1000) - (now() - claims.iat);
  return { login: { accountId: subject, ts }, consent: { grantId: id } };
}

function askAgain(error: unknown): never {
  if (!(error instanceof VeilgateError) || statusOf(error.code) !== 401) throw error;
  throw new VeilgateError(error.code, "Your proof no longer counts. Scan the code again.");
}
