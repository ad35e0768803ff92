import { PROOF_CLOCK_MARGIN as MARGIN } from "@veilgate/protocol/internal/rollup";
import { maxUint64, maxUint256 } from "viem";
import { beforeEach, describe, expect, test } from "vitest";
import { ALICE, attest, BOB, DAY, onAddress, onPolicy, setPolicy, T0 } from "../gate.fixture.js";
import { statusOf } from "./access.js";
import { access, ledger, reset, send } from "./ledger.fixture.js";

const admissions = (now = T0) => statusOf(ledger, ALICE, now).admissions;

beforeEach(() => {
  reset();
  send(setPolicy("adult"));
  send(setPolicy("resident", 1, 2 * DAY));
});

describe("a policy", () => {
  test("needs a name and a second of validity", () => {
    expect(send(setPolicy(""))).toBe("POLICY_INVALID");
    expect(send(setPolicy("brief", 1, 0))).toBe("POLICY_INVALID");
    expect(send(setPolicy("brief", 1, 1))).toBe("ok");
  });

  test("only moves to a higher revision", () => {
    expect(send(setPolicy("new", 0))).toBe("POLICY_REVISION_MISMATCH");
    expect(send(setPolicy("adult", 1))).toBe("POLICY_REVISION_MISMATCH");
    expect(send(setPolicy("adult", 2))).toBe("ok");
  });

  test("keeps its admissions across revisions", () => {
    send(attest(T0));
    send(setPolicy("adult", 2, 1));
    expect(admissions(T0 + DAY - 1)).toMatchObject([{ revision: 1, expiresAt: T0 + DAY }]);
  });

  test.each(["__proto__", "constructor", "", "Adult"])("named %j is unknown until set", (policy) => {
    expect(send(attest(T0, { policy }))).toBe("POLICY_UNKNOWN");
    expect(send(onPolicy("grant", policy))).toBe("POLICY_UNKNOWN");
    expect(send(onPolicy("revoke", policy))).toBe("POLICY_UNKNOWN");
    expect(access(T0, policy)).toBe("POLICY_UNKNOWN");
  });

  test("may be named __proto__, as may a disclosed field", () => {
    send(setPolicy("__proto__"));
    send(attest(T0, { policy: "__proto__", disclosed: [{ field: "__proto__", value: 1n }] }));
    expect(access(T0, "__proto__")).toBe("ok");
    expect(JSON.stringify(admissions()[0]?.disclosed)).toBe('{"__proto__":"1"}');
  });
});

describe("an attestation", () => {
  test("admits one address under one policy", () => {
    expect(access()).toBe("NOT_ADMITTED");
    expect(send(attest(T0))).toBe("ok");
    expect(access()).toBe("ok");
    expect(access(T0, "resident")).toBe("NOT_ADMITTED");
    expect(access(T0, "adult", BOB)).toBe("NOT_ADMITTED");
  });

  test("lasts from the proof's time, not the input's", () => {
    send(attest(T0), T0 + 1000);
    expect(access(T0 + DAY - 1)).toBe("ok");
    expect(access(T0 + DAY)).toBe("ADMISSION_EXPIRED");
    expect(statusOf(ledger, ALICE, T0 + DAY - 1).ended).toEqual([]);
    expect(statusOf(ledger, ALICE, T0 + DAY)).toMatchObject({
      admissions: [],
      ended: [{ policy: "adult", reason: "expired" }],
    });
  });

  test("keeps its fields, less a zero nullifier or signer", () => {
    const common = { policy: "adult", revision: 1, source: "proof", userId: "42" };
    send(attest(T0));
    expect(admissions()).toStrictEqual([{ ...common, provedAt: T0, expiresAt: T0 + DAY, disclosed: {} }]);
    send(attest(T0 + 1, { nullifier: maxUint256, signer: BOB, disclosed: [{ field: "age", value: 30n }] }));
    expect(admissions()).toMatchObject([
      { ...common, nullifier: maxUint256.toString(), signer: BOB, disclosed: { age: "30" } },
    ]);
  });

  test("can't disclose two values under one name", () => {
    const disclosed = [1n, 2n].map((value) => ({ field: "age", value }));
    expect(send(attest(T0, { disclosed }))).toBe("INPUT_MALFORMED");
  });

  test("needs the current revision", () => {
    send(setPolicy("adult", 2));
    expect(send(attest(T0, { revision: 1 }))).toBe("POLICY_REVISION_MISMATCH");
    expect(send(attest(T0, { revision: 3 }))).toBe("POLICY_REVISION_MISMATCH");
    expect(send(attest(T0, { revision: 2 }))).toBe("ok");
  });

  test("must have a second left", () => {
    expect(send(attest(T0 - DAY))).toBe("PROOF_EXPIRED");
    expect(send(attest(T0 - DAY + 1))).toBe("ok");
  });

  test("may be ahead by the margin, and no more", () => {
    expect(send(attest(maxUint64))).toBe("PROOF_IN_FUTURE");
    expect(send(attest(T0 + MARGIN + 1))).toBe("PROOF_IN_FUTURE");
    expect(send(attest(T0 + MARGIN))).toBe("ok");
  });

  test("must be later than the last one of its policy and address", () => {
    send(attest(T0));
    expect(send(attest(T0 - 1))).toBe("PROOF_ALREADY_USED");
    expect(send(attest(T0))).toBe("PROOF_ALREADY_USED");
    expect(send(attest(T0, { policy: "resident" }))).toBe("ok");
    expect(send(attest(T0, { user: BOB }))).toBe("ok");
    expect(send(attest(T0 + 1))).toBe("ok");
    expect(access(T0 + DAY)).toBe("ok");
  });

  test("stays spent after its expiry, even if the policy's validity grows", () => {
    send(attest(T0));
    expect(send(attest(T0), T0 + DAY)).toBe("PROOF_EXPIRED");
    send(setPolicy("adult", 2, 9 * DAY));
    expect(send(attest(T0, { revision: 2 }), T0 + DAY)).toBe("PROOF_ALREADY_USED");
  });

  test("stays spent after a grant replaces its admission", () => {
    send(attest(T0));
    send(onPolicy("grant"));
    expect(send(attest(T0))).toBe("PROOF_ALREADY_USED");
  });
});

describe("a grant", () => {
  test("admits to one policy from the input's time, and spends no proof", () => {
    send(onPolicy("grant"));
    expect(admissions()).toEqual([{ policy: "adult", revision: 1, expiresAt: T0 + DAY, source: "grant" }]);
    expect(send(attest(T0 - 1))).toBe("ok");
  });

  test("by addToWhiteList covers the policies there are now, each for its own time", () => {
    send(onAddress("addToWhiteList"));
    send(setPolicy("later"));
    expect(admissions()).toMatchObject([
      { policy: "adult", expiresAt: T0 + DAY },
      { policy: "resident", expiresAt: T0 + 2 * DAY },
    ]);
  });

  test("by addToWhiteList needs a policy", () => {
    reset();
    expect(send(onAddress("addToWhiteList"))).toBe("POLICY_UNKNOWN");
  });

  test("admits straight after a revocation, whose watermark stays", () => {
    send(onPolicy("revoke"));
    send(onPolicy("grant"));
    expect(access()).toBe("ok");
    expect(send(attest(T0))).toBe("PROOF_BEFORE_REVOCATION");
  });
});

test.each([attest(T0 + 1, { revision: 2 }), onPolicy("grant"), onAddress("addToWhiteList")])(
  "$functionName never shortens an admission",
  (call) => {
    send(attest(T0));
    send(setPolicy("adult", 2, 60));
    expect(send(call)).toBe("ok");
    expect(admissions()[0]).toMatchObject({ revision: 2, expiresAt: T0 + DAY });
  },
);

describe.each([
  { name: "revoke", calls: [onPolicy("revoke")], addressWide: false },
  { name: "revokeAll", calls: [onAddress("revokeAll")], addressWide: true },
  { name: "ban, then unban", calls: [onAddress("ban"), onAddress("unban")], addressWide: true },
])("$name", ({ calls, addressWide }) => {
  function end(now = T0): void {
    for (const call of calls) send(call, now);
  }

  test("ends the admissions that it covers", () => {
    send(onAddress("addToWhiteList"));
    send(onAddress("addToWhiteList", BOB));
    end();
    expect(access()).toBe("ADMISSION_REVOKED");
    expect(statusOf(ledger, ALICE, T0).ended[0]).toEqual({
      policy: "adult",
      reason: "revoked",
      provableAfter: T0 + 300,
    });
    expect(access(T0, "resident")).toBe(addressWide ? "ADMISSION_REVOKED" : "ok");
    expect(access(T0, "adult", BOB)).toBe("ok");
  });

  test("refuses proofs up to the margin after it, even from someone never admitted", () => {
    end();
    expect(access()).toBe("NOT_ADMITTED");
    expect(send(attest(T0 + MARGIN), T0 + 1)).toBe("PROOF_BEFORE_REVOCATION");
    expect(send(attest(T0 + MARGIN + 1), T0 + 1)).toBe("ok");
    expect(access(T0 + 1)).toBe("ok");
  });

  test("moves the watermark each time", () => {
    end();
    end(T0 + 1);
    expect(send(attest(T0 + MARGIN + 1), T0 + 1)).toBe("PROOF_BEFORE_REVOCATION");
  });

  test(`${addressWide ? "covers" : "spares"} a policy that is set later`, () => {
    end();
    send(setPolicy("later"));
    expect(send(attest(T0, { policy: "later" }))).toBe(addressWide ? "PROOF_BEFORE_REVOCATION" : "ok");
  });

  test("leaves no expiry for the next admission to inherit", () => {
    send(attest(T0));
    end();
    send(setPolicy("adult", 2, 60));
    send(onPolicy("grant"));
    expect(access(T0 + 60)).toBe("ADMISSION_EXPIRED");
  });
});

test("under a ban nothing admits, and no revocation lifts it", () => {
  send(attest(T0));
  send(onAddress("ban"));
  send(onAddress("revokeAll"));
  for (const call of [attest(T0 + 1000), onPolicy("grant"), onAddress("addToWhiteList")]) {
    expect(send(call, T0 + 1000)).toBe("BANNED");
  }
  expect(access()).toBe("BANNED");
  expect(statusOf(ledger, ALICE, T0)).toMatchObject({ admissions: [], banned: true });
});

test("unban leaves an address that wasn't banned as it was", () => {
  send(attest(T0));
  send(onAddress("unban"));
  expect(access()).toBe("ok");
  expect(send(attest(T0 + 1))).toBe("ok");
});
