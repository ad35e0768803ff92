import { type Address, toHex } from "viem";
import { beforeEach, expect, test } from "vitest";
import { ALICE, attest, BOB, DAY, GATE, onAddress, onPolicy, setPolicy, T0 } from "./gate.fixture.js";
import { access, ledger, reset, send } from "./ledger.fixture.js";
import { createWhitelist } from "./whitelist.js";

const MAX_BYTES = 10_000;
const name = { field: "name", value: 1n };
const alice = (at: number, more = {}) => send(attest(at, { nullifier: 1n, disclosed: [name], ...more }));
let admitted: number;

beforeEach(() => {
  reset(MAX_BYTES);
  send({ functionName: "setOnePerPersonPolicy", args: ["adult", 1, DAY] });
  send(setPolicy("resident"));
  alice(T0);
  const newcomer = (id: number) =>
    attest(T0, { user: toHex(id, { size: 20 }) as Address, nullifier: BigInt(id) });
  for (admitted = 1; admitted < 1000 && send(newcomer(admitted + 1)) === "ok"; ) admitted++;
});

test("it fills to its limit, at under 300 bytes an admission", () => {
  expect(ledger.bytes).toBeGreaterThanOrEqual(MAX_BYTES);
  expect(ledger.bytes).toBeLessThan(MAX_BYTES + 300);
  expect(ledger.bytes / admitted).toBeLessThan(300);
});

test("then it refuses whatever would take more memory", () => {
  const { bytes } = ledger;
  const answers = [
    send(attest(T0, { user: BOB, nullifier: 5000n })),
    alice(T0 + 1, { nullifier: 5000n }),
    alice(T0 + 1, { policy: "resident" }),
    alice(T0 + 1, { disclosed: [name, { field: "city", value: 2n }] }),
    send(onAddress("addToWhiteList")),
    send(onPolicy("grant", "adult", BOB)),
    send(onPolicy("revoke", "resident")),
    ...["revokeAll", "ban", "unban"].map((call) => send(onAddress(call, BOB))),
  ];
  expect([answers, ledger.bytes]).toEqual([Array(answers.length).fill("WHITELIST_FULL"), bytes]);
});

test("and still renews, revokes and bans those whom it has", () => {
  const { bytes } = ledger;
  expect([alice(T0 + 1), send(onPolicy("grant")), access()]).toEqual(["ok", "ok", "ok"]);
  expect([send(onPolicy("revoke")), access()]).toEqual(["ok", "ADMISSION_REVOKED"]);
  expect([send(onAddress("ban", ALICE)), access(), send(setPolicy("adult", 2)), ledger.bytes]).toEqual([
    "ok",
    "BANNED",
    "ok",
    bytes,
  ]);
});

test.each([0, -1, 1.5, Number.NaN, "64"])("the limit %j is refused", (maxBytes) => {
  expect(() => createWhitelist({}, { gate: GATE, maxBytes })).toThrow(/maxBytes must/);
});
