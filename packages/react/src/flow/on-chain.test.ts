import { linksToUri } from "@veilgate/protocol/internal/iden3";
import { pad } from "viem";
import { describe, expect, test, vi } from "vitest";
import { address, admissionFrom, NOW, policy, VALID_FOR, whitelistWith } from "../gate.fixture.js";
import { gatewayDown, polls, start, useFakeBrowser, verified } from "./session.fixture.js";

const machine = { policy: { ...policy, route: "machine", canProveAgain: true } };
const request = (to?: string) => linksToUri(`https://dapp.example/adult${to ? `?to=${to}` : ""}`);

useFakeBrowser();

describe("a request that a wallet may be answering", () => {
  test("is withheld after a reload, and the page goes on when the proof arrives", async () => {
    const { world, deliveryOf, reload } = start(machine);
    await polls(1);
    const { state } = await reload();
    expect(state()).toMatchObject({
      step: "on-chain",
      withheld: "shown-before",
      scanning: undefined,
      links: undefined,
    });
    deliveryOf.mockResolvedValue({ stage: "finality" });
    world.found = { txHash: "0x02", provedAt: NOW };
    await polls(1);
    expect(state()).toMatchObject({ step: "admission", stage: "finality" });
  });

  test("is shown again on the visitor's word, after a refusal, or after half an hour", async () => {
    const { world, deliveryOf, reload } = start(machine);
    await polls(1);
    let page = await reload();
    await page.proceed();
    expect(page.state().scanning).toEqual(request());

    page = await reload();
    deliveryOf.mockResolvedValue({ stage: "refused", problem: { code: "PROOF_EXPIRED", message: "No." } });
    world.found = { txHash: "0x02", provedAt: NOW };
    await polls(1);
    expect(page.state()).toMatchObject({ scanning: request(), problem: { code: "PROOF_EXPIRED" } });

    page = await reload();
    vi.setSystemTime(Date.now() + 29 * 60_000);
    await polls(1);
    expect(page.state().withheld).toBe("shown-before");
    await polls(60);
    expect(page.state().scanning).toEqual(request());
  });

  test("is withheld while the address has an unmined transaction, and is back if that is cancelled", async () => {
    const { world, state } = start(machine);
    await polls(1);
    world.hasUnmined = true;
    await polls(1);
    expect(state()).toMatchObject({ withheld: "unmined", scanning: undefined });
    world.hasUnmined = false;
    await polls(1);
    expect(state().scanning).toEqual(request());
  });
});

test("a stranger's proof is looked for only on request", async () => {
  const stranger = pad("0x05", { size: 20 });
  const { state, connection, lookForProof } = start({ senders: [stranger, address] });
  await polls(5);
  expect([state().otherSender, connection.readSenders.mock.calls]).toEqual([undefined, []]);
  await lookForProof();
  expect(state()).toMatchObject({ otherSender: stranger, hasLookedForProof: true, problem: undefined });
});

describe("a request that needs the wallet's DID", () => {
  const needsTo = (deployment = {}) => ({
    plan: { needsTo: true },
    deployment: { gateway: "https://gateway.example", ...deployment },
  });
  const signIn = (id) => linksToUri(`https://gateway.example/${id}`);

  test("follows a sign-in, which proves nothing, outlives a reload, and can be made again", async () => {
    const { world, gateway, state, reload } = start(needsTo());
    await polls(1);
    expect(gateway.createSession).toHaveBeenCalledExactlyOnceWith({ identify: true });
    expect(state()).toMatchObject({
      step: "on-chain",
      signIn: "asked",
      scanning: signIn(1),
      links: undefined,
    });
    world.session = { status: "verified", did: "did:iden3:holder" };
    await polls(1);
    world.session = undefined;
    const page = await reload();
    await page.proceed();
    expect(page.state()).toMatchObject({
      status: "not-proved",
      signIn: "done",
      scanning: request("did:iden3:holder"),
    });
    await page.signInAgain();
    expect(page.state()).toMatchObject({ signIn: "asked", scanning: signIn(2) });
  });

  test("takes it from the off-chain proof, with no sign-in of its own", async () => {
    const [own] = policy.requests;
    const criteria = [
      { ...own, route: "onChain", requestId: 1 },
      { ...own, route: "offChain", position: 0 },
    ];
    const { world, gateway, state, prove } = start({ ...needsTo(), plan: { needsTo: true, criteria } });
    await polls(1);
    await prove();
    world.session = verified;
    await polls(1);
    expect(state()).toMatchObject({ signIn: undefined, scanning: request(verified.did) });
    expect(gateway.createSession).toHaveBeenCalledOnce();
  });

  test("needs none for a wallet that fills it in, and each wallet has its own link", async () => {
    const own = { name: "Own", url: "https://own.example/", fillsInTo: true };
    const { state, gateway, chooseWallet } = start(needsTo({ wallets: [own, "billions"] }));
    await polls(1);
    expect(gateway.createSession).not.toHaveBeenCalled();
    const link = expect.stringMatching(/^https:\/\/own\.example\/#request_uri=.*adult$/);
    expect(state()).toMatchObject({
      scanning: { universalLink: link },
      wallets: [{ link }, { name: "Billions", link: undefined }],
    });
    await chooseWallet("Billions");
    const toSignIn = expect.stringMatching(/^https:\/\/wallet\.billions\.network\/#request_uri=.*gateway/);
    expect(state()).toMatchObject({
      signIn: "asked",
      scanning: { universalLink: toSignIn },
      wallets: [{}, { link: toSignIn }],
    });
  });

  test("is shown without it where there is no gateway, or on request while that is down", async () => {
    const without = start({ plan: { needsTo: true } });
    await polls(1);
    expect(without.state().scanning).toEqual(request());
    without.unsubscribe();

    const { state, gateway, proceed } = start({ ...needsTo(), policy: { ...policy, name: "other" } });
    gateway.createSession.mockRejectedValue(gatewayDown);
    await polls(1);
    expect(state()).toMatchObject({ withheld: "no-sign-in", problem: { code: "GATEWAY_UNAVAILABLE" } });
    await proceed();
    expect(state()).toMatchObject({ scanning: request(), problem: undefined });
  });
});

test.each([true, false])(
  "with canProveAgain %s, a revoked visitor learns from when, and whether a roll is needed",
  async (canProveAgain) => {
    const whitelist = whitelistWith({
      ended: [{ policy: "adult", reason: "revoked", provableAfter: NOW + 300 }],
    });
    const { state } = start({ policy: { ...policy, canProveAgain }, provedAt: NOW - 10, whitelist });
    await polls(1);
    expect(state()).toMatchObject({
      status: "revoked",
      provableAt: NOW + 301,
      needsRoll: canProveAgain ? undefined : true,
    });
    await polls(301);
    expect(state()).toMatchObject({ provableAt: undefined, step: canProveAgain ? "on-chain" : undefined });
  },
);

test("where an address can prove again, an admission is renewed with no roll", async () => {
  const provedAt = NOW - VALID_FOR + 100;
  const whitelist = whitelistWith({ admissions: [admissionFrom(provedAt)] });
  const { world, state, renew } = start({ policy: { ...policy, canProveAgain: true }, provedAt, whitelist });
  await polls(1);
  await renew();
  expect(state()).toMatchObject({ status: "admitted", step: "on-chain", scanning: request() });
  world.provedAt = NOW;
  await polls(2);
  expect(state()).toMatchObject({ step: "done", expiresAt: NOW + VALID_FOR });
});

test("in a grace period the visitor is asked at once to prove again, however fresh the admission is", async () => {
  const admission = admissionFrom(NOW - 10);
  const { world, state, renew } = start({ whitelist: whitelistWith({ admissions: [admission] }) });
  await polls(1);
  expect(state()).toMatchObject({ step: "done", expiring: undefined });
  world.whitelist = whitelistWith({ admissions: [{ ...admission, outdated: true }] });
  await polls(6);
  expect(state().expiring).toEqual({ canRenew: true, isOutdated: true });
  await renew();
  expect(state()).toMatchObject({ status: "admitted", step: "on-chain", scanning: request() });
  world.provedAt = NOW;
  await polls(2);
  expect(state()).toMatchObject({ step: "done", expiresAt: NOW + VALID_FOR, expiring: undefined });
});
