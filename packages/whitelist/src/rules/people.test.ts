import { PROOF_CLOCK_MARGIN as MARGIN } from "@veilgate/protocol/internal/rollup";
import { getAddress } from "viem";
import { beforeEach, describe, expect, test } from "vitest";
import {
  ALICE,
  attest,
  BOB,
  DAY,
  onAddress,
  onPolicy,
  setPolicy,
  setUniquePolicy,
  T0,
} from "../gate.fixture.js";
import { statusOf } from "./access.js";
import { access, ledger, reset, send } from "./ledger.fixture.js";

const [SIGNER, SUCCESSOR, THIRD] = ["51", "52", "33"].map((byte) => getAddress(`0x${byte.repeat(20)}`));

beforeEach(() => reset());

describe("under onePerPerson", () => {
  const prove = (user, at: number, nullifier = 7n, more = {}) =>
    send(attest(at, { user, nullifier, ...more }), at);

  beforeEach(() => {
    for (const name of ["adult", "resident"]) send(setUniquePolicy(name, 1, DAY));
  });

  test("a proof needs a nullifier", () => {
    expect(prove(ALICE, T0, 0n)).toBe("NULLIFIER_ZERO");
  });

  test("a person renews at their address, and gets no second one", () => {
    expect([prove(ALICE, T0), prove(ALICE, T0 + 1), prove(BOB, T0 + 2)]).toEqual([
      "ok",
      "ok",
      "NULLIFIER_IN_USE",
    ]);
    expect([prove(BOB, T0 + 2, 7n, { policy: "resident" }), prove(BOB, T0 + 2, 8n)]).toEqual(["ok", "ok"]);
  });

  test("they move once their admission has expired", () => {
    prove(ALICE, T0);
    expect([prove(BOB, T0 + DAY - 1), prove(BOB, T0 + DAY), prove(ALICE, T0 + DAY + 1)]).toEqual([
      "NULLIFIER_IN_USE",
      "ok",
      "NULLIFIER_IN_USE",
    ]);
  });

  test("after a revocation they move only with a proof made since", () => {
    prove(ALICE, T0);
    send(onPolicy("revoke"), T0 + 10);
    expect([prove(BOB, T0 + 10 + MARGIN), prove(BOB, T0 + 11 + MARGIN)]).toEqual([
      "PROOF_BEFORE_REVOCATION",
      "ok",
    ]);
  });

  test("another's proof at their address neither frees them early nor holds them longer", () => {
    prove(ALICE, T0);
    prove(ALICE, T0 + 100, 8n);
    expect([prove(BOB, T0 + 200), prove(BOB, T0 + DAY)]).toEqual(["NULLIFIER_IN_USE", "ok"]);
  });

  test("a ban follows them, until it is lifted", () => {
    prove(ALICE, T0);
    send(onAddress("ban"));
    send(onAddress("ban"));
    expect(prove(BOB, T0 + DAY)).toBe("BANNED");
    send(onAddress("unban"));
    expect(prove(BOB, T0 + DAY)).toBe("ok");
  });

  test("a ban follows both people who proved for the address", () => {
    prove(ALICE, T0);
    prove(ALICE, T0 + 1, 8n);
    send(onAddress("ban"), T0 + 1);
    expect([prove(BOB, T0 + DAY), prove(BOB, T0 + DAY, 8n)]).toEqual(["BANNED", "BANNED"]);
  });

  test("a ban reaches one who moved on after another had proved for the address", () => {
    prove(ALICE, T0);
    prove(ALICE, T0 + 1, 8n);
    prove(BOB, T0 + DAY);
    send(onAddress("ban"), T0 + DAY);
    expect([access(T0 + DAY, "adult", BOB), prove(BOB, T0 + 2 * DAY)]).toEqual([
      "ADMISSION_REVOKED",
      "BANNED",
    ]);
  });

  test("a ban spares whoever has their later address now", () => {
    prove(ALICE, T0);
    prove(BOB, T0 + DAY);
    prove(BOB, T0 + 2 * DAY, 8n);
    send(onAddress("ban"), T0 + 2 * DAY);
    expect(access(T0 + 2 * DAY, "adult", BOB)).toBe("ok");
  });

  test("revoking a signer lifts no ban, and a later ban doesn't follow its word", () => {
    prove(ALICE, T0, 7n, { signer: SIGNER });
    prove(BOB, T0, 8n, { signer: SIGNER });
    send(onAddress("ban"));
    send({ functionName: "revokeSigner", args: [SIGNER] });
    send(onAddress("ban", BOB));
    expect([prove(THIRD, T0 + 1000), prove(THIRD, T0 + 1000, 8n)]).toEqual(["BANNED", "ok"]);
  });

  test("a ban still follows them after the policy is retired, which clears onePerPerson", () => {
    prove(ALICE, T0);
    prove(BOB, T0 + DAY);
    send(setPolicy("adult", 2), T0 + DAY);
    send(onAddress("ban"), T0 + DAY);
    expect([access(T0 + DAY, "adult", BOB), prove(THIRD, T0 + 2 * DAY, 7n, { revision: 2 })]).toEqual([
      "ADMISSION_REVOKED",
      "BANNED",
    ]);
  });

  test("a ban of their old address reaches the new one", () => {
    prove(ALICE, T0);
    prove(BOB, T0 + DAY);
    send(onAddress("ban"), T0 + DAY);
    expect(access(T0 + DAY, "adult", BOB)).toBe("ADMISSION_REVOKED");
    expect([prove(BOB, T0 + 2 * DAY), prove(THIRD, T0 + 2 * DAY)]).toEqual(["BANNED", "BANNED"]);
  });
});

describe("a revoked signer", () => {
  const revokeSigner = () => send({ functionName: "revokeSigner", args: [SIGNER] });

  beforeEach(() => {
    send(setPolicy("adult"));
  });

  test("loses the admissions that it gave, and no others", () => {
    send(attest(T0, { signer: SIGNER }));
    send(attest(T0, { user: BOB, signer: SUCCESSOR }));
    send(attest(T0, { user: THIRD }));
    revokeSigner();
    expect([ALICE, BOB, THIRD].map((user) => access(T0, "adult", user))).toEqual([
      "ADMISSION_REVOKED",
      "ok",
      "ok",
    ]);
    expect(statusOf(ledger, ALICE, T0).ended).toEqual([{ policy: "adult", reason: "revoked" }]);
  });

  test("admits nobody again, while its successor does at once", () => {
    send(attest(T0, { signer: SIGNER }));
    revokeSigner();
    expect([
      send(attest(T0 + 1, { signer: SIGNER })),
      send(attest(T0 + 1, { signer: SUCCESSOR })),
      access(),
    ]).toEqual(["SIGNER_REVOKED", "ok", "ok"]);
  });

  test("leaves the proof's time free, as a mixed policy's on-chain half needs", () => {
    send(attest(T0, { signer: SIGNER }));
    revokeSigner();
    expect([1, 2].map(() => send(attest(T0, { signer: SUCCESSOR })))).toEqual(["ok", "PROOF_ALREADY_USED"]);
  });

  test("leaves no expiry behind in a later admission", () => {
    send(attest(T0, { signer: SIGNER }));
    send(setPolicy("adult", 2, 60));
    send(attest(T0 + 1, { signer: SUCCESSOR, revision: 2 }));
    revokeSigner();
    expect([access(T0 + 60), access(T0 + 61)]).toEqual(["ok", "ADMISSION_EXPIRED"]);
  });
});
