import { createApp } from "@deroll/app";
import { encodeFunctionData, type Hex, parseAbi } from "viem";
import { expect, onTestFinished, vi } from "vitest";
import { encodeGateCall, GATE, setPolicy, T0 } from "./gate.fixture.js";
import { type Outcome, startRollupServer } from "./rollup-server.fixture.js";
import type { GateCall } from "./rules.js";
import { createWhitelist, type Whitelist } from "./whitelist.js";

export const VOTE = "function vote(uint8 choice, string reason)";

export function vote(choice = 1, reason = "why not"): Hex {
  return encodeFunctionData({ abi: parseAbi([VOTE]), args: [choice, reason] });
}

/** The real deroll app with a whitelist and the policy `adult`, on a server that ends with the test. */
export async function startDapp(
  setUp: (whitelist: Whitelist, app: ReturnType<typeof createApp>) => void = () => {},
  options: { broadcastAdvanceRequests?: boolean } = {},
) {
  const server = await startRollupServer();
  const app = createApp({ url: server.url, ...options });
  const whitelist = createWhitelist(app, { gate: GATE });
  setUp(whitelist, app);
  const errorLog = vi.spyOn(console, "error").mockImplementation(() => {});
  // deroll's loop ends only by losing its server.
  const stopped = app.start().catch(() => {});
  onTestFinished(async () => {
    await server.close();
    await stopped;
    errorLog.mockRestore();
  });

  const fromGate = (call: GateCall, now = T0) => server.advance(GATE, encodeGateCall(call), now);
  await fromGate(setPolicy());
  return { ...server, whitelist, fromGate, errorLog };
}

export function refused(code: string): Outcome {
  return {
    status: "accept",
    notices: [],
    reports: [expect.objectContaining({ code, message: expect.any(String) })],
  };
}

export const ACCEPTED: Outcome = { status: "accept", notices: [], reports: [] };
export const REJECTED: Outcome = { status: "reject", notices: [], reports: [] };
