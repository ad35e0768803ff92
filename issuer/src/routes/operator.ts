import type { IncomingMessage } from "node:http";
import { bearerOf, defineRoute, hashSecret, matchesAny, type Route } from "@veilgate/service";
import type { Request, RequestHandler } from "express";
import { findIdentity } from "../identities/identities.js";
import type { Parts } from "../parts.js";
import type { Settings } from "../settings.js";
import type { IdentityRow } from "../tables.js";

export const IDENTITY = "/v2/identities/:identifier";

type IdentityRoute<Body, Query, Answer> = Omit<Route<Body, Query, Answer>, "handle"> & {
  /** Refuses the call for an identity that is abandoned, or whose chain has a state that the database lacks. */
  needsCurrent?: true;
  handle(
    call: Parameters<Route<Body, Query, Answer>["handle"]>[0] & { identity: IdentityRow },
  ): ReturnType<Route<Body, Query, Answer>["handle"]>;
};

/** Defines routes that need the operator's password, which is checked before a body is read. */
export interface OperatorRoutes {
  route<Body, Query, Answer>(route: Route<Body, Query, Answer>): Route;
  /** Defines a route whose path is relative to an identity's. */
  ofIdentity<Body, Query, Answer>(route: IdentityRoute<Body, Query, Answer>): Route;
}

export function isOperator(settings: Settings, request: IncomingMessage): boolean {
  const encoded = /^Basic +(\S+)$/i.exec(request.headers.authorization ?? "")?.[1];
  return matchesAny(encoded && Buffer.from(encoded, "base64").toString(), [
    hashSecret(settings.VEILGATE_ISSUER_AUTH),
  ]);
}

/** Whether the caller is the operator's check, for which the operator's password does too. */
export function isCheck(settings: Settings, request: Request): boolean {
  const keys = settings.VEILGATE_CHECK_KEY ? [hashSecret(settings.VEILGATE_CHECK_KEY)] : [];
  return matchesAny(bearerOf(request), keys) || (isOperator(settings, request) && !mayBeForged(request));
}

/** A browser that remembers the password adds it to any site's form. No site can send JSON with it. */
function mayBeForged({ method, headers }: IncomingMessage): boolean {
  return (
    method === "POST" &&
    headers.origin !== undefined &&
    !/^application\/json\b/i.test(headers["content-type"] ?? "")
  );
}

/** Refuses as Privado's issuer node does. */
export function allowOnly(isAllowed: (request: Request) => boolean): RequestHandler {
  return (request, response, next) => {
    if (isAllowed(request) && !mayBeForged(request)) return next();
    response.locals.code = "UNAUTHORIZED";
    response
      .status(401)
      .set("www-authenticate", 'Basic realm="issuer", charset="UTF-8"')
      .json("Unauthorized");
  };
}

/** The parts that are needed for each of the operator's routes. */
export type OperatorParts = Pick<Parts, "db" | "requireCurrent" | "settings">;

export const notCurrent = ["DATABASE_BEHIND", "IDENTITY_ABANDONED"] as const;

export function operatorRoutes({ settings, db, requireCurrent }: OperatorParts): OperatorRoutes {
  const guard = allowOnly((request) => isOperator(settings, request));
  const route: OperatorRoutes["route"] = (defined) =>
    defineRoute({
      ...defined,
      bearer: "operator",
      limits: [guard],
      refusals: ["UNAUTHORIZED", ...(defined.refusals ?? [])],
    });
  return {
    route,
    ofIdentity: (defined) =>
      route({
        ...defined,
        path: IDENTITY + defined.path,
        refusals: ["NOT_FOUND", ...(defined.needsCurrent ? notCurrent : []), ...(defined.refusals ?? [])],
        async handle(call) {
          const identity = await findIdentity(db, call.param("identifier"));
          if (defined.needsCurrent) await requireCurrent(identity);
          return defined.handle({ ...call, identity });
        },
      }),
  };
}
