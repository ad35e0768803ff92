import { didOfVerifier } from "@veilgate/protocol";
import { encodeRules } from "@veilgate/protocol/internal/gate";
import { hashOnChainQuery } from "@veilgate/protocol/internal/hashing";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { freezeQuery } from "@veilgate/protocol/internal/policy";
import { UNKNOWN_TO_CHAIN } from "@veilgate/protocol/internal/rollup";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createExaminer } from "./examiner.js";
import { createMachineVerifier } from "./index.js";

const DAY = 86_400;
const MIDNIGHT = 20_000 * DAY;
const USER = `0x01${"00".repeat(19)}`;
const DID = didOfVerifier(USER);
const field = { name: "birthday", datatype: "", pathKey: 5n, slotIndex: 0 };
const query = {
  id: 7n,
  subjectTitle: "18 or older",
  circuitId: "credentialAtomicQuerySigV2OnChain",
  allowedIssuers: [DID],
  context: "",
  type: "",
  schema: 3n,
  merklized: true,
  skipClaimRevocationCheck: false,
  conditions: [{ field, operator: "$minAge", years: 18 }],
};
const rules = { verifierDid: DID, queries: [query] };

function submission(now: number, cutOffAt = now, change = {}) {
  const hash = hashOnChainQuery(freezeQuery(query, cutOffAt), DID);
  const signals = [1n, 99n, hash, 11n, 7n, 1n, 12n, didToId(DID), 1n, 13n, BigInt(now)];
  const facts = { gistRootReplacedAt: 0n, isIssuerStateKnown: true, nonRevocationStateReplacedAt: 0n };
  const proof = {
    requestId: 7n,
    layout: 0,
    signals,
    points: Array(8).fill(1n),
    metadata: "0x",
    ...facts,
    ...change,
  };
  return { user: USER, now, chainId: 1, proofs: [proof] };
}
const examine = createExaminer(rules, { hashOnChainQuery }, () =>
  expect.unreachable("Examining takes no pairing."),
);

test("a cut-off counts from its own midnight until the end of the next day", () => {
  const codes = [-1, 0, 2 * DAY - 1, 2 * DAY].map(
    (after) => examine(submission(MIDNIGHT + after, MIDNIGHT)).code,
  );
  expect(codes).toEqual(["CONDITIONS_MISMATCH", undefined, undefined, "CONDITIONS_MISMATCH"]);
});

test.each([
  [{ layout: 1 }, "CIRCUIT_MISMATCH"],
  [{ signals: Array(14).fill(7n), layout: 2 }, "CIRCUIT_MISMATCH"],
  [{ isIssuerStateKnown: false }, "ISSUER_STATE_UNKNOWN"],
  [{ nonRevocationStateReplacedAt: UNKNOWN_TO_CHAIN }, "ISSUER_STATE_UNKNOWN"],
  [{ gistRootReplacedAt: UNKNOWN_TO_CHAIN }, "GIST_ROOT_UNKNOWN"],
])("%o is refused", (change, code) => {
  expect(examine(submission(MIDNIGHT, MIDNIGHT, change))).toMatchObject({ code, queryId: 7 });
});

const verifier = await createMachineVerifier();

test("no numbers make it throw, or pass", () => {
  const examiner = verifier.examinerOf(encodeRules(rules));
  const honest = submission(MIDNIGHT);
  const [proof] = honest.proofs;
  const word = fc.oneof(fc.bigInt(0n, 2n), fc.bigInt(0n, UNKNOWN_TO_CHAIN));
  const check = (at: number, signal: bigint, points: bigint[]) => {
    const claims = examiner({
      ...honest,
      proofs: [{ ...proof, signals: proof.signals.with(at, signal), points }],
    });
    expect("code" in claims ? claims : claims.confirm()).toHaveProperty("code");
  };
  fc.assert(fc.property(fc.nat(10), word, fc.array(word, { minLength: 8, maxLength: 8 }), check), {
    seed: 9,
  });
});

test.each([
  "",
  "null",
  encodeRules(rules).replace('"version":1', '"version":4'),
  encodeRules(rules).replace('"years":18', '"years":18,"months":"6"'),
  encodeRules({ ...rules, queries: [] }),
  encodeRules({ ...rules, queries: Array(9).fill(query) }),
  ...[
    { optional: true },
    { allowedIssuers: "*" },
    { allowedIssuers: ["did:nobody"] },
    { circuitId: "credentialAtomicQuerySigV2" },
    { skipClaimRevocationCheck: undefined },
    { conditions: [{ field, operator: "$near", values: [] }] },
  ].map((change) => encodeRules({ ...rules, queries: [{ ...query, ...change }] })),
])("rules that can't be read refuse all: %#", (text) => {
  expect(verifier.examinerOf(text)(submission(MIDNIGHT))).toMatchObject({ code: "POLICY_INVALID" });
});
