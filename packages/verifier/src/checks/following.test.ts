import { hashLinkedCondition, toFieldElement } from "@veilgate/protocol/internal/hashing";
import { expect, test } from "vitest";
import { Checklist } from "../checklist.js";
import { defaultLimits } from "../limits.js";
import { checkStanding, collectFollowed, nonceFields } from "./following.js";

const query = {
  id: 2n,
  schema: 7n,
  merklized: true,
  groupId: 1,
  conditions: [],
  following: { expiry: false },
};
const verification = {
  checklist: new Checklist(false),
  limits: defaultLimits,
  request: { queries: [query] },
};

/** Checks a linked proof that discloses `proved` at the path of one status type, with a presentation of `shown`. */
function check(type: keyof typeof nonceFields, proved: unknown, shown = proved) {
  const field = nonceFields[type];
  const signals = {
    merklized: 1n,
    conditionHashes: [hashLinkedCondition(query, { field, operator: "$sd", values: [] })],
    operatorOutputs: [toFieldElement(field.datatype, proved)],
  };
  const credentialStatus = { type: "SparseMerkleTreeProof", revocationNonce: shown };
  return checkStanding(verification, query, signals, { verifiableCredential: { credentialStatus } });
}

test.each(Object.keys(nonceFields))("the nonce of a %s is read, whatever type its holder names", (type) => {
  for (const nonce of [0, 2 ** 53 - 1, "18446744073709551615"])
    expect(check(type, nonce)).toEqual({ nonce: String(nonce) });
  expect(() => check(type, 5, 6)).toThrow("not the value");
  for (const nonce of [-1, "18446744073709551616"]) expect(() => check(type, nonce)).toThrow("64 bits");
});

test.each(["007", "1.5", "1e3", "none"])("a hashed nonce of %j is refused", (nonce) => {
  expect(() => check("SparseMerkleTreeProof", nonce)).toThrow("64 bits");
});

test("a claim that two issuers sign is followed at both, and at each once", () => {
  const signedBy = (issuer: string) => ({ query: { groupId: 1 }, issuance: { issuer } });
  const answers = [signedBy("a"), signedBy("b"), signedBy("a"), { query, standing: { nonce: "5" } }];
  expect(collectFollowed(verification, answers)).toEqual([
    { issuer: "a", nonce: "5" },
    { issuer: "b", nonce: "5" },
  ]);
});
