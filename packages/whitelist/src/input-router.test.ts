import { describe, expect, test, vi } from "vitest";
import { ACCEPTED, REJECTED, refused, startDapp, VOTE, vote } from "./dapp.fixture.js";
import { ALICE, attest, BOB, DAY, encodeGateCall, GATE, T0 } from "./gate.fixture.js";
import { encodeNotice } from "./notices.js";

function fail(): never {
  throw new Error("a bug in the dApp");
}

describe("the fallback", () => {
  test.each(["0x", "0x00", "0x12345678", vote().slice(0, 8)])("answers %s", async (payload) => {
    const dapp = await startDapp((whitelist) => {
      whitelist.guardCall("adult", VOTE, () => {});
      whitelist.refuseUnknownInputs();
    });
    expect(await dapp.advance(ALICE, payload, T0)).toEqual(refused("INPUT_UNKNOWN"));
  });

  test("comes after the dApp's ungated handlers, even those added later", async () => {
    const dapp = await startDapp((whitelist, app) => {
      whitelist.refuseUnknownInputs();
      app.addAdvanceHandler(async ({ payload }) => (payload === "0x01" ? "accept" : "reject"));
    });
    expect(await dapp.advance(BOB, "0x01", T0)).toEqual(ACCEPTED);
    expect(await dapp.advance(BOB, "0x02", T0)).toEqual(refused("INPUT_UNKNOWN"));
  });

  test("stays silent about a taken input when deroll broadcasts", async () => {
    const dapp = await startDapp(
      (whitelist, app) => {
        app.addAdvanceHandler(async ({ payload }) => (payload === "0x01" ? "accept" : "reject"));
        whitelist.refuseUnknownInputs();
      },
      { broadcastAdvanceRequests: true },
    );
    expect(await dapp.fromGate(attest(T0))).toMatchObject({ status: "accept", reports: [] });
    expect(await dapp.advance(BOB, "0x01", T0)).toEqual(ACCEPTED);
  });
});

describe("no later handler turns a failure into an accept", () => {
  test.each([
    ["throws", fail],
    ["rejects its promise", async () => fail()],
    ["returns reject", () => "reject"],
    ["returns something else", () => false],
    ["returns half a refusal", () => ({ code: "NO" })],
    ["refuses with what JSON can't hold", () => ({ code: "NO", message: "No.", toJSON: fail })],
  ])("when a guarded handler %s", async (_, behaviour) => {
    const later = vi.fn(async () => "accept" as const);
    const dapp = await startDapp((whitelist, app) => {
      whitelist.guardCall("adult", VOTE, behaviour as () => void);
      app.addAdvanceHandler(later);
      whitelist.refuseUnknownInputs();
    });
    await dapp.fromGate(attest(T0));
    expect(await dapp.advance(ALICE, vote(), T0)).toEqual(REJECTED);
    expect(later).not.toHaveBeenCalled();
    expect(await dapp.advance(ALICE, "0x", T0)).toEqual(ACCEPTED);
  });

  test("when a plain deroll handler throws", async () => {
    const dapp = await startDapp((whitelist, app) => {
      app.addAdvanceHandler(fail);
      whitelist.refuseUnknownInputs();
    });
    expect(await dapp.advance(ALICE, "0x", T0)).toEqual(REJECTED);
    expect(dapp.errorLog).toHaveBeenCalledExactlyOnceWith(new Error("a bug in the dApp"));
  });

  test.each(["createNotice", "createVoucher"] as const)(
    "when a plain handler rejects after %s",
    async (emit) => {
      const dapp = await startDapp((whitelist, app) => {
        app.addAdvanceHandler(async ({ payload }) => {
          if (payload === "0x01") await app[emit]({ destination: BOB, payload: "0x7b7d" });
          return "reject";
        });
        whitelist.refuseUnknownInputs();
      });
      expect(await dapp.advance(ALICE, "0x01", T0)).toMatchObject({ status: "reject" });
      expect(await dapp.advance(ALICE, "0x02", T0)).toEqual(refused("INPUT_UNKNOWN"));
    },
  );

  test("when a refusal's report fails", async () => {
    const dapp = await startDapp((whitelist) => {
      whitelist.guardCall("adult", VOTE, () => {});
      whitelist.refuseUnknownInputs();
    });
    dapp.failOutput(1);
    expect(await dapp.advance(ALICE, vote(), T0)).toEqual(REJECTED);
  });
});

test("a guard takes a deroll handler's accept", async () => {
  const dapp = await startDapp((whitelist) => whitelist.guard("adult", async () => "accept" as const));
  await dapp.fromGate(attest(T0));
  expect(await dapp.advance(ALICE, "0x", T0)).toEqual(ACCEPTED);
});

test("the clock follows accepted inputs only, as a machine's would", async () => {
  const dapp = await startDapp((whitelist) => whitelist.guardCall("adult", VOTE, () => {}));
  expect(await dapp.advance(ALICE, vote(), T0 + 1)).toEqual(refused("NOT_ADMITTED"));
  expect(await dapp.advance(ALICE, "0x", T0 + 2)).toEqual(REJECTED);
  expect(dapp.whitelist.status(ALICE).asOf).toBe(T0 + 1);
});

describe("metadata", () => {
  const payload = encodeGateCall(attest(T0));

  test.each(["block_timestamp", "timestamp"])("gives the time in seconds as %s", async (field) => {
    const dapp = await startDapp();
    const send = (now: number) =>
      dapp.deliver("advance_state", { metadata: { msg_sender: GATE, [field]: now }, payload });
    expect((await send(T0 + DAY - 1)).notices).toHaveLength(1);
    expect(await send(T0 + DAY)).toEqual(refused("PROOF_EXPIRED"));
  });

  test("and payload may be in upper case", async () => {
    const dapp = await startDapp();
    const metadata = { msg_sender: GATE.toUpperCase(), block_timestamp: T0 };
    await dapp.deliver("advance_state", { metadata, payload: payload.toUpperCase() });
    expect(dapp.whitelist.isAdmitted("adult", ALICE, T0)).toBe(true);
  });

  test.each([
    { msg_sender: GATE },
    { msg_sender: GATE, block_timestamp: -1 },
    { msg_sender: GATE, block_timestamp: T0 + 0.5 },
    { msg_sender: GATE, block_timestamp: `${T0}` },
    { msg_sender: "gate", block_timestamp: T0 },
    undefined,
  ])("of %j gets the input rejected", async (metadata) => {
    const dapp = await startDapp((whitelist) => whitelist.refuseUnknownInputs());
    expect(await dapp.deliver("advance_state", { metadata, payload })).toEqual(REJECTED);
  });
});

test("a refusal's bigints are reported as decimal strings", async () => {
  const dapp = await startDapp((whitelist) => {
    whitelist.guardCall("adult", VOTE, () => ({ code: "NO", message: "No.", amount: 2n ** 64n }));
  });
  await dapp.fromGate(attest(T0));
  const { reports } = await dapp.advance(ALICE, vote(), T0);
  expect(reports).toEqual([{ code: "NO", message: "No.", amount: "18446744073709551616" }]);
});

test("a dApp that echoes its input gives a sender no notice that passes for the whitelist's", async () => {
  const dapp = await startDapp((whitelist, app) =>
    whitelist.guard("adult", async ({ payload }) => void (await app.createNotice({ payload }))),
  );
  const { notices } = await dapp.fromGate(attest(T0));
  expect(notices).toHaveLength(1);
  const forged = encodeNotice({ functionName: "Admitted", args: ["adult", BOB, 1, 2n ** 40n, false] });
  expect(await dapp.advance(ALICE, forged, T0)).toEqual(REJECTED);
  expect(await dapp.advance(ALICE, vote(), T0)).toMatchObject({ status: "accept", notices: { length: 1 } });
});
