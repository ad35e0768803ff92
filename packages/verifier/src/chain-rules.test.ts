import { expect, test } from "vitest";
import { judgeDemand } from "./chain-rules.js";

const genesis = 0xabcdefn << 60n;
const id = ((genesis >> 40n) << 16n) | 0xa101n;

test.each([
  ["issuance", genesis, "unpublished", undefined],
  ["issuance", genesis, "unknown", undefined],
  ["issuance", genesis + (1n << 40n), "unpublished", "ISSUER_STATE_UNKNOWN"],
  ["issuance", 5n, "replaced", undefined],
  ["nonRevocation", genesis, "unpublished", undefined],
  ["nonRevocation", genesis, "unknown", "ISSUER_STATE_OUTDATED"],
  ["nonRevocation", genesis, "replaced", "ISSUER_STATE_OUTDATED"],
] as const)("case %#: for %s, the state %s is %s", (use, state, status, code) => {
  const question = { kind: "state", network: "privado:main", id, state } as const;
  const demand = use === "issuance" ? { question, use } : { question, use, maxAge: 3600 };
  expect(judgeDemand(demand, { status, replacedAt: 1 }, 10_000)?.code).toBe(code);
});
