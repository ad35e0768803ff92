import { reasonOf, VeilgateError } from "@veilgate/protocol";
import express, { Router } from "express";
import { toHex } from "viem";
import { z } from "zod";
import type { RollupApplication } from "../chain/cartesi-contracts.js";
import type { BackendHost } from "./backend-host.js";
import type { GuestResult } from "./guest-api.js";
import type { Ledger } from "./ledger.js";
import { createRpcMethods, NotFound, namesApplication, type RpcMethod } from "./rpc-methods.js";

const rpcRequest = z.object({
  id: z.union([z.string(), z.number(), z.null()]).default(null),
  method: z.string(),
  params: z.unknown().optional(),
});

const inspectStatuses: Record<GuestResult["status"], string> = {
  ACCEPTED: "Accepted",
  REJECTED: "Rejected",
  EXCEPTION: "Exception",
  TIME_LIMIT_EXCEEDED: "TimeLimitExceeded",
};

/** `POST /rpc` and `POST /inspect/<application>`, as a v2 node serves them. */
export function nodeRoutes(app: RollupApplication, ledger: Ledger, backend: BackendHost): Router {
  const methods = createRpcMethods(app, ledger);
  return Router()
    .post("/rpc", express.text({ limit: "1mb", type: () => true }), (request, response) => {
      response.json({ jsonrpc: "2.0", ...answerRpc(methods, request.body ?? "") });
    })
    .post(
      "/inspect/:application",
      express.raw({ limit: "2mb", type: () => true }),
      async (request, response) => {
        if (!namesApplication(app, request.params.application)) {
          throw new VeilgateError("NOT_FOUND", "The local rollup node has no such application.");
        }
        const payload = toHex(request.body ?? "");
        const { status, reports, exception } = await backend.run({
          request_type: "inspect_state",
          data: { payload },
        });
        response.json({
          status: inspectStatuses[status],
          exception,
          reports: reports.length === 0 ? null : reports.map((report) => ({ payload: report })),
          processed_input_count: ledger.processedInputs,
        });
      },
    )
    .all("/inspect/:application", (_request, response) => {
      const error = new VeilgateError("REQUEST_INVALID", "An inspect query is the body of a POST.");
      response.status(405).set("allow", "POST").json(error);
    });
}

function answerRpc(methods: Map<string, RpcMethod>, body: string): object {
  let json: unknown;
  try {
    json = JSON.parse(body);
  } catch {
    return { id: null, error: { code: -32700, message: "Parse error" } };
  }
  const request = rpcRequest.safeParse(json);
  if (!request.success) return { id: null, error: { code: -32600, message: "Invalid request" } };
  const { id, params } = request.data;
  const method = methods.get(request.data.method);
  if (!method) return { id, error: { code: -32601, message: "Method not found" } };
  try {
    const none = params === undefined || (Array.isArray(params) && params.length === 0);
    return { id, result: method(none ? {} : params) };
  } catch (error) {
    if (!(error instanceof NotFound || error instanceof VeilgateError)) throw error;
    return { id, error: { code: error instanceof NotFound ? -32001 : -32602, message: reasonOf(error) } };
  }
}
