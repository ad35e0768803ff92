import { expect, test } from "vitest";
import { ACCEPTED, startDapp, VOTE, vote } from "./dapp.fixture.js";
import { ALICE, attest, BOB, setPolicy, T0 } from "./gate.fixture.js";
import { createTestDapp } from "./testing/index.js";
import type { Whitelist } from "./types.js";

const PING = "function ping()";
const policies = { member: { validFor: 100 }, guest: {}, other: {} };
const open = (setUp: (whitelist: Whitelist) => void) =>
  createTestDapp((_, whitelist) => setUp(whitelist), { policies });

test("any policy of a list admits, and the handler gets the first that does", async () => {
  const seen: string[] = [];
  const dapp = await open((whitelist) => {
    const list = ["member", "guest"];
    whitelist.guardCall(list, PING, ({ admission }) => void seen.push(admission.policy));
    whitelist.guard(list, ({ admission }) => void seen.push(`rest ${admission.policy}`));
    whitelist.guardDeposit(list, ({ admission }) => void seen.push(`deposit ${admission.policy}`));
    whitelist.onInspect("in", () => ({ is: whitelist.isAdmitted(["member", "guest"], ALICE, dapp.now) }));
    list.push("other");
  });
  await dapp.admit(ALICE, "other");
  expect((await dapp.call(ALICE, PING, [])).refusal).toMatchObject({
    code: "NOT_ADMITTED",
    message: expect.stringContaining('"member" or "guest"'),
  });
  expect((await dapp.deposit(ALICE, { kind: "ether", amount: 1n })).vouchers).toHaveLength(1);
  expect(await dapp.inspect("in")).toEqual({ is: false });

  await dapp.admit(ALICE, "guest");
  await dapp.call(ALICE, PING, []);
  await dapp.send(ALICE, "0x01");
  await dapp.deposit(ALICE, { kind: "ether", amount: 1n });
  expect(await dapp.inspect("in")).toEqual({ is: true });
  await dapp.admit(ALICE, "member");
  await dapp.call(ALICE, PING, []);
  dapp.advanceTime(100);
  await dapp.call(ALICE, PING, []);
  expect(seen).toEqual(["guest", "rest guest", "deposit guest", "member", "guest"]);
});

test("a list's refusal is that of a ban, or else of an admission that has ended", async () => {
  const dapp = await open((whitelist) => whitelist.guardCall(["guest", "member"], PING, () => {}));
  await dapp.admit(ALICE, "member");
  dapp.advanceTime(100);
  expect((await dapp.call(ALICE, PING, [])).refusal?.code).toBe("ADMISSION_EXPIRED");
  await dapp.admit(ALICE, "guest");
  await dapp.ban(ALICE);
  expect((await dapp.call(ALICE, PING, [])).refusal?.code).toBe("BANNED");
});

test.each([[[]], [["member", undefined]]])("%j is no list of policies", async (list) => {
  await expect(open((whitelist) => whitelist.guard(list as string[], () => {}))).rejects.toThrow(TypeError);
});

test.each<(whitelist: Whitelist) => void>([
  (whitelist) => whitelist.guardCall("membr", PING, () => {}),
  (whitelist) => whitelist.guard(["guest", "membr"], () => {}),
  (whitelist) => whitelist.guardDeposit("membr", () => {}),
])("the test kit does not start a backend whose guard has a mistyped name: %#", async (setUp) => {
  await expect(open(setUp)).rejects.toMatchObject({
    code: "POLICY_UNKNOWN",
    message: expect.stringMatching(/"membr".*member, guest, other/),
  });
});

test("the test kit fails the call or the inspect that asks about a mistyped name", async () => {
  const dapp = await open((whitelist) => {
    whitelist.openCall(PING, ({ sender, now }) => void whitelist.isAdmitted("membr", sender, now));
    whitelist.onInspect("people", () => whitelist.nullifiersAt("gest", ALICE));
  });
  await expect(dapp.call(ALICE, PING, [])).rejects.toThrow('"membr"');
  await expect(dapp.inspect("people")).rejects.toThrow('"gest"');
  await dapp.setPolicy("membr");
  expect((await dapp.call(ALICE, PING, [])).status).toBe("accept");
});

test("a running backend lists its guards' unknown names, and logs one that it is asked about", async () => {
  const dapp = await startDapp((whitelist) => whitelist.guardCall(["later", "adult"], VOTE, () => {}));
  expect(await dapp.inspect("policies")).toMatchObject([{ unknownPolicies: ["later"] }]);
  await dapp.fromGate(attest(T0));
  expect(await dapp.advance(ALICE, vote(), T0)).toEqual(ACCEPTED);
  expect((await dapp.advance(BOB, vote(), T0)).reports).toMatchObject([{ code: "NOT_ADMITTED" }]);

  expect(dapp.whitelist.isAdmitted("adlut", ALICE, T0)).toBe(false);
  expect(dapp.errorLog.mock.calls).toEqual([[expect.stringMatching(/"adlut".*has: adult\./)]]);
  await dapp.fromGate(setPolicy("later"));
  expect((await dapp.inspect("policies"))[0]).not.toHaveProperty("unknownPolicies");
});
