import { type SigningClient, VeilgateError } from "@veilgate/protocol";
import { linksToMessage } from "@veilgate/protocol/internal/iden3";
import { createClient, custom, UserRejectedRequestError } from "viem";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { closures } from "../closures.js";
import { address, admissionFrom, NOW, policy, VALID_FOR, whitelistWith } from "../gate.fixture.js";
import type { GateStatus } from "../state.js";
import type { Connection } from "./connection.js";
import { createSession } from "./session.js";

const POLL = 1000;
const CHAIN = 31337;
const signer: SigningClient = createClient({
  account: address,
  transport: custom({ request: async () => `0x${CHAIN.toString(16)}` }),
});
const nodeDown = new VeilgateError("NODE_UNAVAILABLE", "ECONNREFUSED", { cause: new Error() });
const revoked = whitelistWith({ ended: [{ policy: "adult", reason: "revoked" }] });

beforeEach(() => {
  vi.useFakeTimers({ now: NOW * 1000 });
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key),
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  };
  vi.stubGlobal("window", { localStorage: storage, sessionStorage: storage });
});
afterEach(() => void vi.useRealTimers());

const polls = (count: number) => vi.advanceTimersByTimeAsync(count * POLL);

function start(initial = {}) {
  const world = { policy, provedAt: undefined, whitelist: whitelistWith(), ...initial };
  const links = linksToMessage({});
  const criteria = policy.requests.map((request) => ({
    ...request,
    route: "onChain",
    requestId: request.id,
  }));
  const readPlan = vi.fn(async () => ({ policy: world.policy, criteria, links, transactions: 1 }));
  const connection = {
    deployment: { chainId: CHAIN },
    planner: () => readPlan,
    readClosure: async () => world.closure,
    readIdentity: async () => "gate",
    readCost: () => Promise.reject(new Error("A node may refuse this.")),
    readSenders: () => Promise.reject(new Error("And this.")),
    readAccount: vi.fn(async () => ({
      proofs: world.provedAt ? { 1: { provedAt: world.provedAt } } : {},
      whitelist: world.whitelist,
    })),
    sendAdmit: vi.fn<Connection["sendAdmit"]>(async () => "0x01"),
    findAttestation: vi.fn<Connection["findAttestation"]>(async () => undefined),
    readDelivery: vi.fn<Connection["readDelivery"]>(async () => {
      world.whitelist = whitelistWith({ admissions: [admissionFrom(world.provedAt ?? 0)] });
      return { stage: "provable" };
    }),
  };
  /** What a page does each time that it loads. */
  function load() {
    const session = createSession(connection, { policy: "adult", address, pollingInterval: POLL });
    session.signWith(signer);
    const seen: GateStatus[] = [];
    const unsubscribe = session.subscribe(() => {
      const { status } = session.getState();
      if (status !== "loading" && seen.at(-1) !== status) seen.push(status);
    });
    return { session, seen, unsubscribe };
  }
  return { world, connection, readPlan, load, ...load() };
}

test("a new proof is sent once, and the visitor is admitted", async () => {
  const { world, connection, session, seen } = start();
  await polls(2);
  world.provedAt = NOW;
  await polls(20);
  expect(seen).toEqual(["not-proved", "proved", "admitting", "admitted"]);
  expect(session.getState()).toMatchObject({ expiresAt: NOW + VALID_FOR, txHash: "0x01" });
  expect(connection.sendAdmit).toHaveBeenCalledExactlyOnceWith(signer, "adult", undefined);
});

test.each([
  [policy.revision, "valid", true, /^Proved: /],
  [policy.revision + 1, "pending", false, /earlier revision/],
])(
  "on a later visit under revision %i, an admission leaves the query %s",
  async (revision, status, passed, summary) => {
    const whitelist = whitelistWith({ admissions: [admissionFrom(NOW)] });
    const { session } = start({ policy: { ...policy, revision }, whitelist });
    await polls(2);
    expect(session.getState().result).toMatchObject({
      user: { isAuthenticated: true },
      proofs: [{ status }],
      eligibility: { passed, summary: expect.stringMatching(summary) },
    });
  },
);

test("Strict Mode's second mount, an eager click and a second tab send nothing more", async () => {
  const { connection, session, unsubscribe, load } = start({ provedAt: NOW });
  connection.sendAdmit.mockReturnValue(new Promise(() => {}));
  unsubscribe();
  session.subscribe(() => {});
  load();
  await polls(3);
  await session.actions.admit();
  expect(session.getState().status).toBe("admitting");
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("an admission that another device sent is followed, and not sent again", async () => {
  const { connection, session } = start({ provedAt: NOW });
  connection.findAttestation.mockResolvedValue({ txHash: "0x02", provedAt: NOW });
  connection.readDelivery.mockResolvedValue({ stage: "finality" });
  await polls(3);
  await session.actions.admit();
  expect(session.getState()).toMatchObject({ status: "admitting", stage: "finality", txHash: "0x02" });
  expect(connection.sendAdmit).not.toHaveBeenCalled();
});

test("a click looks at the chain first, for what was sent since the page loaded", async () => {
  const { connection, session } = start({ provedAt: NOW });
  connection.sendAdmit.mockRejectedValueOnce(new UserRejectedRequestError(new Error()));
  await polls(2);
  connection.findAttestation.mockResolvedValue({ txHash: "0x02", provedAt: NOW });
  await session.actions.admit();
  expect(session.getState()).toMatchObject({ status: "admitted", txHash: "0x02" });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("what a wallet sends after a reload is noticed", async () => {
  const { connection, unsubscribe, load } = start({ provedAt: NOW });
  connection.sendAdmit.mockReturnValue(new Promise(() => {}));
  await polls(1);
  unsubscribe();
  const { session } = load();
  await polls(2);
  connection.findAttestation.mockResolvedValue({ txHash: "0x02", provedAt: NOW });
  connection.readDelivery.mockResolvedValue({ stage: "finality" });
  await polls(2);
  expect(session.getState()).toMatchObject({ stage: "finality", canAdmit: false });
});

test("an admission that ended with its proof still good can be asked for again", async () => {
  const { world, connection, session } = start({ provedAt: NOW });
  await polls(1);
  world.whitelist = revoked;
  await polls(6);
  await session.actions.admit();
  expect(connection.sendAdmit).toHaveBeenCalledTimes(2);
});

test.each([
  [60, false],
  [VALID_FOR / 2, true],
])(
  "with an on-chain proof %i s newer than the admission, a renewal is offered: %s",
  async (newer, canRenew) => {
    const provedAt = NOW - VALID_FOR + 100;
    const { session } = start({
      provedAt: provedAt + newer,
      whitelist: whitelistWith({ admissions: [admissionFrom(provedAt)] }),
    });
    await polls(1);
    expect(session.getState().expiring).toEqual({ canRenew });
  },
);

test("a transaction that is never mined may be sent again, but only by the visitor, after ten minutes", async () => {
  const { connection, session } = start({ provedAt: NOW });
  connection.readDelivery.mockResolvedValue({ stage: "submitted" });
  await polls(595);
  expect(session.getState()).toMatchObject({ stage: "submitted", canAdmit: false });
  await polls(10);
  expect(session.getState()).toMatchObject({ canAdmit: true, problem: { code: "TRANSACTION_STALLED" } });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
  await session.actions.admit();
  expect(connection.sendAdmit).toHaveBeenCalledTimes(2);
});

test("nothing is read or sent once nobody listens", async () => {
  const { connection, readPlan, unsubscribe } = start({ provedAt: NOW });
  unsubscribe();
  await polls(5);
  expect(readPlan).toHaveBeenCalledOnce();
  expect(connection.sendAdmit).not.toHaveBeenCalled();
});

test("a refused signature is asked for again only by the visitor, also where storage is blocked", async () => {
  vi.stubGlobal("window", {});
  const { connection, session } = start({ provedAt: NOW });
  connection.sendAdmit.mockRejectedValueOnce(new UserRejectedRequestError(new Error()));
  await polls(5);
  expect(session.getState()).toMatchObject({ status: "proved", problem: { code: "SIGNATURE_REFUSED" } });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
  await session.actions.admit();
  expect(session.getState()).toMatchObject({ status: "admitted", problem: undefined });
});

test("the backend's refusal is shown, and stays", async () => {
  const { connection, session } = start({ provedAt: NOW });
  const refusal = { code: "PROOF_IN_FUTURE", message: "The proof is dated ahead." };
  connection.readDelivery.mockResolvedValue({ stage: "refused", refusal });
  await polls(5);
  expect(session.getState().problem).toEqual({
    code: "PROOF_IN_FUTURE",
    message: "The dApp refused: The proof is dated ahead. (PROOF_IN_FUTURE)",
  });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("after the node was lost, the input that is already paid for is waited for", async () => {
  const { connection, session } = start({ provedAt: NOW });
  connection.readDelivery.mockRejectedValueOnce(nodeDown);
  await polls(0.5);
  expect(session.getState().problem?.code).toBe("NODE_UNAVAILABLE");
  await polls(1);
  expect(session.getState().status).toBe("admitted");
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("an unreachable node is reported until it answers again", async () => {
  const { connection, session } = start();
  await polls(1);
  connection.readAccount.mockRejectedValueOnce(nodeDown);
  await polls(1);
  expect(session.getState()).toMatchObject({ status: "not-proved", problem: { code: "NODE_UNAVAILABLE" } });
  await polls(1);
  expect(session.getState().problem).toBeUndefined();
});

test("an admission ends by the clock, even while the node is away", async () => {
  const { connection, session } = start({ provedAt: NOW });
  await polls(1);
  connection.readAccount.mockRejectedValue(nodeDown);
  await polls(VALID_FOR + 5);
  expect(session.getState()).toMatchObject({ status: "expired", canAdmit: false, result: undefined });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("on the legacy verifier an expired proof can be made again", async () => {
  const whitelist = whitelistWith({ ended: [{ policy: "adult", reason: "expired" }] });
  const { world, seen } = start({
    policy: { ...policy, generation: "legacy" },
    provedAt: NOW - VALID_FOR,
    whitelist,
  });
  await polls(2);
  world.provedAt = NOW;
  await polls(2);
  expect(seen).toEqual(["not-proved", "proved", "admitting", "admitted"]);
});

test("a revoked proof is left alone, and one for renewed requests is sent", async () => {
  const { world, connection, seen } = start({ provedAt: NOW, whitelist: revoked });
  await polls(5);
  expect(connection.sendAdmit).not.toHaveBeenCalled();
  Object.assign(world, { policy: { ...policy, revision: 2 }, provedAt: undefined });
  await polls(1);
  world.provedAt = NOW + 5;
  await polls(5);
  expect(seen).toEqual(["revoked", "not-proved", "proved", "admitting", "admitted"]);
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("a grant admits, and does not pass for a proof", async () => {
  const admissions = [{ policy: "adult", revision: 1, source: "grant", expiresAt: NOW + VALID_FOR }];
  const { session } = start({ whitelist: whitelistWith({ admissions }) });
  await polls(1);
  expect(session.getState().result).toMatchObject({
    eligibility: { passed: false },
    proofs: [{ status: "pending" }],
  });
});

test("the state keeps still while nothing changes", async () => {
  const { session } = start();
  await polls(1);
  const first = session.getState();
  await polls(3);
  expect(session.getState()).toBe(first);
});

test("without an account only the policy is read", async () => {
  const { connection, unsubscribe } = start();
  unsubscribe();
  await polls(1);
  connection.readAccount.mockClear();
  const session = createSession(connection, { policy: "adult", address: undefined, pollingInterval: POLL });
  session.subscribe(() => {});
  await polls(1);
  expect(session.getState()).toMatchObject({ status: "disconnected", policy });
  expect(connection.readAccount).not.toHaveBeenCalled();
});

test("during a pause nothing is offered or sent, and the visit goes on once it ends", async () => {
  const { world, connection, session } = start({ closure: closures.Paused });
  await polls(1);
  const closed = { isClosed: true, step: undefined, links: undefined, scanning: undefined, canAdmit: false };
  expect(session.getState()).toMatchObject({ ...closed, problem: { code: "GATE_PAUSED" } });
  world.provedAt = NOW;
  await polls(3);
  await session.actions.admit();
  expect(connection.sendAdmit).not.toHaveBeenCalled();
  world.closure = undefined;
  await polls(3);
  expect(session.getState()).toMatchObject({ status: "admitted", problem: undefined });
});

test.each([
  ["Paused", undefined],
  ["GateReplaced", "GATE_REPLACED"],
])("an admitted visitor stays admitted under %s, and is told of %s", async (name, code) => {
  const whitelist = whitelistWith({ admissions: [admissionFrom(NOW)] });
  const { session } = start({ closure: closures[name], whitelist });
  await polls(1);
  expect(session.getState()).toMatchObject({ status: "admitted", step: "done" });
  expect(session.getState().problem?.code).toBe(code);
});

test("an admission that was sent before a pause is still followed", async () => {
  const { world, connection, session } = start({ provedAt: NOW });
  connection.readDelivery.mockResolvedValue({ stage: "finality" });
  await polls(2);
  world.closure = closures.Paused;
  await polls(2);
  expect(session.getState()).toMatchObject({ step: "admission", stage: "finality", problem: undefined });
});

test("a replaced gate is named even when its node is gone", async () => {
  const { readPlan, unsubscribe, load } = start({ closure: closures.GateReplaced });
  unsubscribe();
  readPlan.mockRejectedValue(nodeDown);
  const { session } = load();
  await polls(1);
  expect(session.getState()).toMatchObject({ isPageOutdated: true, problem: { code: "GATE_REPLACED" } });
});

test("a cancelled transaction is reported at once, also after a reload, and only the visitor sends it again", async () => {
  const { connection, unsubscribe, load } = start({ provedAt: NOW });
  connection.readDelivery.mockResolvedValue({ stage: "submitted", slot: { from: address, nonce: 3 } });
  await polls(2);
  unsubscribe();
  connection.readDelivery.mockImplementation(async (_, slot) => ({ stage: slot ? "replaced" : "submitted" }));
  const { session } = load();
  await polls(3);
  expect(session.getState()).toMatchObject({
    stage: undefined,
    result: undefined,
    canAdmit: true,
    problem: { code: "TRANSACTION_REPLACED" },
  });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
  await session.actions.admit();
  expect(connection.sendAdmit).toHaveBeenCalledTimes(2);
});

test("a transaction that was sped up is followed under its new hash", async () => {
  const { connection, session } = start({ provedAt: NOW });
  connection.readDelivery.mockResolvedValue({ stage: "submitted" });
  await polls(2);
  connection.readDelivery.mockImplementation(async (hash) => ({
    stage: hash === "0x01" ? "replaced" : "finality",
  }));
  connection.findAttestation.mockResolvedValue({ txHash: "0x02", provedAt: NOW });
  await polls(1);
  expect(session.getState()).toMatchObject({ stage: "finality", txHash: "0x02", problem: undefined });
});

test("a voided pass is dropped for a new proof, and is not offered for sending again", async () => {
  const { connection, readPlan, unsubscribe, load } = start();
  unsubscribe();
  await polls(1);
  const criteria = [{ ...policy.requests[0], route: "offChain", position: 0 }];
  readPlan.mockResolvedValue({ policy: { ...policy, requests: [] }, criteria, transactions: 0 });
  const verified = {
    status: "verified",
    proofs: [{ status: "verified" }],
    pass: { revision: 1, provedAt: NOW },
  };
  const gateway = { readSession: async () => verified, relay: async () => ({ txHash: "0x01" }) };
  connection.gateway = () => gateway;
  connection.readDelivery.mockResolvedValue({
    stage: "refused",
    refusal: { code: "PASS_VOIDED", message: "Voided." },
  });
  const key = `veilgate/gate/${address.toLowerCase()}/adult/gateway`;
  window.sessionStorage.setItem(key, JSON.stringify({ session: { id: "1" } }));
  const { session } = load();
  await polls(3);
  expect(session.getState()).toMatchObject({
    step: "off-chain",
    canAdmit: false,
    problem: { code: "PASS_VOIDED" },
  });
});
