import { pad, parseEther, toHex } from "viem";
import { expect, onTestFinished, test, vi } from "vitest";
import { createTestDapp, testAddress } from "./index.js";

const ADD = "function add(uint8 amount)";
const [ada, bob, token] = ["ada", "bob", "token"].map(testAddress);

function addCounter(app, whitelist) {
  let total = 0;
  whitelist.guardCall("adult", ADD, async ({ args: [amount], admission }) => {
    total += amount;
    await app.createNotice({ payload: amount === 7 ? "seven" : "0x01" });
    if (amount === 13) throw new Error("unlucky");
    if (admission.disclosed.country === "840") return { code: "ABROAD", message: "Not there." };
  });
  whitelist.onInspect("total", () => ({ total }));
  whitelist.refuseUnknownInputs();
}

const start = (policy = {}) => createTestDapp(addCounter, { policies: { adult: policy } });
const codeOf = async (dapp, sender) => (await dapp.call(sender, ADD, [1])).refusal?.code;

test("a handler can give a higher cap for one alternative, and nobody is admitted with none", async () => {
  const capped = (_, whitelist) =>
    whitelist.guardCall("adult", ADD, ({ args: [amount], admission }) =>
      amount > (admission.proved.includes("business") ? 100 : 10)
        ? { code: "CAP", message: "Less." }
        : undefined,
    );
  const adult = { anyOf: [["person", "business"]], optional: ["resident"] };
  const dapp = await createTestDapp(capped, { policies: { adult } });
  await expect(dapp.admit(ada, "adult", { proved: ["resident"] })).rejects.toThrow(/one of person, business/);
  await expect(dapp.admit(ada, "adult", { proved: ["busines"] })).rejects.toThrow(/names no busines/);
  await dapp.admit(ada, "adult", { proved: ["person", "resident"] });
  await dapp.admit(bob, "adult", { proved: ["business"] });
  expect((await dapp.call(ada, ADD, [50])).refusal?.code).toBe("CAP");
  expect((await dapp.call(bob, ADD, [50])).refusal).toBeUndefined();
});

test("admission, expiry, revocation and bans follow the rule book", async () => {
  const dapp = await start({ validFor: 1000 });
  expect(await codeOf(dapp, ada)).toBe("NOT_ADMITTED");
  await dapp.admit(ada, "adult");
  dapp.advanceTime(999);
  expect(await dapp.call(ada, ADD, [2])).toMatchObject({ refusal: undefined, notices: ["0x01"] });
  dapp.advanceTime(1);
  expect(await codeOf(dapp, ada)).toBe("ADMISSION_EXPIRED");

  await dapp.admit(ada, "adult");
  await dapp.revoke(ada, "adult");
  await expect(dapp.admit(ada, "adult")).rejects.toThrow(/PROOF_BEFORE_REVOCATION.*300 seconds/);
  await dapp.ban(ada);
  expect(await codeOf(dapp, ada)).toBe("BANNED");
  await dapp.unban(ada);
  dapp.advanceTime(301);
  await dapp.admit(ada, "adult", { disclosed: { country: 840n } });
  expect(await codeOf(dapp, ada)).toBe("ABROAD");
  await dapp.revoke(ada);
  expect(await codeOf(dapp, ada)).toBe("ADMISSION_REVOKED");

  await expect(dapp.admit(bob, "adlut")).rejects.toThrow("POLICY_UNKNOWN");
  expect(() => dapp.advanceTime(-1)).toThrow("whole seconds");
});

test("a snapshot that the environment names for a build is ignored", async () => {
  vi.stubEnv("VEILGATE_SNAPSHOT", "snapshots/sepolia.snapshot");
  onTestFinished(() => void vi.unstubAllEnvs());
  expect(await codeOf(await start(), ada)).toBe("NOT_ADMITTED");
});

test("addresses are different people unless they share a nullifier", async () => {
  const dapp = await start({ onePerPerson: true });
  await dapp.admit(ada, "adult");
  await dapp.admit(bob, "adult", { nullifier: 5n });
  await expect(dapp.admit(token, "adult", { nullifier: 5n })).rejects.toThrow("NULLIFIER_IN_USE");
});

test.each([
  [13, /unlucky/],
  [7, /whole bytes in hex/],
])("a rejected input (%i) leaves no output and no state", async (amount, reason) => {
  const dapp = await start();
  await dapp.admit(ada, "adult");
  await dapp.call(ada, ADD, [2]);
  expect(await dapp.call(ada, ADD, [amount])).toMatchObject({
    status: "reject",
    notices: [],
    error: { message: expect.stringMatching(reason) },
  });
  expect(await dapp.inspect("total")).toEqual({ total: 2 });
});

test("a deposit whose handler credits it and then throws is neither credited nor refunded", async () => {
  const dapp = await createTestDapp(
    (_app, whitelist) => {
      let total = 0n;
      whitelist.guardDeposit("adult", ({ deposit }) => {
        total += deposit.amount;
        throw new Error("a bug in the dApp");
      });
      whitelist.onInspect("total", () => ({ total }));
    },
    { policies: { adult: {} } },
  );
  await dapp.admit(ada, "adult");
  expect(await dapp.deposit(ada, { kind: "ether", amount: 100n })).toMatchObject({
    status: "reject",
    vouchers: [],
  });
  expect(await dapp.inspect("total")).toEqual({ total: "0" });
});

test.each([
  { kind: "ether", amount: 7n },
  { kind: "erc20", token, amount: 7n },
  { kind: "erc721", token, tokenId: 7n },
  { kind: "erc1155", token, tokenIds: [7n], amounts: [3n] },
  { kind: "erc1155", token, tokenIds: [7n, 8n], amounts: [3n, 4n] },
])("a deposit of $kind reaches its handler, or goes back", async (asset) => {
  const seen = [];
  const dapp = await createTestDapp(
    (_app, whitelist) => whitelist.guardDeposit("adult", ({ deposit }) => void seen.push(deposit)),
    { policies: { adult: {} } },
  );
  const refund = asset.token ? { destination: token } : { destination: ada, value: pad("0x07") };
  expect(await dapp.deposit(ada, asset)).toMatchObject({
    refusal: { code: "NOT_ADMITTED" },
    vouchers: [refund],
  });
  await dapp.admit(ada, "adult");
  expect((await dapp.deposit(ada, { ...asset, execLayerData: "0xbeef" })).vouchers).toEqual([]);
  expect(seen).toMatchObject([{ ...asset, depositor: ada, execLayerData: "0xbeef" }]);
});

test.each([
  [{ value: toHex(parseEther("1")) }, /1 to 32 whole bytes/],
  [{ value: "0x" }, /1 to 32 whole bytes/],
  [{ value: `0x${"00".repeat(33)}` }, /1 to 32 whole bytes/],
  [{ value: 1n }, /1 to 32 whole bytes/],
  [{ value: "0x00" }, undefined],
  [{ value: pad("0x01") }, undefined],
  [{ payload: `0x${"00".repeat(2 ** 21 - 160)}` }, undefined],
  [{ payload: `0x${"00".repeat(2 ** 21 - 159)}` }, /at most 2096992/],
])("voucher %# is taken only if a machine's server takes it", async (change, refusal) => {
  const voucher = { destination: bob, payload: "0x", ...change };
  const dapp = await createTestDapp(
    (app, whitelist) => whitelist.openCall(ADD, async () => void (await app.createVoucher(voucher))),
    { policies: {} },
  );
  const { status, error } = await dapp.call(ada, ADD, [1]);
  expect([status, error?.message]).toEqual(
    refusal ? ["reject", expect.stringMatching(refusal)] : ["accept", undefined],
  );
});

test("an input that the InputBox would refuse is not delivered", async () => {
  const dapp = await start();
  expect((await dapp.send(ada, `0x${"00".repeat(65_216)}`)).status).toBe("accept");
  await expect(dapp.send(ada, `0x${"00".repeat(65_217)}`)).rejects.toThrow(/at most 65216 fit/);
});

test("a changed policy keeps its admissions until they are evicted, at once or after a grace period", async () => {
  const dapp = await start({ validFor: 1000, onePerPerson: true });
  await dapp.admit(ada, "adult");
  await expect(dapp.evict("adult")).rejects.toThrow('Call setPolicy("adult") first');
  await dapp.setPolicy("adult", { validFor: 5000 });
  expect((await dapp.inspect("policies")).policies).toMatchObject([
    { revision: 2, validFor: 5000, onePerPerson: true },
  ]);
  await dapp.admit(bob, "adult");
  await expect(dapp.evict("adult", { grace: 0.5 })).rejects.toThrow("whole seconds");
  await dapp.evict("adult", { grace: 100 });
  dapp.advanceTime(99);
  expect(await codeOf(dapp, ada)).toBeUndefined();
  dapp.advanceTime(1);
  expect([await codeOf(dapp, ada), await codeOf(dapp, bob)]).toEqual(["ADMISSION_REVOKED", undefined]);

  await dapp.setPolicy("adult");
  await dapp.evict("adult");
  expect(await codeOf(dapp, bob)).toBe("ADMISSION_REVOKED");
  await expect(dapp.evict("minor")).rejects.toThrow("POLICY_UNKNOWN");
});

test("a grant admits under one policy or under all, and never a banned address", async () => {
  const dapp = await start();
  await dapp.setPolicy("guest");
  await dapp.grant(ada, "guest");
  expect(await codeOf(dapp, ada)).toBe("NOT_ADMITTED");
  await dapp.grant(ada);
  expect(await codeOf(dapp, ada)).toBeUndefined();
  await dapp.ban(bob);
  await expect(dapp.grant(bob)).rejects.toThrow("BANNED");
});
