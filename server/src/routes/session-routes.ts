import type { IncomingMessage } from "node:http";
import { bearerOf, defineRoute, type Route } from "@veilgate/service";
import { decodeJwt } from "jose";
import { z } from "zod";
import type { Parts } from "../parts.js";
import { gateRefusals } from "../passes/gate.js";
import { createNonce } from "../passes/siwe.js";
import { type OpeningParts, openSession, renewSession } from "../sessions/open-session.js";
import { findOwnSession, resultOf, stateOf } from "../sessions/store.js";
import type { SessionRow } from "../tables.js";
import { endSession } from "../tokens/logouts.js";
import { empty, newSession, sessionRequest, sessionState, time } from "./schemas.js";

type SessionRouteParts = OpeningParts & Pick<Parts, "callers" | "limitOpening" | "watcher">;

/** The routes that an app calls. */
export function sessionRoutes(parts: SessionRouteParts): Route[] {
  const { sessions, now, watcher, callers, limitOpening } = parts;
  const own = (id: string, request: IncomingMessage): Promise<SessionRow> =>
    findOwnSession(sessions, { id, secret: bearerOf(request) }, now());
  const bySecret = { bearer: "sessionSecret", refusals: ["UNAUTHORIZED", "SESSION_UNKNOWN"] } as const;

  return [
    defineRoute({
      method: "post",
      path: "/v1/sessions",
      name: "createSession",
      summary: "Opens a session, and gives the links for its QR code.",
      bearer: "apiKey?",
      limits: [limitOpening],
      body: sessionRequest,
      status: 201,
      answer: newSession,
      refusals: [
        "POLICY_UNKNOWN",
        "POLICY_INVALID",
        "UNAUTHORIZED",
        "QUERIES_NOT_ALLOWED",
        "CONTEXT_NOT_ALLOWED",
        "CONTEXT_UNAVAILABLE",
        "CID_MISMATCH",
        "SIWE_INVALID",
        "SIWE_NONCE_UNKNOWN",
        "BANNED",
        "PASSES_DISABLED",
        ...gateRefusals,
      ],
      handle: async ({ body, request }) =>
        (await openSession(parts, body, { kind: "v1", caller: callers.identify(request) })).session,
    }),
    defineRoute({
      method: "get",
      path: "/v1/sessions/:id",
      name: "getSession",
      summary: "The session's status and results. With Accept: text/event-stream, the same as its /events.",
      ...bySecret,
      budget: "poll",
      answer: sessionState,
      async handle({ param, request, response }) {
        const row = await own(param("id"), request);
        const isLive = request.accepts(["json", "text/event-stream"]) === "text/event-stream";
        return isLive ? void watcher.stream(row, response) : stateOf(row, now());
      },
    }),
    defineRoute({
      method: "get",
      path: "/v1/sessions/:id/events",
      name: "watchSession",
      summary:
        "An event with the session now and at each change. It ends once that is verified, expired or deleted.",
      ...bySecret,
      answer: sessionState,
      mediaType: "text/event-stream",
      handle: async ({ param, request, response }) =>
        void watcher.stream(await own(param("id"), request), response),
    }),
    defineRoute({
      method: "post",
      path: "/v1/sessions/:id/renew",
      name: "renewSession",
      summary:
        "Replaces an unanswered session that was opened with only policy and siwe, for an hour after that sign-in.",
      bearer: bySecret.bearer,
      limits: [limitOpening],
      status: 201,
      answer: newSession,
      refusals: [
        ...bySecret.refusals,
        "SESSION_SPENT",
        "SESSION_EXPIRED",
        "BANNED",
        "POLICY_UNKNOWN",
        "PASSES_DISABLED",
        ...gateRefusals,
      ],
      handle: async ({ param, request }) => renewSession(parts, await own(param("id"), request)),
    }),
    defineRoute({
      method: "delete",
      path: "/v1/sessions/:id",
      name: "deleteSession",
      summary: "Deletes the session with all that it disclosed, and logs its token out.",
      ...bySecret,
      answer: empty,
      async handle({ param, request }) {
        const row = await own(param("id"), request);
        const { token } = resultOf(row);
        await endSession(parts, row.id, token === undefined ? undefined : decodeJwt(token).exp);
        return {};
      },
    }),
    defineRoute({
      method: "post",
      path: "/v1/siwe/nonce",
      name: "createNonce",
      summary: "A nonce for one Sign-In with Ethereum message.",
      bearer: "apiKey?",
      limits: [limitOpening],
      status: 201,
      answer: z.object({ nonce: z.string(), expiresAt: time }),
      refusals: ["PASSES_DISABLED"],
      handle: () => createNonce(parts),
    }),
  ];
}
