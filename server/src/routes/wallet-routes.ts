import { isOnChainPolicy } from "@veilgate/on-chain-verification/internal";
import { VeilgateError } from "@veilgate/protocol";
import { callerOf, createFairQueue, defineRoute, type Route } from "@veilgate/service";
import { defaultLimits } from "@veilgate/verifier/internal";
import type { Request } from "express";
import { z } from "zod";
import type { Parts } from "../parts.js";
import { type AnsweringParts, answerSession } from "../sessions/answer-session.js";
import { type OpeningParts, openSession } from "../sessions/open-session.js";
import { findSession, requireOpen } from "../sessions/store.js";
import { readTerms, type Terms } from "../sessions/terms.js";
import { empty, walletMessage } from "./schemas.js";

const notOpen = ["SESSION_UNKNOWN", "SESSION_EXPIRED", "SESSION_SPENT"] as const;

type WalletRouteParts = AnsweringParts & OpeningParts & Pick<Parts, "limitOpening">;

/** What a wallet calls, with the two routes of the cartesi-privado template. */
export function walletRoutes(parts: WalletRouteParts): Route[] {
  const { now, policies, sessions } = parts;
  // Wallets' responses have their own limit, so that a flood of proofs leaves room for requests that only read.
  const inTurn = createFairQueue(parts.settings.VEILGATE_MAX_PENDING);
  async function answer(
    kind: "v1" | "template",
    thread: string,
    { body, request }: { body: string; request: Request },
  ): Promise<Record<string, never>> {
    await inTurn({ caller: callerOf(request), subject: thread.toLowerCase() }, () =>
      answerSession(parts, { kind, thread }, body),
    );
    // The answer is empty, since a wallet would read any content as a further message.
    return {};
  }
  const callback = {
    method: "post",
    budget: "wallet",
    body: z.string().describe("The wallet's JWZ."),
    maxBodyBytes: defaultLimits.maxTokenBytes,
    answer: empty,
    refusals: [
      ...notOpen,
      "BANNED",
      "GATE_MISMATCH",
      "VERSION_MISMATCH",
      "CHAIN_UNAVAILABLE",
      "STATUS_UNAVAILABLE",
      "VERIFIER_BUSY",
      "VERIFIER_UNAVAILABLE",
    ],
  } as const;

  return [
    defineRoute({
      method: "get",
      path: "/v1/requests/:thread",
      name: "getRequest",
      summary: "The request behind a QR code. Its session is then scanned.",
      budget: "wallet",
      answer: walletMessage,
      refusals: [...notOpen, "GATE_MISMATCH", "GATE_PAUSED", "VERSION_MISMATCH"],
      async handle({ param }) {
        const row = await findSession(
          sessions,
          { column: "thread", value: param("thread"), kinds: ["v1", "contract"] },
          now(),
        );
        const { request, terms } = requireOpen(row, now());
        // A request for a contract has no terms.
        if (row.kind === "v1" && row.status === "pending")
          await refuseUselessPass(parts, row.id, readTerms(terms));
        if (
          row.status === "pending" &&
          (await sessions.note({ id: row.id, status: "scanned", last_failure: null }))
        )
          parts.watcher.wake();
        return JSON.parse(request);
      },
    }),
    defineRoute({
      ...callback,
      path: "/v1/requests/:thread/callback",
      name: "answerRequest",
      summary:
        "Takes the wallet's response. A refused one gets 400 with the verifier's code, and leaves the session open.",
      handle: (call) => answer("v1", call.param("thread"), call),
    }),
    defineRoute({
      method: "get",
      path: "/api/sign-in",
      name: "getTemplateRequest",
      summary: "The template's route: a new request for the first policy that has off-chain queries.",
      limits: [parts.limitOpening],
      answer: walletMessage,
      refusals: ["POLICY_UNKNOWN"],
      async handle() {
        const policy = policies.project.policies.find((each) => !isOnChainPolicy(each));
        if (!policy) throw new VeilgateError("POLICY_UNKNOWN", "No policy has an off-chain query.");
        return (await openSession(parts, { policy: policy.name }, { kind: "template", caller: "anyone" }))
          .request;
      },
    }),
    defineRoute({
      ...callback,
      path: "/api/callback",
      name: "answerTemplateRequest",
      summary: "The template's callback. Its result goes to the webhook alone.",
      query: z.object({ sessionId: z.string() }),
      handle: (call) => answer("template", call.query.sessionId, call),
    }),
  ];
}

/**
 * Refuses a session whose pass the gate would no longer take, and tells its page. A QR code can be minutes old
 * when it is scanned.
 */
async function refuseUselessPass(
  { gate, sessions, watcher }: Pick<Parts, "gate" | "sessions" | "watcher">,
  id: string,
  { pass }: Terms,
): Promise<void> {
  if (!pass || !gate) return;
  try {
    if (gate.isAt(pass.gate, pass.chainId)) return await gate.requireAdmitting();
    throw new VeilgateError("GATE_MISMATCH", "This code is for a gate that is no longer in use.", {
      hint: "Ask the page for a new code.",
    });
  } catch (error) {
    const { code, message } = error as VeilgateError;
    // An RPC failure doesn't stop the proof: the gate was open when the session began, and the pass can be sent later.
    if (code === "CHAIN_UNAVAILABLE") return;
    if (await sessions.note({ id, last_failure: JSON.stringify({ code, message }) })) watcher.wake();
    throw error;
  }
}
