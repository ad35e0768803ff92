import { request as httpRequest, type OutgoingHttpHeaders } from "node:http";
import { pipeline } from "node:stream";
import { VeilgateError } from "@veilgate/protocol";
import express, { type ErrorRequestHandler, type Request, type Response, Router } from "express";
import { listen } from "../system/listen.js";

type Part = "gateway" | "issuer" | "requests";

/**
 * All that the internet may ask: what a wallet calls, and the pages of an enrolment. A list of what is allowed, so
 * that a new route of a service stays private until it is named here.
 */
const openRoutes: Record<Part, { get: string[]; post: string[] }> = {
  gateway: {
    get: ["/v1/requests/:thread", "/.well-known/jwks.json"],
    post: ["/v1/requests/:thread/callback", "/api/callback"],
  },
  issuer: {
    get: [
      "/v2/qr-store",
      "/v2/identities/:did/credentials/revocation/status/:nonce",
      "/v2/enrolments/:id",
      "/documents/:name",
      "/display-methods/:id{/:image}",
      "/enrol/:name{/:id}",
      "/enrol-assets/:file",
    ],
    post: [
      "/v2/agent",
      "/v2/identities/:did/credentials/links/callback",
      "/v2/enrolments",
      "/v2/enrolments/callback",
      "/enrol/:name",
    ],
  },
  requests: { get: ["/:policy", "/:policy/:alternatives"], post: [] },
};

const PASSED_HEADERS = /^(?:accept|content-(?:type|length)|access-control-request-.*)$/;
const DEFAULT_PORT = 8000;

export interface PublicDoor {
  tunnel: { from: string; to: string };
  urlOf(part: Part): string;
  /** Says where a part is on loopback. Until then its routes are not found. */
  lead(part: Part, target: string): void;
  stop(): Promise<void>;
}

/** The one port that a tunnel may lead to. The chain, the node, the page and the development wallet are not behind it. */
export async function openPublicDoor(publicUrl: string, port = DEFAULT_PORT): Promise<PublicDoor> {
  const parts = Router();
  const app = express()
    .disable("x-powered-by")
    .use(
      parts,
      (_request: Request, response: Response) => {
        response
          .status(404)
          .json(new VeilgateError("NOT_FOUND", "The public URL serves only what wallets need."));
      },
      refuseMalformed,
    );
  // Never another port than the one meant, since the tunnel would then expose whatever has that one.
  const { url, stop } = await listen(app, { part: "the public URL", port });
  return {
    stop,
    tunnel: { from: publicUrl, to: url },
    urlOf: (part) => `${publicUrl}/${part}`,
    lead(part, target): void {
      const { get, post } = openRoutes[part];
      const pass = (request: Request, response: Response): void =>
        forward(new URL(target), request, response);
      const routes = Router();
      for (const path of get) routes.get(path, pass).options(path, pass);
      for (const path of post) routes.post(path, pass).options(path, pass);
      parts.use(`/${part}`, routes);
    },
  };
}

/** Express itself would answer with a stack trace. */
const refuseMalformed: ErrorRequestHandler = (_error, _request, response, _next) => {
  response.status(400).json(new VeilgateError("REQUEST_INVALID", "The URL is malformed."));
};

function forward({ hostname, port, pathname }: URL, request: Request, response: Response): void {
  const headers: OutgoingHttpHeaders = Object.fromEntries(
    Object.entries(request.headers).filter(
      // An enrolment's secret goes on, and an operator's password does not.
      ([name, value]) =>
        PASSED_HEADERS.test(name) || (name === "authorization" && /^Bearer /i.test(`${value}`)),
    ),
  );
  const path = pathname.replace(/\/$/, "") + request.url;
  const onward = httpRequest({ hostname, port, path, method: request.method, headers }, (answer) => {
    // A web wallet is a page on another origin, and no route here reads a cookie.
    response.writeHead(answer.statusCode ?? 502, { ...answer.headers, "access-control-allow-origin": "*" });
    pipeline(answer, response, () => undefined);
  });
  onward.on("error", () => {
    if (response.headersSent) response.destroy();
    else
      response
        .status(502)
        .json(new VeilgateError("STACK_FAILED", "That part of the local stack is not answering."));
  });
  response.on("close", () => onward.destroy());
  request.pipe(onward);
}
