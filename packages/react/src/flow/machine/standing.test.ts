import type { WhitelistStatus } from "@veilgate/protocol";
import { expect, test } from "vitest";
import { admissionFrom, NOW, policy, VALID_FOR, whitelistWith } from "../../gate.fixture.js";
import { type Standing, standingOf } from "./standing.js";

const END = NOW + VALID_FOR;
const admissions = [admissionFrom(NOW)];

function judge(provedAt: number | undefined, whitelist: Partial<WhitelistStatus>, clock = NOW): Standing {
  return standingOf(policy, { provedAt, whitelist: whitelistWith(whitelist) }, clock);
}

test("an admission counts until its last second, though the backend's time stands still", () => {
  expect(judge(NOW, { admissions }, END - 1)).toEqual({
    status: "admitted",
    expiresAt: END,
    canAdmit: false,
  });
  expect(judge(NOW, { admissions }, END)).toEqual({ status: "expired", canAdmit: false });
});

test("a slow clock does not keep a proof alive", () => {
  expect(judge(NOW, { asOf: END }, NOW)).toEqual({ status: "expired", canAdmit: false });
});

test("a grant admits without a proof, and its end leaves the visitor free to prove", () => {
  const granted = [{ policy: "adult", revision: 1, source: "grant" as const, expiresAt: END }];
  expect(judge(undefined, { admissions: granted }).status).toBe("admitted");
  expect(judge(undefined, { admissions: granted }, END).status).toBe("not-proved");
});

test("another policy's entries do not count", () => {
  const others: Partial<WhitelistStatus> = {
    admissions: [{ ...admissionFrom(NOW), policy: "resident" }],
    ended: [{ policy: "member", reason: "revoked" }],
  };
  expect(judge(NOW, others)).toEqual({ status: "proved", canAdmit: true });
});

test("a ban outranks an admission", () => {
  expect(judge(NOW, { admissions, banned: true })).toEqual({ status: "banned", canAdmit: false });
});

test("a longer validity does not make a used proof worth sending again", () => {
  const facts = { provedAt: NOW, whitelist: whitelistWith({ admissions }) };
  expect(standingOf({ ...policy, validFor: 2 * VALID_FOR }, facts, END).canAdmit).toBe(false);
});

test("after a revocation, no proof is asked for or offered that the backend would refuse", () => {
  const ended = [{ policy: "adult", reason: "revoked" as const, provableAfter: NOW }];
  expect(judge(undefined, { ended }, NOW).status).toBe("revoked");
  expect(judge(undefined, { ended }, NOW + 1).status).toBe("not-proved");
  expect(judge(NOW, { ended }, NOW + 1).canAdmit).toBe(false);
  expect(judge(NOW + 1, { ended }, NOW + 1).canAdmit).toBe(true);
});
