import { type Address, getAddress, toHex } from "viem";
import { beforeEach, describe, expect, test } from "vitest";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  evict,
  GATE,
  onAddress,
  onPolicy,
  SIGNER,
  setPolicy,
  setUniquePolicy,
  T0,
  voidPasses,
} from "../gate.fixture.js";
import { createWhitelist } from "../whitelist.js";
import { MAX_ADDRESSES_PER_PERSON } from "./attest.js";
import { access, ledger, reset, send } from "./ledger.fixture.js";

const MAX_BYTES = 16_000;
const RESERVE = MAX_BYTES / 16;
const name = { field: "name", value: 1n };
const numbered = (id: number): Address => getAddress(toHex(id, { size: 20 }));

/** Sends `callFor` 1, 2 and so on until the whitelist is full, and says how many it took. */
function fill(callFor: (id: number) => object, now = T0): number {
  for (let id = 1; id < 1000; id++) {
    const answer = send(callFor(id), now);
    if (answer === "WHITELIST_FULL") return id - 1;
    expect(answer).toBe("ok");
  }
  throw new Error("It never filled.");
}

describe("a whitelist that is full of live admissions", () => {
  const alice = (at: number, more = {}) =>
    send(attest(at, { nullifier: 1000n, signer: SIGNER, disclosed: [name], ...more }));
  let admitted: number;

  beforeEach(() => {
    reset(MAX_BYTES);
    send(setUniquePolicy());
    send(setPolicy("resident"));
    alice(T0);
    admitted = 1 + fill((id) => attest(T0, { user: numbered(id), nullifier: BigInt(id) }));
  });

  test("has filled to its limit less the reserve, at under 300 bytes an admission", () => {
    expect(ledger.bytes).toBeGreaterThanOrEqual(MAX_BYTES - RESERVE);
    expect(ledger.bytes).toBeLessThan(MAX_BYTES - RESERVE + 300);
    expect(ledger.bytes / admitted).toBeLessThan(300);
  });

  test("refuses an admission that would take more memory", () => {
    const { bytes } = ledger;
    const answers = [
      send(attest(T0, { user: BOB, nullifier: 5000n })),
      alice(T0 + 1, { nullifier: 5000n }),
      alice(T0 + 1, { policy: "resident" }),
      alice(T0 + 1, { disclosed: [name, { field: "city", value: 2n }] }),
      send(onAddress("addToWhiteList")),
      send(onPolicy("grant", "adult", BOB)),
    ];
    expect([answers, ledger.bytes]).toEqual([Array(answers.length).fill("WHITELIST_FULL"), bytes]);
  });

  test("still renews those whom it has", () => {
    const { bytes } = ledger;
    expect([alice(T0 + 1), send(onPolicy("grant")), access(), ledger.bytes]).toEqual([
      "ok",
      "ok",
      "ok",
      bytes,
    ]);
  });

  test("still bans and revokes addresses that it has never seen", () => {
    const calls = [onAddress("ban", BOB), onAddress("revokeAll", GATE), onPolicy("revoke", "adult", SIGNER)];
    expect([...calls.map((call) => send(call)), access(T0, "adult", BOB)]).toEqual([
      "ok",
      "ok",
      "ok",
      "BANNED",
    ]);
  });

  test("keeps room for bans from a pass key, and ends what it holds even when that room is gone", () => {
    expect(fill((id) => voidPasses(T0, numbered(1000 + id)))).toBeGreaterThan(5);
    expect(fill((id) => onAddress("ban", numbered(2000 + id)))).toBeGreaterThan(5);
    expect(ledger.bytes).toBeLessThan(MAX_BYTES + 400);
    expect([send(voidPasses(T0)), access()]).toEqual(["ok", "ADMISSION_REVOKED"]);
    expect([send(onAddress("ban", ALICE)), access()]).toEqual(["ok", "BANNED"]);
  });

  test("keeps bans and the ties of nullifiers when it drops the rest", () => {
    send(onAddress("ban", BOB));
    const now = T0 + 3650 * DAY;
    const prove = (user: Address, nullifier: bigint) => send(attest(now, { user, nullifier }), now);
    expect([prove(GATE, 5000n), access(now)]).toEqual(["ok", "NOT_ADMITTED"]);
    send(onAddress("ban", ALICE), now);
    expect([prove(BOB, 5001n), prove(SIGNER, 1000n)]).toEqual(["BANNED", "BANNED"]);
  });
});

describe("a whitelist that one identity has filled", () => {
  const fillAt = (now: number, from: number, revision = 1) =>
    fill((id) => attest(now, { user: numbered(from + id), revision, disclosed: [name] }), now);

  beforeEach(() => {
    reset(MAX_BYTES);
    send(setPolicy("adult", 1, 10 * DAY));
  });

  test("has all its room again once those admissions have expired, and not before", () => {
    const count = fillAt(T0, 0);
    expect(fillAt(T0 + 10 * DAY - 1, 1000)).toBe(0);
    expect(fillAt(T0 + 10 * DAY, 1000)).toBe(count);
  });

  test("has it a day after an eviction, and takes fresh proofs all along", () => {
    const count = fillAt(T0, 0);
    send(setPolicy("adult", 2, 10 * DAY));
    send(evict());
    expect(send(attest(T0 + 1, { user: numbered(1), revision: 2, disclosed: [name] }), T0 + 60)).toBe("ok");
    expect(fillAt(T0 + DAY, 1000, 2)).toBe(count - 1);
  });

  test("takes no proof of a dropped row again, even if the policy's validity grows", () => {
    send(attest(T0 + 100));
    fillAt(T0, 0);
    const now = T0 + 11 * DAY;
    send(setPolicy("adult", 2, 90 * DAY), now);
    send(setPolicy("resident", 1, 90 * DAY), now);
    const prove = (at: number, more = {}) => send(attest(at, { revision: 2, ...more }), now);
    expect([access(now), prove(T0 + 100), prove(T0 + 101)]).toEqual(["NOT_ADMITTED", "PROOF_TOO_OLD", "ok"]);
    expect(prove(T0, { policy: "resident", revision: 1 })).toBe("ok");
  });

  test.each([
    ["revoke", onPolicy("revoke"), T0 + 300],
    ["revokeAll", onAddress("revokeAll"), T0 + 300],
    ["voidPasses", voidPasses(T0 + 200), T0 + 200],
  ])("keeps the watermark of a dropped %s in a floor that never falls", (_, call, watermark) => {
    send(call);
    fillAt(T0 - 9 * DAY + 10, 0);
    const now = T0 + 2 * DAY;
    const prove = (at: number) => send(attest(at, { signer: SIGNER }), now);
    expect([prove(watermark), ledger.bytes, prove(watermark + 1)]).toEqual(["PROOF_TOO_OLD", 0, "ok"]);
  });
});

test("one person ties a limited number of addresses, and can go back to any of them", () => {
  reset();
  send(setUniquePolicy("adult", 1, 1));
  const prove = (id: number, now: number) => send(attest(now, { user: numbered(id), nullifier: 7n }), now);
  for (let id = 1; id <= MAX_ADDRESSES_PER_PERSON; id++) expect(prove(id, T0 + id)).toBe("ok");
  expect([prove(0, T0 + DAY), prove(1, T0 + DAY)]).toEqual(["WHITELIST_FULL", "ok"]);
});

test.each([0, -1, 1.5, Number.NaN, "64"])("the limit %j is refused", (maxBytes) => {
  expect(() => createWhitelist({}, { gate: GATE, maxBytes })).toThrow(/maxBytes must/);
});
