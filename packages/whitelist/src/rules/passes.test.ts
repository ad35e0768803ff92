import { MAX_BATCHED_PASSES } from "@veilgate/protocol/internal/gate";
import { maxUint64, toHex, zeroAddress } from "viem";
import { beforeEach, describe, expect, test } from "vitest";
import {
  ALICE,
  attest,
  attestBatch,
  BOB,
  DAY,
  evict,
  onPolicy,
  SIGNER,
  setPolicy,
  setUniquePolicy,
  T0,
  voidPasses,
} from "../gate.fixture.js";
import { statusOf } from "./access.js";
import { access, ledger, reset, send } from "./ledger.fixture.js";

const admission = (now = T0) => statusOf(ledger, ALICE, now).admissions[0];
const pass = (provedAt: number, more = {}) => attest(provedAt, { signer: SIGNER, ...more });

beforeEach(() => {
  reset();
  send(setPolicy("adult", 1, 90 * DAY));
});

test("an admission has no userId where the attestation's is 0", () => {
  send(pass(T0, { userId: 0n }));
  expect(Object.keys(admission())).not.toContain("userId");
});

test("proved names the set option bits, by the names of the admission's own revision", () => {
  send(pass(T0, { options: 1 }));
  expect(Object.keys(admission())).not.toContain("proved");
  send(setPolicy("adult", 2, DAY, "student,senior,veteran"));
  send(pass(T0 + 1, { revision: 2 }));
  expect(admission().proved).toEqual([]);
  send(pass(T0 + 2, { revision: 2, options: 0b1101 }));
  send(setPolicy("adult", 3, DAY, "other"));
  expect(admission().proved).toEqual(["student", "veteran"]);
});

test("a renewal says only what it proved, and no longer than its own proof counts", () => {
  send(setPolicy("adult", 2, 90 * DAY, "basic,premium"));
  send(pass(T0, { revision: 2, options: 0b01 }));
  send(setPolicy("adult", 3, DAY, "basic,premium"));
  send(pass(T0 + 1, { revision: 3, options: 0b10 }));
  expect(admission(T0 + DAY).proved).toEqual(["premium"]);
  expect(admission(T0 + DAY + 1)).toMatchObject({ expiresAt: T0 + 90 * DAY, proved: [] });
});

test("a name that was dropped and is used again says nothing of an admission from before", () => {
  send(setPolicy("adult", 2, DAY, "gold,silver"));
  send(pass(T0, { revision: 2, options: 0b11 }));
  send(setPolicy("adult", 3, DAY, "silver"));
  send(setPolicy("adult", 4, DAY, "gold,silver"));
  expect(admission().proved).toEqual(["silver"]);
});

describe("expiresAt", () => {
  test.each([
    [T0 + 60, T0 + 60],
    [maxUint64, T0 + 90 * DAY],
  ])("of %d ends the admission at %d", (cap, expiresAt) => {
    send(pass(T0, { expiresAt: BigInt(cap) }));
    expect([access(expiresAt - 1), access(expiresAt)]).toEqual(["ok", "ADMISSION_EXPIRED"]);
  });

  test("must have a second left", () => {
    expect([T0, T0 + 1].map((cap) => send(pass(T0, { expiresAt: BigInt(cap) })))).toEqual([
      "PROOF_EXPIRED",
      "ok",
    ]);
  });

  test("inherits no later expiry", () => {
    send(pass(T0));
    send(pass(T0 + 1, { expiresAt: BigInt(T0 + 60) }));
    expect(access(T0 + 60)).toBe("ADMISSION_EXPIRED");
  });

  test("leaves an owner's grant its own", () => {
    send(onPolicy("grant"));
    send(pass(T0, { expiresAt: BigInt(T0 + 60) }));
    expect(admission(T0 + 59)).toMatchObject({ source: "proof", expiresAt: T0 + 60 });
    expect(admission(T0 + 60)).toEqual({
      policy: "adult",
      revision: 1,
      source: "grant",
      expiresAt: T0 + 90 * DAY,
    });
  });
});

describe("a batch", () => {
  test("judges each pass after those before it", () => {
    send(setUniquePolicy("adult", 2));
    const passes = [
      { nullifier: 7n },
      { user: BOB, nullifier: 7n },
      { user: BOB },
      { user: BOB, nullifier: 8n },
    ];
    expect(send(attestBatch(passes, "adult", 2))).toBe("ok NULLIFIER_IN_USE NULLIFIER_ZERO ok");
    expect(admission()).toMatchObject({ nullifier: "7", signer: SIGNER, provedAt: T0 });
  });

  test("has 1 to 256 passes", () => {
    const of = (length: number) =>
      attestBatch(Array.from({ length }, (_, id) => ({ user: toHex(id, { size: 20 }) })));
    expect([send(of(0)), send(of(MAX_BATCHED_PASSES + 1))]).toEqual(["INPUT_MALFORMED", "INPUT_MALFORMED"]);
    expect(send(of(MAX_BATCHED_PASSES)).split(" ")).toEqual(Array(MAX_BATCHED_PASSES).fill("ok"));
  });
});

describe("voiding", () => {
  test("ends that signer's passes up to a time, sent or not", () => {
    send(pass(T0));
    send(voidPasses(T0 + 5));
    send(voidPasses(T0 - 5));
    expect([access(), send(pass(T0 + 5)), send(attestBatch([{ provedAt: T0 + 5 }]))]).toEqual([
      "ADMISSION_REVOKED",
      "PASS_VOIDED",
      "PASS_VOIDED",
    ]);
    expect([send(pass(T0 + 6)), send(voidPasses(T0 + 5)), access()]).toEqual(["ok", "ok", "ok"]);
  });

  test.each([
    ["another signer's", () => voidPasses(T0, ALICE, BOB)],
    ["another address's", () => voidPasses(T0, BOB)],
    ["another policy's", () => voidPasses(T0, ALICE, SIGNER, "resident")],
  ])("of %s passes touches nothing", (_, call) => {
    send(setPolicy("resident"));
    expect([send(call()), send(pass(T0)), send(call()), access()]).toEqual(["ok", "ok", "ok", "ok"]);
  });

  test("can't reach a proof that no signer vouched for", () => {
    send(attest(T0));
    expect([send(voidPasses(T0)), send(voidPasses(T0, ALICE, zeroAddress)), access()]).toEqual([
      "ok",
      "INPUT_MALFORMED",
      "ok",
    ]);
  });

  test.each([
    ["before", [onPolicy("grant"), pass(T0)]],
    ["after", [pass(T0), onPolicy("grant")]],
  ])("leaves a grant that came %s the pass, as revoking the signer does", (_, calls) => {
    for (const call of [...calls, voidPasses(T0)]) send(call);
    expect(admission()).toMatchObject({ source: "grant", expiresAt: T0 + 90 * DAY });
    send(pass(T0 + 1));
    send({ functionName: "revokeSigner", args: [SIGNER] });
    expect(admission()).toMatchObject({ source: "grant" });
  });

  test("takes from a later pass the expiry that it inherited", () => {
    for (const call of [pass(T0), setPolicy("adult", 2), pass(T0 + 1, { revision: 2 }), voidPasses(T0)])
      send(call);
    expect(admission().expiresAt).toBe(T0 + 1 + DAY);
  });
});

describe("an eviction", () => {
  test.each([
    ["a proof", (revision: number) => attest(T0 + revision - 2, { revision })],
    ["a grant", () => onPolicy("grant")],
  ])("ends the expiry that %s inherited from an earlier revision", (_, admit) => {
    for (const call of [admit(1), setPolicy("adult", 2, DAY), admit(2)]) send(call);
    expect(access(T0 + 80 * DAY)).toBe("ok");
    send(evict());
    expect([access(T0 + DAY - 1), access(T0 + DAY)]).toEqual(["ok", "ADMISSION_EXPIRED"]);
  });

  test("with a grace period ends earlier admissions then, and no renewal or later eviction puts that off", () => {
    for (const call of [attest(T0), attest(T0, { user: BOB }), setPolicy("adult", 2, 60)]) send(call);
    send(evict("adult", T0 + DAY));
    send(evict("adult", T0 + 2 * DAY));
    send(attest(T0 + 1, { user: BOB, revision: 2 }));
    expect(admission()).toMatchObject({ revision: 1, expiresAt: T0 + DAY, outdated: true });
    expect(statusOf(ledger, BOB, T0 + 1).admissions[0]).not.toHaveProperty("outdated");
    expect([access(T0 + DAY - 1), access(T0 + DAY), access(T0 + DAY, "adult", BOB)]).toEqual([
      "ok",
      "ADMISSION_REVOKED",
      "ADMISSION_EXPIRED",
    ]);
  });

  test("lengthens no admission", () => {
    for (const call of [attest(T0), setPolicy("adult", 2), evict("adult", T0 + 100 * DAY)]) send(call);
    expect(admission().expiresAt).toBe(T0 + 90 * DAY);
  });
});
