import { createApp } from "@deroll/app";
import { encodeFunctionData, type Hex, parseAbi } from "viem";
import { expect, onTestFinished, vi } from "vitest";
import { encodeGateCall, GATE, setPolicy, T0 } from "./gate.fixture.js";
import type { GateInput } from "./gate-inputs.js";
import { type Outcome, startRollupServer } from "./rollup-server.fixture.js";
import type { Whitelist } from "./types.js";
import { createWhitelist, type WhitelistOptions } from "./whitelist.js";

export const VOTE = "function vote(uint8 choice, string reason)";

export function vote(choice = 1, reason = "why not"): Hex {
  return encodeFunctionData({ abi: parseAbi([VOTE]), args: [choice, reason] });
}

/** The real deroll app with a whitelist and a snapshot or the policy `adult`, on a server that ends with the test. */
export async function startDapp(
  setUp: (whitelist: Whitelist, app: ReturnType<typeof createApp>) => void = () => {},
  {
    broadcastAdvanceRequests,
    ...options
  }: { broadcastAdvanceRequests?: boolean } & Partial<WhitelistOptions> = {},
) {
  const server = await startRollupServer();
  const app = createApp({ url: server.url, broadcastAdvanceRequests });
  const whitelist = createWhitelist(app, { gate: GATE, ...options });
  setUp(whitelist, app);
  const errorLog = vi.spyOn(console, "error").mockImplementation(() => {});
  // deroll's loop ends only by losing its server.
  const stopped = app.start().catch(() => {});
  onTestFinished(async () => {
    await server.close();
    await stopped;
    errorLog.mockRestore();
  });

  const fromGate = (call: GateInput, now = T0) => server.advance(GATE, encodeGateCall(call), now);
  if (!options.snapshot) await fromGate(setPolicy());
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
