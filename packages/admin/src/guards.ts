import { VeilgateError } from "@veilgate/protocol";
import type { Request, RequestHandler } from "express";
import type { Sessions } from "./sessions.js";

/** Not `localhost`, which may also mean `::1`, where another user can listen on the same port. */
export const HOST = "127.0.0.1";

const HEADERS = {
  "content-security-policy": [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    // Wallets announce their icons as data URLs.
    "img-src 'self' data:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join("; "),
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
  "referrer-policy": "same-origin",
  "x-content-type-options": "nosniff",
  "cache-control": "no-store",
};

export const setSafeHeaders: RequestHandler = (_request, response, next) => {
  response.set(HEADERS);
  next();
};

const ownUrl = ({ socket }: Request): URL => new URL(`http://${HOST}:${socket.localPort}`);

/** A site can point its own name at loopback, and the browser then takes this server for that site's. */
export const requireOwnHost: RequestHandler = (request, response, next) => {
  const { host, origin } = ownUrl(request);
  if (request.headers.host === host) return next();
  response.status(403).type("text").send(`The admin page answers only at ${origin}\n`);
};

export const requireOwnOrigin: RequestHandler = (request, response, next) => {
  if (request.headers.origin === ownUrl(request).origin) return next();
  response.status(403).json(new VeilgateError("UNAUTHORIZED", "Only the admin page itself may ask this."));
};

/** No cookie is used, since a browser sends a cookie to every port of a host. */
export const tokenOf = ({ headers }: Request): string =>
  /^Bearer (\S+)$/.exec(headers.authorization ?? "")?.[1] ?? "";

export function requireSession(sessions: Sessions): RequestHandler {
  return (request, response, next) => {
    if (sessions.has(tokenOf(request))) return next();
    response.status(401).json(new VeilgateError("UNAUTHORIZED", "This tab is not signed in."));
  };
}
