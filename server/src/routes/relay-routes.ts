import { type RelayState, VeilgateError } from "@veilgate/protocol";
import type { RelayerReport } from "@veilgate/protocol/internal/gateway";
import { bearerOf, defineRoute, type Route } from "@veilgate/service";
import { z } from "zod";
import type { Parts } from "../parts.js";
import type { Relayer } from "../relayer/relayer.js";
import { SEND_IT } from "../relayer/relaying.js";
import { findOwnSession, resultOf } from "../sessions/store.js";
import { address, bytes, decimal } from "./schemas.js";

const waiting = z.object({ status: z.literal("waiting") });
const relayState = z
  .union([
    waiting,
    z.object({ status: z.enum(["sent", "mined"]), txHash: bytes }),
    z.object({ status: z.literal("failed"), failure: z.object({ code: z.string(), message: z.string() }) }),
  ])
  .meta({ id: "Relay" }) satisfies z.ZodType<RelayState>;

const wei = decimal.describe("In wei.");
const report = z.object({
  address,
  balance: wei,
  feePerGas: wei,
  feeCap: wei,
  backlog: z.int(),
  oldestSeconds: z.int(),
  batchSeconds: z.int(),
}) satisfies z.ZodType<RelayerReport>;

export function relayRoutes({
  sessions,
  now,
  relayer,
  limitOpening,
}: Pick<Parts, "limitOpening" | "now" | "relayer" | "sessions">): Route[] {
  function requireRelayer(): Relayer {
    if (relayer) return relayer;
    throw new VeilgateError("RELAY_DISABLED", "This gateway relays no passes.", { hint: SEND_IT });
  }

  return [
    defineRoute({
      method: "post",
      path: "/v1/sessions/:id/relay",
      name: "relayPass",
      summary:
        "Submits the session's pass at the operator's cost. Asked again, it gives the pass's current transaction. It answers 202 while the pass waits for its batch.",
      bearer: "sessionSecret",
      answer: z.object({ txHash: bytes }),
      otherAnswer: { status: 202, answer: waiting },
      refusals: [
        "UNAUTHORIZED",
        "SESSION_UNKNOWN",
        "SESSION_EXPIRED",
        "PASS_MISSING",
        "PASS_VOIDED",
        "BANNED",
        "RELAY_DISABLED",
        "CONTRACT_REFUSED",
        "CHAIN_UNAVAILABLE",
        "VERSION_MISMATCH",
        "GATE_MISMATCH",
        "RELAY_FAILED",
        "FEE_TOO_HIGH",
      ],
      async handle({ param, request, response }) {
        const row = await findOwnSession(sessions, { id: param("id"), secret: bearerOf(request) }, now());
        const { pass, did } = resultOf(row);
        if (!pass || !did) {
          const hint = "One comes when a policy's session, opened with siwe, is verified.";
          throw new VeilgateError("PASS_MISSING", "The session has no pass.", { hint });
        }
        const relayed = await requireRelayer().submit({
          sessionId: row.id,
          secretHash: row.secret_hash,
          pass,
          did,
        });
        if ("txHash" in relayed) return relayed;
        if ("status" in relayed) {
          response.status(202).json(relayed);
          return undefined;
        }
        response.set("retry-after", String(relayed.retryAfter));
        throw new VeilgateError(
          "RATE_LIMITED",
          "The relayer has reached its limit, for this person or for all.",
          { hint: SEND_IT },
        );
      },
    }),
    defineRoute({
      method: "get",
      path: "/v1/sessions/:id/relay",
      name: "getRelay",
      summary: "What has become of the session's relay, with its current transaction. It answers for a day.",
      bearer: "sessionSecret",
      budget: "poll",
      answer: relayState,
      refusals: ["UNAUTHORIZED", "NOT_FOUND", "RELAY_DISABLED"],
      handle: ({ param, request }) => requireRelayer().read(param("id"), bearerOf(request)),
    }),
    defineRoute({
      method: "get",
      path: "/v1/relayer",
      name: "getRelayer",
      summary: "The relayer's balance, the price of gas, and the passes that are not yet mined.",
      // Each of these requests costs calls to the RPC.
      limits: [limitOpening],
      answer: report,
      refusals: ["RELAY_DISABLED", "CHAIN_UNAVAILABLE"],
      handle: () => requireRelayer().report(),
    }),
  ];
}
