import { expect, test } from "vitest";
import { obstaclesOf, termsOf } from "./terms.js";

const BOUND = { $gte: "1970-01-01" };

test.each([
  [
    "is left out beside the condition that it bounds",
    [{ $gt: "2020-01-31" }, BOUND],
    "is more than 2020-01-31",
  ],
  ["is shown where it is all that is proved", [BOUND], "is at least 1970-01-01"],
])("a time's added bound %s", (_, tests, words) => {
  const scope = tests.map((since) => ({ query: { type: "Member", credentialSubject: { since } } }));
  expect(termsOf({ kind: "onChain", scope }, []).proved).toEqual([`Your since ${words}`]);
});

const age = { query: { type: "KYCAgeCredential", credentialSubject: { birthday: { $lte: 20081230 } } } };
const aml = { query: { type: "KYCAMLCredential" } };

test.each([
  ["18 or older; Passed AML", ["condition", null], /you don't meet “18 or older”\.$/],
  ["Admits 0x12 to Club. 18 or older; Passed AML", ["condition", null], /meet “18 or older”/],
  ["Someone else's reason", ["condition", null], /meet “Your birthday is on or before 30 Dec 2008”/],
  ["18 or older; Passed AML", [null, "credential"], /^Not in this wallet yet: AML status\.$/],
  ["18 or older; Passed AML", ["issuer", null], /an issuer that isn't accepted/],
])("before consent, %j with the lacks %j names the obstacle", (reason, lacks, sentence) => {
  expect(obstaclesOf({ reason, scope: [age, aml], lacks })).toEqual([expect.stringMatching(sentence)]);
});

test("an optional query is no obstacle", () => {
  expect(obstaclesOf({ reason: "", scope: [{ ...age, optional: true }], lacks: ["condition"] })).toEqual([]);
});
