import { createApp } from "@deroll/app";
import { noticesAbi, publicInputsAbi } from "@veilgate/protocol";
import { decodeFunctionData, encodeFunctionData, type Hex, zeroAddress } from "viem";
import { describe, expect, test, vi } from "vitest";
import { ACCEPTED, REJECTED, refused, startDapp, VOTE, vote } from "./dapp.fixture.js";
import {
  ALICE,
  attest,
  attestBatch,
  BOB,
  DAY,
  encodeGateCall,
  evict,
  GATE,
  onAddress,
  oneOfEachCall,
  onPolicy,
  SIGNER,
  setPolicy,
  T0,
  voidPasses,
} from "./gate.fixture.js";
import type { GateCall } from "./rules/gate-calls.js";
import type { GuardedInput } from "./types.js";
import { createWhitelist } from "./whitelist.js";

const checkAlice = encodeFunctionData({ abi: publicInputsAbi, args: [ALICE] });
const withByte = (payload: Hex, index: number, byte: string) =>
  payload.slice(0, 2 + 2 * index) + byte + payload.slice(4 + 2 * index);

describe("the gate's inputs", () => {
  test("emit one notice for each change", async () => {
    const dapp = await startDapp();
    async function notices(call: GateCall): Promise<unknown[][]> {
      const outcome = await dapp.fromGate(call);
      expect(outcome).toMatchObject({ status: "accept", reports: [] });
      return outcome.notices
        .map((data) => decodeFunctionData({ abi: noticesAbi, data }))
        .map(({ functionName, args }) => [functionName, ...args]);
    }
    const at = BigInt(T0);
    const day = BigInt(DAY);

    expect(await notices(setPolicy("résident", 3, 60))).toEqual([["PolicySet", "résident", 3, 60]]);
    expect(await notices(attest(T0 - 5))).toEqual([["Admitted", "adult", ALICE, 1, at - 5n + day, false]]);
    expect(await notices(onPolicy("grant"))).toEqual([["Admitted", "adult", ALICE, 1, at + day, true]]);
    expect(await notices(onAddress("addToWhiteList", BOB))).toEqual([
      ["Admitted", "adult", BOB, 1, at + day, true],
      ["Admitted", "résident", BOB, 3, at + 60n, true],
    ]);
    expect(await notices(onPolicy("revoke"))).toEqual([["Revoked", "adult", ALICE, at]]);
    expect(await notices(onAddress("revokeAll"))).toEqual([["RevokedAll", ALICE, at]]);
    expect(await notices(onAddress("ban"))).toEqual([["Banned", ALICE, at]]);
    expect(await notices(onAddress("unban"))).toEqual([["Unbanned", ALICE, at]]);
    expect(await notices(evict())).toEqual([["Evicted", "adult", 1, at]]);
    expect(await notices(evict("adult", T0 + DAY))).toEqual([["Evicted", "adult", 1, at + day]]);
    expect(await notices(voidPasses(T0))).toEqual([["PassesVoided", "adult", ALICE, SIGNER, at]]);
    expect(await dapp.fromGate(attest(T0))).toEqual(refused("PROOF_BEFORE_REVOCATION"));
  });

  test("give each pass of a batch its own notice, or a report that names it", async () => {
    const dapp = await startDapp();
    const { status, notices, reports } = await dapp.fromGate(
      attestBatch([{}, {}, { user: GATE, provedAt: T0 - DAY }, { user: BOB, expiresAt: T0 + 60 }]),
    );
    expect(status).toBe("accept");
    expect(notices.map((data) => decodeFunctionData({ abi: noticesAbi, data }).args)).toEqual([
      ["adult", ALICE, 1, BigInt(T0 + DAY), false],
      ["adult", BOB, 1, BigInt(T0 + 60), false],
    ]);
    expect(reports).toMatchObject([
      { code: "PROOF_ALREADY_USED", policy: "adult", user: ALICE, position: 1 },
      { code: "PROOF_EXPIRED", policy: "adult", user: GATE, position: 2 },
    ]);
  });

  test.each(oneOfEachCall)("$functionName counts only from the gate, and only whole", async (call) => {
    const dapp = await startDapp();
    const payload = encodeGateCall(call);
    expect(await dapp.advance(ALICE, payload, T0)).toEqual(refused("SENDER_NOT_GATE"));
    for (const broken of [payload.slice(0, 10), payload.slice(0, -2), `${payload}00`]) {
      expect(await dapp.advance(GATE, broken, T0)).toEqual(refused("INPUT_MALFORMED"));
    }
    expect((await dapp.advance(GATE, payload, T0)).notices).toHaveLength(1);
  });

  test.each([
    ["an address with dirty padding", withByte(encodeGateCall(onAddress("ban")), 4, "01")],
    ["a uint32 over its range", withByte(encodeGateCall(setPolicy("a")), 63, "01")],
    ["a name that isn't UTF-8", withByte(encodeGateCall(setPolicy("a")), 196, "ff")],
    ["a name with dirty padding", withByte(encodeGateCall(setPolicy("a")), 197, "01")],
    ["a length past the end", withByte(encodeGateCall(setPolicy("a")), 164, "ff")],
  ])("are malformed with %s", async (_, payload) => {
    const dapp = await startDapp();
    expect(await dapp.advance(GATE, payload, T0)).toEqual(refused("INPUT_MALFORMED"));
  });

  test.each([1, 2])("change nothing if notice %i of 2 fails", async (nth) => {
    const dapp = await startDapp((whitelist) => whitelist.refuseUnknownInputs());
    await dapp.fromGate(setPolicy("resident"));
    dapp.failOutput(nth);
    expect(await dapp.fromGate(onAddress("addToWhiteList"))).toMatchObject({ status: "reject", reports: [] });
    expect(dapp.whitelist.status(ALICE).admissions).toEqual([]);
  });

  test("leave no disclosed value in a refusal or the log", async () => {
    const dapp = await startDapp();
    const call = attest(T0, { disclosed: [{ field: "birthday", value: 19960424n }] });
    const malformed = await dapp.advance(GATE, encodeGateCall(call).slice(0, -2), T0);
    dapp.failOutput(1);
    expect(await dapp.fromGate(call)).toEqual(REJECTED);
    const seen = JSON.stringify(malformed) + dapp.errorLog.mock.calls.join();
    expect(seen).not.toMatch(new RegExp(`19960424|${(19960424).toString(16)}`));
  });
});

test("checkWhiteList tells anyone the status at the input's time", async () => {
  const dapp = await startDapp();
  await dapp.fromGate(onPolicy("grant"));
  const admissions = [{ policy: "adult", revision: 1, expiresAt: T0 + DAY, source: "grant" }];
  expect(await dapp.advance(BOB, checkAlice, T0 + 1)).toEqual({
    ...ACCEPTED,
    reports: [{ address: ALICE, admissions, ended: [], banned: false, asOf: T0 + 1 }],
  });
  expect((await dapp.advance(BOB, checkAlice, T0 + DAY)).reports).toMatchObject([{ admissions: [] }]);
  expect(await dapp.advance(BOB, `${checkAlice}00`, T0 + DAY)).toEqual(refused("INPUT_MALFORMED"));
});

describe.each(["guardCall", "guard"] as const)("%s", (method) => {
  async function startGuarded(policy = "adult") {
    const handler = vi.fn<(input: GuardedInput) => void>();
    const dapp = await startDapp((whitelist) =>
      method === "guard" ? whitelist.guard(policy, handler) : whitelist.guardCall(policy, VOTE, handler),
    );
    return { ...dapp, handler };
  }

  test("runs the handler only for a sender who is admitted at the input's time", async () => {
    const dapp = await startGuarded();
    expect(await dapp.advance(ALICE, vote(), T0)).toEqual(refused("NOT_ADMITTED"));
    await dapp.fromGate(attest(T0));
    expect(await dapp.advance(BOB, vote(), T0)).toEqual(refused("NOT_ADMITTED"));
    expect(await dapp.advance(GATE, vote(), T0)).toEqual(refused("NOT_ADMITTED"));
    expect(await dapp.advance(ALICE, vote(), T0 + DAY - 1)).toEqual(ACCEPTED);
    expect(await dapp.advance(ALICE, vote(), T0 + DAY)).toEqual(refused("ADMISSION_EXPIRED"));
    expect(dapp.handler.mock.calls).toMatchObject([
      [{ sender: ALICE, now: T0 + DAY - 1, payload: vote(), admission: { userId: "42" } }],
    ]);
  });

  test("refuses everyone while its policy is not set", async () => {
    const dapp = await startGuarded("resident");
    await dapp.fromGate(onAddress("addToWhiteList"));
    expect(await dapp.advance(ALICE, vote(), T0)).toEqual(refused("POLICY_UNKNOWN"));
    expect(dapp.handler).not.toHaveBeenCalled();
  });

  test("gives the handler an admission that it can't alter", async () => {
    const dapp = await startGuarded();
    await dapp.fromGate(attest(T0));
    await dapp.advance(ALICE, vote(), T0);
    const { admission } = dapp.handler.mock.lastCall?.[0] ?? expect.unreachable();
    expect(() => Object.assign(admission, { expiresAt: Infinity })).toThrow(TypeError);
    expect(() => Object.assign(admission.disclosed ?? {}, { age: "1" })).toThrow(TypeError);
  });
});

test("guardCall decodes its own function, and leaves the rest to later handlers", async () => {
  const votes: [number, string][] = [];
  const dapp = await startDapp((whitelist) => {
    whitelist.guardCall("adult", VOTE, ({ args: [choice, reason] }) => void votes.push([choice, reason]));
    whitelist.guardCall("adult", "function abstain()", () => ({ code: "TOO_LATE", message: "It's over." }));
  });
  await dapp.fromGate(attest(T0));
  const abstain = encodeFunctionData({
    abi: [{ type: "function", name: "abstain", inputs: [], outputs: [], stateMutability: "nonpayable" }],
  });

  expect(await dapp.advance(ALICE, vote(255, "sí"), T0)).toEqual(ACCEPTED);
  expect(await dapp.advance(ALICE, withByte(vote(0), 34, "01"), T0)).toEqual(refused("INPUT_MALFORMED"));
  expect(await dapp.advance(ALICE, abstain, T0)).toEqual(refused("TOO_LATE"));
  expect(await dapp.advance(ALICE, `${abstain}00`, T0)).toEqual(refused("INPUT_MALFORMED"));
  expect(await dapp.advance(ALICE, "0x12345678", T0)).toEqual(REJECTED);
  expect(votes).toEqual([[255, "sí"]]);
});

test("isAdmitted and status judge any address, in any letter case", async () => {
  const { whitelist, fromGate } = await startDapp();
  await fromGate(attest(T0));
  const alice = ALICE.toLowerCase() as Hex;
  expect(whitelist.isAdmitted("adult", alice, T0 + DAY - 1)).toBe(true);
  expect(whitelist.isAdmitted("adult", alice, T0 + DAY)).toBe(false);
  expect(whitelist.isAdmitted("adult", BOB, T0)).toBe(false);
  expect(whitelist.status(alice)).toMatchObject({ address: ALICE, admissions: [{}], asOf: T0 });
  expect(whitelist.status(alice, T0 + DAY).admissions).toEqual([]);
});

test("isAdmitted and status refuse a time before the latest input, since there is no history", async () => {
  const asked = [];
  const dapp = await startDapp((whitelist) =>
    whitelist.guardCall("adult", VOTE, ({ now }) => {
      asked.push(whitelist.isAdmitted("adult", ALICE, now), whitelist.status(ALICE).asOf);
      whitelist.isAdmitted("adult", ALICE, now - 1);
    }),
  );
  await dapp.fromGate(attest(T0));
  const inPast = expect.objectContaining({ code: "TIME_IN_PAST" });
  for (const time of [T0 - 1, Number.NaN, undefined]) {
    expect(() => dapp.whitelist.isAdmitted("adult", ALICE, time)).toThrow(inPast);
  }
  expect(() => dapp.whitelist.status(ALICE, T0 - 1)).toThrow(inPast);
  expect(await dapp.advance(ALICE, vote(), T0 + 5)).toEqual(REJECTED);
  expect([asked, dapp.errorLog.mock.lastCall]).toEqual([[true, T0 + 5], [inPast]]);
  expect(dapp.whitelist.isAdmitted("adult", "nobody", T0)).toBe(false);
});

describe("setting up", () => {
  const newApp = () => createApp({ url: "http://127.0.0.1" });

  test.each(["", "0x1234", `${GATE}0`, zeroAddress])("refuses the gate %j", (gate) => {
    expect(() => createWhitelist(newApp(), { gate: gate as Hex })).toThrow(
      expect.objectContaining({ code: "SETTING_INVALID", field: "gate" }),
    );
  });

  test.each(["addAdvanceHandler", "addInspectHandler"])("refuses an app on which %s came first", (add) => {
    const app = newApp();
    app[add](async () => "accept");
    expect(() => createWhitelist(app, { gate: GATE })).toThrow(/before adding any/);
  });

  test("refuses a handler that an earlier guard leaves no input", () => {
    const app = newApp();
    const whitelist = createWhitelist(app, { gate: GATE });
    whitelist.guard("adult", () => {});
    expect(() => whitelist.guardCall("adult", VOTE, () => {})).toThrow(/never run/);
    expect(() => whitelist.guard("resident", () => {})).toThrow(/never run/);
    app.addAdvanceHandler(async () => "accept");
    whitelist.guardDeposit("adult", () => {});
    expect(() => app.addAdvanceHandler(async () => "accept")).toThrow(/never run/);
  });

  test.each([
    [VOTE, /already has a handler/],
    ["function ban(address troll)", /already has a handler/],
    ["event Voted(uint8 choice)", /Expected a signature/],
  ])("refuses to guard %s, which could never run", (signature, message) => {
    const whitelist = createWhitelist(newApp(), { gate: GATE });
    whitelist.guardCall("adult", VOTE, () => {});
    expect(() => whitelist.guardCall("adult", signature, () => {})).toThrow(message);
  });
});
