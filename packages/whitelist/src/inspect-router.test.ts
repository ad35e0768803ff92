import { createRouter } from "@deroll/router";
import { stringToHex } from "viem";
import { expect, test } from "vitest";
import { refused, startDapp } from "./dapp.fixture.js";
import { ALICE, attest, BOB, DAY, GATE, setPolicy, T0 } from "./gate.fixture.js";

test.each(["policies", "/policies", " /policies\r\n"])("%j lists the policies", async (query) => {
  const dapp = await startDapp();
  await dapp.fromGate(setPolicy("__proto__", 1, 60));
  await dapp.fromGate(setPolicy("adult", 2));
  const policies = [
    { name: "adult", revision: 2, validFor: DAY },
    { name: "__proto__", revision: 1, validFor: 60 },
  ];
  expect(await dapp.inspect(query)).toEqual([{ version: 2, gate: GATE, policies, maxBytes: 64 * 2 ** 20 }]);
});

test.each([ALICE, ALICE.toLowerCase(), ALICE.toUpperCase()])("whitelist/%s gives a status", async (user) => {
  const dapp = await startDapp();
  await dapp.fromGate(attest(T0), T0 + 7);
  const admission = { policy: "adult", revision: 1, expiresAt: T0 + DAY, source: "proof" };
  const admissions = [{ ...admission, provedAt: T0, userId: "42", disclosed: {} }];
  expect(await dapp.inspect(`whitelist/${user}`)).toEqual([
    { address: ALICE, admissions, ended: [], banned: false, asOf: T0 + 7 },
  ]);
});

test("admitted/<policy> counts the admissions that are live at the last input", async () => {
  const dapp = await startDapp();
  for (const call of [
    setPolicy("other"),
    attest(T0, { policy: "other" }),
    attest(T0),
    attest(T0 - 10, { user: BOB }),
  ]) {
    await dapp.fromGate(call);
  }
  expect(await dapp.inspect("admitted/adult")).toEqual([{ policy: "adult", count: 2, earlier: 0 }]);
  await dapp.fromGate(setPolicy("adult", 2), T0 + DAY - 10);
  expect(await dapp.inspect("admitted/adult")).toEqual([{ policy: "adult", count: 1, earlier: 1 }]);
  expect(await dapp.inspect("admitted/nobody")).toEqual(refused("POLICY_UNKNOWN").reports);
});

test("the payload's hex may be in upper case", async () => {
  const dapp = await startDapp();
  const { reports } = await dapp.deliver("inspect_state", { payload: stringToHex("policies").toUpperCase() });
  expect(reports).toMatchObject([{ gate: GATE }]);
});

test.each([
  ["", "INSPECT_UNKNOWN"],
  ["__proto__", "INSPECT_UNKNOWN"],
  ["policies/adult", "INSPECT_UNKNOWN"],
  [`whitelists/${ALICE}`, "INSPECT_UNKNOWN"],
  ["whitelist", "ADDRESS_INVALID"],
  [`whitelist/${ALICE.slice(0, -1)}`, "ADDRESS_INVALID"],
  [`whitelist/${ALICE}0`, "ADDRESS_INVALID"],
])("%j is answered with %s", async (query, code) => {
  const dapp = await startDapp();
  expect(await dapp.inspect(query)).toEqual(refused(code).reports);
});

test("a dApp's routes give exactly one report, whatever they do", async () => {
  const dapp = await startDapp((whitelist) => {
    whitelist.onInspect("echo", async (argument) => (argument === "pass" ? undefined : { argument }));
    whitelist.onInspect("unwritable", () => ({ toJSON: () => JSON.parse("{") }));
    whitelist.onInspect("bigint", () => ({ amount: 1n }));
    whitelist.onInspect("throw", () => {
      throw new Error("a bug in the dApp");
    });
  });
  expect(await dapp.inspect("echo")).toEqual([{ argument: "" }]);
  expect(await dapp.inspect("/echo/a/B")).toEqual([{ argument: "a/B" }]);
  expect(await dapp.inspect("echo/pass")).toEqual(refused("INSPECT_UNKNOWN").reports);
  expect(await dapp.inspect("bigint")).toEqual([{ amount: "1" }]);
  expect(await dapp.inspect("unwritable")).toEqual(refused("INSPECT_FAILED").reports);
  expect(await dapp.inspect("throw")).toEqual(refused("INSPECT_FAILED").reports);
  expect(dapp.errorLog).toHaveBeenCalledTimes(2);
});

test("a plain deroll handler gets the queries that no route knows, and its report is the only one", async () => {
  const dapp = await startDapp((_, app) =>
    app.addInspectHandler(async ({ payload }) => {
      if (payload !== stringToHex("other")) await app.createReport({ payload: stringToHex("{}") });
    }),
  );
  expect(await dapp.inspect("mine")).toEqual([{}]);
  expect(await dapp.inspect("other")).toEqual(refused("INSPECT_UNKNOWN").reports);
  expect(await dapp.inspect("policies")).toMatchObject([{ gate: GATE }]);
});

test("the answers of deroll's own router come alone, beside the whitelist's", async () => {
  const dapp = await startDapp((_, app) => {
    const router = createRouter({ app });
    router.add<{ name: string }>("hello/:name", ({ params }) => JSON.stringify({ hello: params.name }));
    router.add("policies/terms", () => JSON.stringify({ terms: "ours" }));
    router.add("broken", () => JSON.parse("{"));
    app.addInspectHandler(router.handler);
  });
  expect(await dapp.inspect("hello/Zo%C3%AB")).toEqual([{ hello: "Zoë" }]);
  expect(await dapp.inspect("policies/terms")).toEqual([{ terms: "ours" }]);
  expect(await dapp.inspect("policies")).toMatchObject([{ gate: GATE }]);
  expect(await dapp.inspect("broken")).toEqual(refused("INSPECT_FAILED").reports);
  expect(await dapp.inspect("goodbye")).toEqual(refused("INSPECT_UNKNOWN").reports);
});

test.each(["whitelist", "", "a/b", "a b"])("a route can't be named %j", async (name) => {
  const { whitelist } = await startDapp();
  expect(() => whitelist.onInspect(name, () => ({}))).toThrow(TypeError);
});
