import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { type Hex, hexToString, stringToHex } from "viem";

export const APPLICATION = `0x${"da99".repeat(10)}` as const;

/** All that the backend did for one request. A real node would drop the outputs of a rejected one. */
export interface Outcome {
  status: string;
  notices: Hex[];
  /** Only if there are any. */
  vouchers?: Record<string, unknown>[];
  reports: Record<string, unknown>[];
}

export interface RollupServer {
  url: string;
  /** Delivers any request, and resolves at the backend's next `/finish`. One at a time. */
  deliver(type: "advance_state" | "inspect_state", data: object): Promise<Outcome>;
  /** Delivers an input with v2 metadata. */
  advance(sender: string, payload: string, now: number): Promise<Outcome>;
  /** Resolves with the reports. */
  inspect(query: string): Promise<Outcome["reports"]>;
  /** Answers 400 to the nth notice, voucher or report from now. */
  failOutput(nth: number): void;
  /** Closes the idle connections at once, as the server does by itself after 5 s. */
  closeIdle(): void;
  close(): Promise<void>;
}

/** The guest's rollup HTTP API on loopback. Unlike a machine, it reverts nothing. */
export async function startRollupServer(): Promise<RollupServer> {
  let running: { outcome: Outcome; finish(outcome: Outcome): void } | undefined;
  let idle: ServerResponse | undefined;
  let queued: string | undefined;
  let outputsUntilFailure = 0;
  let inputIndex = 0;
  let outputIndex = 0;

  function handOver(): void {
    if (!idle || !queued) return;
    idle.end(queued);
    idle = queued = undefined;
  }

  const server = createServer({ keepAliveTimeout: 5000 }, async (request, response) => {
    // This stops Node from announcing its timeout, which Cartesi's server doesn't do.
    response.setHeader("connection", "keep-alive");
    const body = (await json(request)) as { status: string; payload: Hex };
    if (request.url === "/finish") {
      idle = response;
      if (queued) return handOver();
      running?.finish({ ...running.outcome, status: body.status });
    } else if (--outputsUntilFailure === 0) {
      response.writeHead(400).end("the output was not stored");
    } else if (request.url === "/notice") {
      running?.outcome.notices.push(body.payload);
      response.writeHead(201).end(JSON.stringify({ index: outputIndex++ }));
    } else if (request.url === "/voucher") {
      if (running) running.outcome.vouchers = [...(running.outcome.vouchers ?? []), body];
      response.writeHead(201).end(JSON.stringify({ index: outputIndex++ }));
    } else {
      running?.outcome.reports.push(JSON.parse(hexToString(body.payload)));
      response.writeHead(202, { "content-length": 0 }).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const deliver: RollupServer["deliver"] = (type, data) =>
    new Promise((finish) => {
      running = { outcome: { status: "", notices: [], reports: [] }, finish };
      queued = JSON.stringify({ request_type: type, data });
      handOver();
    });

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    deliver,
    advance(sender, payload, now) {
      const metadata = {
        chain_id: 31337,
        app_contract: APPLICATION,
        msg_sender: sender.toLowerCase(),
        input_index: inputIndex++,
        block_number: inputIndex,
        block_timestamp: now,
      };
      return deliver("advance_state", { metadata, payload });
    },
    inspect: async (query) => (await deliver("inspect_state", { payload: stringToHex(query) })).reports,
    failOutput(nth) {
      outputsUntilFailure = nth;
    },
    closeIdle: () => server.closeIdleConnections(),
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}
