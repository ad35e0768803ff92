import { once } from "node:events";
import { createServer, IncomingMessage, type RequestListener, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { Express } from "express";

export interface Listener {
  port: number;
  /** Where it listens, as this machine reaches it. */
  url: string;
  /** Until this is called, every request gets a 503. */
  serve(app: RequestListener & Partial<Pick<Express, "request" | "response">>): void;
  /** Takes no new connection, and waits for the requests in hand. */
  close(): Promise<void>;
}

/** Longer than a balancer keeps an idle connection (60 s, usually), or it would use one as it closes. */
const KEEP_ALIVE_MS = 65_000;
const REQUEST_MS = 20_000;
const CLOSING_MS = 20_000;
const BACKLOG = 4096;

/** Takes the port first, so that a busy one is found before any slow step. */
export async function listen(host: string, port: number): Promise<Listener> {
  let app: RequestListener = answerStarting;
  const open = new Set<ServerResponse>();
  const timeouts = {
    requestTimeout: REQUEST_MS,
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionsCheckingInterval: 5000,
  };
  const handle: RequestListener = (request, response) => {
    // A pipelined request is handled only when its turn comes. Otherwise its handler would miss the end of the connection.
    if (!response.socket) return void response.once("socket", () => setImmediate(handle, request, response));
    if (response.destroyed) return;
    open.add(response);
    response.on("close", () => open.delete(response));
    if (!server.listening) response.shouldKeepAlive = false;
    app(request, response);
  };
  const classes = {
    IncomingMessage: class extends IncomingMessage {},
    ServerResponse: class<Request extends IncomingMessage> extends ServerResponse<Request> {},
  };
  const server = createServer({ ...timeouts, ...classes }, handle);
  try {
    await once(server.listen(port, host, BACKLOG), "listening");
  } catch (cause) {
    const isBusy = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const message = `Port ${port} of ${host} ${isBusy ? "is busy" : `can't be used (${reasonOf(cause)})`}.`;
    throw new VeilgateError(isBusy ? "PORT_BUSY" : "SETTING_INVALID", message, { cause });
  }
  const taken = (server.address() as AddressInfo).port;
  return {
    port: taken,
    url: `http://${reachable(host)}:${taken}`,
    serve(ready): void {
      if (ready.request && ready.response) {
        // Express would change the prototype of each request and response, which slows all code that touches them.
        ready.request = Object.setPrototypeOf(classes.IncomingMessage.prototype, ready.request);
        ready.response = Object.setPrototypeOf(classes.ServerResponse.prototype, ready.response);
      }
      app = ready;
    },
    async close(): Promise<void> {
      for (const response of open) response.shouldKeepAlive = false;
      const closeIdle = setInterval(() => server.closeIdleConnections(), 50);
      const giveUp = setTimeout(() => server.closeAllConnections(), CLOSING_MS);
      await new Promise((resolve) => server.close(resolve));
      clearInterval(closeIdle);
      clearTimeout(giveUp);
    },
  };
}

function reachable(host: string): string {
  if (host === "0.0.0.0" || host === "::") return "127.0.0.1";
  return host.includes(":") ? `[${host}]` : host;
}

const answerStarting: RequestListener = (_request, response) => {
  response.writeHead(503, { "content-type": "application/json", "retry-after": "1" });
  response.end(JSON.stringify(new VeilgateError("SERVICE_BUSY", "The service is starting. Try again.")));
};
