import { VeilgateError } from "@veilgate/protocol";
import { HttpRequestError } from "viem";
import { describe, expect, test, vi } from "vitest";
import { address, NOW } from "../gate.fixture.js";
import { TRANSACTION_REPLACED } from "../problem.js";
import {
  browser,
  gatewayDown,
  nodeDown,
  offChain,
  polls,
  start,
  startProved,
  useFakeBrowser,
} from "./session.fixture.js";

useFakeBrowser();

describe("a relayer", () => {
  test.each(["RELAY_FAILED", "RATE_LIMITED", "GATEWAY_UNAVAILABLE"] as const)(
    "that answers %s is asked again for free, and the visitor pays only by choosing to",
    async (code) => {
      const { gateway, connection, state, admit, pay } = await startProved();
      gateway.queueRelay.mockRejectedValue(new VeilgateError(code, "No."));
      await polls(3);
      expect(state()).toMatchObject({ problem: { code }, payer: "relayer", canAdmit: true, canPay: true });
      await admit();
      expect([gateway.queueRelay.mock.calls.length, connection.sendAdmit.mock.calls.length]).toEqual([2, 0]);
      await pay();
      expect([state().status, connection.sendAdmit.mock.calls.length]).toEqual(["admitted", 1]);
    },
  );

  test("whose transaction failed is asked again for free too", async () => {
    const failure = { code: "RELAY_FAILED", message: "Out of funds." };
    const { deliveryOf, gateway, connection, state, admit } = await startProved({
      relay: { status: "failed", failure },
    });
    deliveryOf.mockResolvedValue({ stage: "submitted" });
    await polls(3);
    expect(state()).toMatchObject({ problem: failure, canPay: true });
    await admit();
    expect([gateway.queueRelay.mock.calls.length, connection.sendAdmit.mock.calls.length]).toEqual([2, 0]);
  });

  test("that does not exist leaves it to the visitor, who is told so while their wallet asks", async () => {
    const { gateway, connection, state } = await startProved();
    gateway.queueRelay.mockRejectedValue(new VeilgateError("RELAY_DISABLED", "None."));
    connection.sendAdmit.mockReturnValue(new Promise(() => {}));
    await polls(3);
    expect(state()).toMatchObject({ status: "admitting", payer: "visitor" });
    expect(connection.sendAdmit).toHaveBeenCalledOnce();
  });

  test("is followed under each new hash, for as long as it tries, and also after a reload", async () => {
    const { world, deliveryOf, reload } = await startProved({ relay: { status: "sent", txHash: "0x0a" } });
    deliveryOf.mockImplementation(async (hash) =>
      hash === "0x0c" ? { stage: "finality" } : { stage: "failed", problem: TRANSACTION_REPLACED },
    );
    await polls(2);
    world.relay = { status: "sent", txHash: "0x0b" };
    const { state } = await reload();
    await polls(700);
    expect(state()).toMatchObject({ stage: "submitted", txHash: "0x0b", canAdmit: false, canPay: false });
    world.relay = { status: "mined", txHash: "0x0c" };
    await polls(1);
    expect(state()).toMatchObject({ stage: "finality", txHash: "0x0c", problem: undefined });
  });

  test("that lets the pass wait for a batch is asked once, and followed to the visitor's own part of that batch", async () => {
    const { world, gateway, connection, reload } = await startProved({ relay: { status: "waiting" } });
    gateway.queueRelay.mockResolvedValue({ status: "waiting" });
    const readDelivery = vi.spyOn(connection, "readDelivery");
    await polls(2);
    const { state } = await reload();
    await polls(100);
    expect(state()).toMatchObject({ stage: "submitted", txHash: undefined, problem: undefined });
    world.relay = { status: "mined", txHash: "0x0c" };
    await polls(1);
    expect(readDelivery).toHaveBeenCalledWith({ hash: "0x0c" }, address);
    expect(gateway.queueRelay).toHaveBeenCalledOnce();
  });

  test("that can't be asked is not judged by its first hash", async () => {
    const { gateway, deliveryOf, state } = await startProved();
    gateway.readRelay.mockRejectedValue(gatewayDown);
    deliveryOf.mockResolvedValue({ stage: "failed", problem: TRANSACTION_REPLACED });
    await polls(5);
    expect(state()).toMatchObject({ stage: "submitted", problem: undefined });
  });

  test.each(["at once", "only later"])(
    "whose answer was lost, and that is heard of %s, spares the visitor's gas",
    async (when) => {
      const waiting = { status: "waiting" };
      const { world, gateway, connection, state, pay } = await startProved({
        relay: when === "at once" ? waiting : undefined,
      });
      gateway.queueRelay.mockRejectedValue(gatewayDown);
      await polls(3);
      world.relay = waiting;
      await pay();
      expect([state().stage, connection.sendAdmit.mock.calls]).toEqual(["submitted", []]);
    },
  );

  test("that was given an expired pass leads to a new proof", async () => {
    const { gateway, connection, state } = await startProved();
    gateway.queueRelay.mockRejectedValue(new VeilgateError("RELAY_FAILED", "No."));
    connection.checkAdmit.mockRejectedValue(
      new VeilgateError("CONTRACT_REFUSED", "No.", { field: "PassExpired" }),
    );
    await polls(3);
    expect(state()).toMatchObject({ step: "off-chain", problem: { code: "PASS_EXPIRED" } });
  });
});

describe("the visitor's own admission", () => {
  test("is not sent beside a transaction that a wallet sent after a reload", async () => {
    const { world, connection, reload } = start({ provedAt: NOW });
    connection.sendAdmit.mockReturnValue(new Promise(() => {}));
    await polls(1);
    const { state, admit } = await reload();
    world.hasUnmined = true;
    await admit();
    expect(state()).toMatchObject({ withheld: "unmined", canAdmit: false });
    expect(connection.sendAdmit).toHaveBeenCalledOnce();
  });

  test("is not offered again while the RPC holds it, however long that is", async () => {
    const { deliveryOf, state } = start({ provedAt: NOW });
    deliveryOf.mockResolvedValue({ stage: "submitted", isHeld: true });
    await polls(610);
    expect(state()).toMatchObject({
      canAdmit: false,
      problem: { message: expect.stringContaining("Speed it up") },
    });
  });

  test("waits until the search of the logs has caught up", async () => {
    const { world, connection } = start({ provedAt: NOW, isBehind: true });
    await polls(3);
    expect(connection.sendAdmit).not.toHaveBeenCalled();
    world.isBehind = false;
    await polls(1);
    expect(connection.sendAdmit).toHaveBeenCalledOnce();
  });

  test("that was found, and whose delivery could not be read, is found again", async () => {
    const { connection, deliveryOf, state } = start({
      provedAt: NOW,
      found: { txHash: "0x02", provedAt: NOW },
    });
    deliveryOf.mockRejectedValueOnce(nodeDown).mockResolvedValue({ stage: "finality" });
    await polls(2);
    expect(connection.findSent.mock.calls.slice(0, 2).map(([, , cursor]) => cursor)).toEqual([
      undefined,
      undefined,
    ]);
    expect([state().txHash, connection.sendAdmit.mock.calls]).toEqual(["0x02", []]);
  });
});

describe("the off-chain proof", () => {
  test("is not asked for again by a second tab, and its secret stays out of localStorage", async () => {
    const { gateway, unsubscribe, load } = await startProved();
    gateway.queueRelay.mockRejectedValue(gatewayDown);
    await polls(2);
    unsubscribe();
    browser.openTab();
    const { state } = load();
    await polls(1);
    expect(state()).toMatchObject({ step: "admission", status: "proved" });
    expect([...browser.localStorage.items.values()].join()).not.toContain("secret");
  });

  test("that a pause turned away is asked for again, and the pause is not said to last", async () => {
    const lastFailure = { code: "GATE_PAUSED", message: "The operator has paused admissions." };
    const { state, prove } = start({ ...offChain, session: { lastFailure } });
    await polls(1);
    await prove();
    expect(state().problem?.message).toBe("Admissions were paused when your proof arrived. Prove again.");
  });

  test("of a banned person is refused in the gateway's words, though the backend knows no ban of the address", async () => {
    const lastFailure = { code: "BANNED", message: "The operator has banned another address of yours." };
    const { state, prove } = start({ ...offChain, session: { lastFailure } });
    await polls(1);
    await prove();
    expect(state().problem).toMatchObject(lastFailure);
  });
});

describe("polling", () => {
  test("reads the policy at every fifth poll, and the cost twice a minute", async () => {
    const { connection, readPlan } = start();
    connection.readCost.mockResolvedValue({ isAffordable: true });
    await polls(59.5);
    expect(
      [connection.readAccount, readPlan, connection.readCost].map(({ mock }) => mock.calls.length),
    ).toEqual([60, 12, 2]);
  });

  test("slows down during an outage", async () => {
    const { connection } = start();
    connection.readAccount.mockRejectedValue(nodeDown);
    await polls(60);
    expect(connection.readAccount).toHaveBeenCalledTimes(10);
  });

  const tooMany = (headers) =>
    new HttpRequestError({ url: "https://rpc.example", status: 429, headers: new Headers(headers) });
  test.each([
    ["readAccount", tooMany({ "retry-after": "40" }), 40],
    ["readAccount", new VeilgateError("RATE_LIMITED", "Slow down."), 10],
    ["readCost", tooMany({}), 10],
  ])("stops for a while when %s meets a rate limit", async (read, error, seconds) => {
    const { connection, state } = start();
    connection[read].mockRejectedValueOnce(error);
    await polls(seconds - 0.5);
    expect(connection.readAccount).toHaveBeenCalledOnce();
    if (read === "readAccount")
      expect(state()).toMatchObject({ problem: { code: "RATE_LIMITED" }, isReconnecting: true });
    await polls(1);
    expect(state()).toMatchObject({ step: "on-chain", problem: undefined });
  });
});

test("a page that had an account waits a moment for it, and one that had none asks at once", async () => {
  const { unsubscribe, load } = start();
  await polls(1);
  unsubscribe();
  const reloaded = load({ address: undefined });
  await polls(2);
  expect(reloaded.state().status).toBe("loading");
  await polls(2);
  expect(reloaded.state().step).toBe("connect");
  const again = load({ address: undefined });
  await polls(0.5);
  expect(again.state().step).toBe("connect");
});

test("a wallet that an earlier page left asking is not asked for a newer proof, unless the visitor says so", async () => {
  const { world, connection, reload } = start({ provedAt: NOW });
  connection.sendAdmit.mockReturnValueOnce(new Promise(() => {}));
  await polls(1);
  world.provedAt = NOW + 1;
  const { admit } = await reload();
  await polls(3);
  expect(connection.sendAdmit).toHaveBeenCalledOnce();
  await admit();
  expect(connection.sendAdmit).toHaveBeenCalledTimes(2);
});
