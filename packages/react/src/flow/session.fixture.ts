import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { createClient, custom } from "viem";
import { beforeEach, vi } from "vitest";
import { address, admissionFrom, NOW, policy, whitelistWith } from "../gate.fixture.js";
import type { GateStatus } from "../state.js";
import { newBrowser } from "./browser.fixture.js";
import { createSession } from "./session.js";

export const POLL = 1000;
export const CHAIN = 31337;
export const signer: SigningClient = createClient({
  account: address,
  transport: custom({
    request: async ({ method }) => (method === "eth_chainId" ? `0x${CHAIN.toString(16)}` : "0x51"),
  }),
});
export const nodeDown = new VeilgateError("NODE_UNAVAILABLE", "ECONNREFUSED", { cause: new Error() });
export const gatewayDown = new VeilgateError("GATEWAY_UNAVAILABLE", "ECONNREFUSED", { cause: new Error() });
export const polls = (count: number) => vi.advanceTimersByTimeAsync(count * POLL);

export let browser: ReturnType<typeof newBrowser>;

/** Gives each test a clock and a browser of its own. */
export function useFakeBrowser(): void {
  beforeEach(() => {
    vi.useFakeTimers({ now: NOW * 1000 });
    vi.stubGlobal("location", { host: "dapp.example", origin: "https://dapp.example" });
    browser = newBrowser();
    browser.openTab();
    return () => {
      // In the other order, a stub of the fake setTimeout would bring that back for every later file.
      vi.unstubAllGlobals();
      vi.useRealTimers();
    };
  });
}

/** A page over a scripted chain, node and gateway. A test changes `world`, or the mocks. */
export function start(initial = {}) {
  const world = { policy, route: "onChain", provedAt: undefined, whitelist: whitelistWith(), ...initial };
  const readPlan = vi.fn(async () => ({
    policy: world.policy,
    criteria: policy.requests.map((request) =>
      world.route === "onChain"
        ? { ...request, route: "onChain", requestId: request.id }
        : { ...request, route: "offChain", position: 0 },
    ),
    linksFor: (to) => linksToUri(`https://dapp.example/adult${to ? `?to=${to}` : ""}`),
    transactions: 1,
    ...world.plan,
  }));
  let sessions = 0;
  const gateway = {
    createNonce: async () => ({ nonce: "12345678" }),
    createSession: vi.fn(async () => {
      const id = String(++sessions);
      return { id, secret: `secret ${id}`, ...linksToUri(`https://gateway.example/${id}`) };
    }),
    readSession: vi.fn(async ({ id }) => ({
      id,
      status: "pending",
      lastFailure: null,
      proofs: [],
      ...world.session,
    })),
    queueRelay: vi.fn(async () => ({ txHash: "0x0a" })),
    readRelay: vi.fn(async () => world.relay ?? Promise.reject(new VeilgateError("NOT_FOUND", "None."))),
  };
  /** How far the transaction with this hash has come. By default it admits at once. */
  const deliveryOf = vi.fn(async (_hash, _record) => {
    world.whitelist = whitelistWith({ admissions: [admissionFrom(world.provedAt ?? NOW)] });
    return { stage: "provable" };
  });
  const connection = {
    deployment: { chainId: CHAIN, ...world.deployment },
    openedAt: Date.now(),
    gateway: () => gateway,
    planner: () => readPlan,
    readClosure: async () => world.closure,
    readIdentity: async () => "gate",
    readCost: vi.fn(() => Promise.reject(new Error("A node may refuse this."))),
    readSenders: vi.fn(async () => world.senders ?? []),
    hasUnmined: async () => world.hasUnmined === true,
    readAccount: vi.fn(async () => ({
      proofs: world.provedAt ? { 1: { provedAt: world.provedAt } } : {},
      whitelist: world.whitelist,
    })),
    checkAdmit: vi.fn(async () => undefined),
    sendAdmit: vi.fn(async () => "0x01"),
    findSent: vi.fn(async () => ({ found: world.found, cursor: 1n, isBehind: world.isBehind })),
    readDelivery: async (record) => ({
      delivery: await deliveryOf(record.hash, record),
      record: { ...record, nonce: 3 },
      txHash: record.hash,
    }),
  };

  /** What a page does each time that it loads. */
  function load(options = {}) {
    connection.openedAt = Date.now();
    const session = createSession(connection, {
      policy: "adult",
      address,
      pollingInterval: POLL,
      ...options,
    });
    session.signWith(signer);
    const seen: GateStatus[] = [];
    const unsubscribe = session.subscribe(() => {
      const { status } = session.getState();
      if (status !== "loading" && seen.at(-1) !== status) seen.push(status);
    });
    return { session, seen, unsubscribe, state: session.getState, ...session.actions };
  }
  const first = load();
  let last = first;

  async function reload() {
    last.unsubscribe();
    window.closeChannels?.();
    last = load();
    await polls(0.5);
    return last;
  }
  return { world, connection, gateway, deliveryOf, readPlan, load, reload, ...first };
}

export const offChain = { route: "offChain", policy: { ...policy, requests: [] } };
export const verified = {
  status: "verified",
  did: "did:iden3:holder",
  proofs: [{ status: "verified" }],
  pass: { user: address, revision: 1, provedAt: NOW },
};

/** A visitor who has signed in, and whose off-chain proof the next poll will find. */
export async function startProved(initial = {}) {
  const page = start({ ...offChain, ...initial });
  await polls(0.5);
  await page.prove();
  page.world.session = verified;
  return page;
}
