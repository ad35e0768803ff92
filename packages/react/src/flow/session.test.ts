import { UserRejectedRequestError } from "viem";
import { expect, test, vi } from "vitest";
import { closures } from "../closures.js";
import { admissionFrom, NOW, policy, VALID_FOR, whitelistWith } from "../gate.fixture.js";
import { TRANSACTION_REPLACED } from "../problem.js";
import {
  nodeDown,
  offChain,
  polls,
  signer,
  start,
  startProved,
  useFakeBrowser,
  verified,
} from "./session.fixture.js";

const revoked = whitelistWith({ ended: [{ policy: "adult", reason: "revoked" }] });
const replaced = { stage: "failed", problem: TRANSACTION_REPLACED };

useFakeBrowser();

test("a new proof is sent once, and the visitor is admitted", async () => {
  const { world, connection, session, seen } = start();
  await polls(2);
  world.provedAt = NOW;
  await polls(20);
  expect(seen).toEqual(["not-proved", "admitting", "admitted"]);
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
  const { world, deliveryOf, connection, session } = start({ provedAt: NOW });
  world.found = { txHash: "0x02", provedAt: NOW };
  deliveryOf.mockResolvedValue({ stage: "finality" });
  await polls(3);
  await session.actions.admit();
  expect(session.getState()).toMatchObject({ status: "admitting", stage: "finality", txHash: "0x02" });
  expect(connection.sendAdmit).not.toHaveBeenCalled();
});

test("a click looks at the chain first, for what was sent since the page loaded", async () => {
  const { world, connection, session } = start({ provedAt: NOW });
  connection.sendAdmit.mockRejectedValueOnce(new UserRejectedRequestError(new Error()));
  await polls(2);
  world.found = { txHash: "0x02", provedAt: NOW };
  await session.actions.admit();
  expect(session.getState()).toMatchObject({ status: "admitted", txHash: "0x02" });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("what a wallet sends after a reload is noticed", async () => {
  const { world, deliveryOf, connection, unsubscribe, load } = start({ provedAt: NOW });
  connection.sendAdmit.mockReturnValue(new Promise(() => {}));
  await polls(1);
  unsubscribe();
  const { session } = load();
  await polls(2);
  world.found = { txHash: "0x02", provedAt: NOW };
  deliveryOf.mockResolvedValue({ stage: "finality" });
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
  const { deliveryOf, connection, session } = start({ provedAt: NOW });
  deliveryOf.mockResolvedValue({ stage: "submitted" });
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
  const { deliveryOf, connection, session } = start({ provedAt: NOW });
  const problem = { code: "PROOF_IN_FUTURE", message: "The proof is dated ahead." };
  deliveryOf.mockResolvedValue({ stage: "refused", problem });
  await polls(5);
  expect(session.getState().problem).toEqual(problem);
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("after the node was lost, the input that is already paid for is waited for", async () => {
  const { deliveryOf, connection, session } = start({ provedAt: NOW });
  deliveryOf.mockRejectedValueOnce(nodeDown);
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
  expect(session.getState()).toMatchObject({ status: "expired", canAdmit: false });
  expect(session.getState().result).toBeUndefined();
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
});

test("where an address can prove again, an expired proof can be made again", async () => {
  const whitelist = whitelistWith({ ended: [{ policy: "adult", reason: "expired" }] });
  const { world, seen } = start({
    policy: { ...policy, canProveAgain: true },
    provedAt: NOW - VALID_FOR,
    whitelist,
  });
  await polls(2);
  world.provedAt = NOW;
  await polls(2);
  expect(seen).toEqual(["not-proved", "admitting", "admitted"]);
});

test("a revoked proof is left alone, and one for renewed requests is sent", async () => {
  const { world, connection, seen } = start({ provedAt: NOW, whitelist: revoked });
  await polls(5);
  expect(connection.sendAdmit).not.toHaveBeenCalled();
  Object.assign(world, { policy: { ...policy, revision: 2 }, provedAt: undefined });
  await polls(1);
  world.provedAt = NOW + 5;
  await polls(5);
  expect(seen).toEqual(["revoked", "not-proved", "admitting", "admitted"]);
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
  const { connection, unsubscribe, load } = start();
  unsubscribe();
  await polls(1);
  connection.readAccount.mockClear();
  const { session } = load({ address: undefined });
  await polls(3);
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
  const { deliveryOf, world, session } = start({ provedAt: NOW });
  deliveryOf.mockResolvedValue({ stage: "finality" });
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
  const { deliveryOf, connection, unsubscribe, load } = start({ provedAt: NOW });
  deliveryOf.mockResolvedValue({ stage: "submitted" });
  await polls(2);
  unsubscribe();
  deliveryOf.mockImplementation(async (_, { nonce }) => (nonce ? replaced : { stage: "submitted" }));
  const { session } = load();
  await polls(3);
  expect([session.getState().stage, session.getState().result]).toEqual([undefined, undefined]);
  expect(session.getState()).toMatchObject({
    canAdmit: true,
    problem: { code: "TRANSACTION_REPLACED" },
  });
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
  await session.actions.admit();
  expect(connection.sendAdmit).toHaveBeenCalledTimes(2);
});

test("a transaction that was sped up is followed under its new hash", async () => {
  const { world, deliveryOf, session } = start({ provedAt: NOW });
  deliveryOf.mockResolvedValue({ stage: "submitted" });
  await polls(2);
  deliveryOf.mockImplementation(async (hash) => (hash === "0x01" ? replaced : { stage: "finality" }));
  world.found = { txHash: "0x02", provedAt: NOW };
  await polls(1);
  expect(session.getState()).toMatchObject({ stage: "finality", txHash: "0x02", problem: undefined });
});

test("a voided pass is dropped for a new proof, and is not offered for sending again", async () => {
  const { deliveryOf, state } = await startProved();
  deliveryOf.mockResolvedValue({ stage: "refused", problem: { code: "PASS_VOIDED", message: "Voided." } });
  await polls(3);
  expect(state()).toMatchObject({ step: "off-chain", canAdmit: false, problem: { code: "PASS_VOIDED" } });
});

test.each([
  ["admitted", [admissionFrom(NOW)], undefined],
  ["loading", [], "GATEWAY_UNAVAILABLE"],
])("with the gateway down from the start, a visitor is %s", async (status, admissions, code) => {
  const incomplete = { code: "GATEWAY_UNAVAILABLE", message: "Down." };
  const { world, state } = start({
    whitelist: whitelistWith({ admissions }),
    plan: { criteria: [], incomplete },
  });
  await polls(1);
  expect([state().status, state().problem?.code, state().result]).toEqual([status, code, undefined]);
  world.plan = undefined;
  await polls(5);
  expect(state().result?.proofs.length).toBe(status === "admitted" ? 1 : undefined);
});

test("a renewal ends when it is admitted, though the credential's expiry leaves the admission no longer", async () => {
  const capped = (provedAt: number) =>
    whitelistWith({ admissions: [{ ...admissionFrom(provedAt), expiresAt: NOW + 300 }] });
  const { world, state, renew } = start({ ...offChain, whitelist: capped(NOW - 100) });
  await polls(1);
  await renew();
  await polls(1);
  expect(state()).toMatchObject({ status: "admitted", step: "off-chain" });
  world.whitelist = capped(NOW);
  await polls(60);
  expect(state()).toMatchObject({ status: "admitted", step: "done" });
});

test("what a visitor discloses reaches the page, though the gateway keeps no response", async () => {
  const { world, state } = await startProved();
  world.session = { ...verified, proofs: [{ status: "verified", scopeId: 9, disclosed: { name: "Ada" } }] };
  world.whitelist = whitelistWith({ admissions: [admissionFrom(NOW)] });
  await polls(5);
  expect(state().result.proofs[0].proofData.rawProof.vp.verifiableCredential.credentialSubject).toEqual({
    name: "Ada",
  });
});
