import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import { parseRequest } from "@veilgate/protocol/internal/http";
import express, { type ErrorRequestHandler, type Express, type RequestHandler, type Response } from "express";
import { z } from "zod";
import { HOST, requireOwnHost, requireOwnOrigin, requireSession, setSafeHeaders, tokenOf } from "./guards.js";
import { type Download, type OperationName, type Operations, requests } from "./operations.js";
import { createSessions, type Sessions } from "./sessions.js";

export interface AdminOptions {
  operations: Operations;
  /** 0 takes a free one. */
  port: number;
  /** A tab has spent the code, and this is the next one. */
  onSignIn(nextCode: string): void;
  /** For a failure that is no refusal. The page is not told its text, which could quote anything. */
  onCrash(error: unknown): void;
}

export interface AdminServer {
  url: string;
  /** The code that signs in the first tab. */
  code: string;
  close(): Promise<void>;
}

/** A list of 32 MiB, in base 64. */
const MAX_BODY_BYTES = 44 * 2 ** 20;

const signInRequest = z.strictObject({ code: z.string() });

export async function startAdminServer(options: AdminOptions): Promise<AdminServer> {
  const sessions = createSessions();
  const server = createServer(createApp(options, sessions));
  await once(server.listen(options.port, HOST), "listening").catch((cause) => {
    const isBusy = cause.code === "EADDRINUSE";
    const message = `Port ${options.port} ${isBusy ? "is busy" : `can't be used (${reasonOf(cause)})`}.`;
    throw new VeilgateError(isBusy ? "PORT_BUSY" : "SETTING_INVALID", message, {
      hint: "Leave out --port to take a free one.",
    });
  });
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}`,
    code: sessions.code,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

function createApp({ operations, onSignIn, onCrash }: AdminOptions, sessions: Sessions): Express {
  const app = express().disable("x-powered-by").disable("etag").use(setSafeHeaders, requireOwnHost);
  for (const folder of ["public", "out"])
    app.use(express.static(fileURLToPath(new URL(`../page/${folder}`, import.meta.url))));

  app.use("/api", requireOwnOrigin);
  app.post("/api/signIn", express.json({ limit: 1024 }), (request, response) => {
    response.json({ token: sessions.signIn(parseRequest(signInRequest, request.body).code) });
    onSignIn(sessions.code);
  });
  app.use("/api", requireSession(sessions), express.json({ limit: MAX_BODY_BYTES }));
  app.post("/api/signOut", (request, response) => {
    sessions.signOut(tokenOf(request));
    response.json({});
  });
  for (const name of Object.keys(requests) as OperationName[])
    app.post(`/api/${name}`, serve(operations, name));

  app.use((_request, response) => {
    response.status(404).json(new VeilgateError("NOT_FOUND", "There is no such route."));
  });
  return app.use(answerErrors(onCrash));
}

function serve(operations: Operations, name: OperationName): RequestHandler {
  return async (request, response) => {
    const left = new AbortController();
    response.on("close", () => left.abort());
    const asked = parseRequest<unknown>(requests[name], request.body);
    const answer = await operations[name](asked as never, left.signal);
    if (isDownload(answer)) await sendParts(answer, response, left.signal);
    else response.json(answer);
  };
}

const isDownload = (answer: unknown): answer is Download => Symbol.asyncIterator in Object(answer);

async function sendParts(parts: Download, response: Response, signal: AbortSignal): Promise<void> {
  for await (const part of parts) {
    if (!response.headersSent) response.type("text");
    if (!response.write(part)) await once(response, "drain", { signal });
  }
  response.end();
}

function answerErrors(onCrash: AdminOptions["onCrash"]): ErrorRequestHandler {
  function toRefusal(thrown: unknown): VeilgateError {
    if (thrown instanceof VeilgateError) return thrown;
    // Express and its body parser mark a caller's faults so.
    const { expose, status } = Object(thrown) as { expose?: boolean; status?: number };
    if (expose && status === 413) return new VeilgateError("BODY_TOO_LARGE", "The request is too large.");
    if (expose) return new VeilgateError("REQUEST_INVALID", "The request is malformed.");
    onCrash(thrown);
    return new VeilgateError("INTERNAL_ERROR", "The command failed. Its terminal says why.");
  }
  return (thrown, _request, response, _next) => {
    if (response.destroyed) return;
    const error = toRefusal(thrown);
    if (response.headersSent) response.destroy();
    // Never 401, which tells the page that its own session is over.
    else response.status(error.code === "INTERNAL_ERROR" ? 500 : 400).json(error);
  };
}
