import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { AdvanceStatus } from "@veilgate/whitelist/internal";

export interface Answer {
  status: number;
  body: string | Uint8Array;
}

/** What the backend can ask for. A method that throws is answered with 400, as Cartesi's server answers a bad call. */
export interface BackendCalls {
  /** The response is to stay open until there is a request for the backend. */
  finish(status: AdvanceStatus, response: ServerResponse): void;
  exception(): void;
  output(route: string, body: string): Promise<Answer>;
  /** A `GET`. Undefined if the path is unknown. */
  ask(path: string): Answer | undefined;
}

export interface BackendApi {
  url: string;
  close(): void;
}

/** Only these are passed on, so that no other spelling of /finish can reach the rollup server. */
const OUTPUT_ROUTES = new Set(["/notice", "/voucher", "/delegate-call-voucher", "/report", "/gio"]);
/** Cartesi's server has the same limit. */
const MAX_BODY_BYTES = 5 * 2 ** 20;
const NOT_FOUND: Answer = { status: 404, body: "" };

/** Serves the rollup HTTP API on loopback. */
export async function serveBackendApi(calls: BackendCalls, port: number): Promise<BackendApi> {
  async function answer(request: IncomingMessage, body: string, response: ServerResponse): Promise<void> {
    const [path = ""] = (request.url ?? "").split("?", 1);
    if (request.method === "GET") send(response, calls.ask(path) ?? NOT_FOUND);
    else if (request.method !== "POST") send(response, NOT_FOUND);
    else if (path === "/finish") calls.finish(readStatus(body), response);
    else if (path === "/exception") calls.exception();
    else send(response, OUTPUT_ROUTES.has(path) ? await calls.output(path, body) : NOT_FOUND);
  }

  // No timeout: one that ran out while the guard checked a proof would close the connection of a healthy backend.
  const server = createServer(
    { keepAliveTimeout: 0, requestTimeout: 0, headersTimeout: 0 },
    (request, response) => {
      const refuse = (error: unknown): void => send(response, { status: 400, body: reasonOf(error) });
      const chunks: Buffer[] = [];
      let length = 0;
      request.on("data", (chunk: Buffer) => {
        length += chunk.length;
        if (length <= MAX_BODY_BYTES) chunks.push(chunk);
      });
      request.on("end", () => {
        if (length > MAX_BODY_BYTES) refuse(`A body may have at most ${MAX_BODY_BYTES} bytes.`);
        else answer(request, Buffer.concat(chunks, length).toString(), response).catch(refuse);
      });
    },
  );
  await once(server.listen(port, "127.0.0.1"), "listening").catch((cause: unknown) => {
    throw new VeilgateError(
      "SETTING_INVALID",
      `The guard can't listen on port ${port}: ${reasonOf(cause)}.`,
      {
        hint: "Give --port a port that the rollup server doesn't have, or leave it out.",
      },
    );
  });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}

export function send(response: ServerResponse, { status, body }: Answer): void {
  const textType = status < 300 ? "application/json" : "text/plain";
  const type = typeof body === "string" ? textType : "application/octet-stream";
  response.sendDate = false;
  response
    .writeHead(status, ["content-type", type, "content-length", `${Buffer.byteLength(body)}`])
    .end(body);
}

function readStatus(body: string): AdvanceStatus {
  const status: unknown = JSON.parse(body)?.status;
  if (status === "accept" || status === "reject") return status;
  throw new TypeError("status must be 'accept' or 'reject'");
}
