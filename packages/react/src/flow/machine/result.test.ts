import { TIME_CEILING } from "@veilgate/protocol/internal/policy";
import { expect, test } from "vitest";
import { resultOf } from "./result.js";

test("on the machine route, the admission gives the disclosed values, and shows which optional queries were proved", () => {
  const requests = [{ name: {} }, { name: {} }, { city: {} }, { age: { $gt: 1 } }].map(
    (credentialSubject, id) => ({
      id,
      optional: id > 0,
      query: { credentialSubject },
    }),
  );
  const admission = { policy: "club", revision: 1, source: "proof", disclosed: { "0.name": "5", city: "7" } };
  const { proofs } = resultOf({
    plan: { policy: { name: "club", revision: 1, route: "machine", requests } },
    criteria: requests.map((each) => ({
      ...each,
      route: "onChain",
      requestId: each.id,
      isProved: !each.optional,
    })),
    account: { proofs: {}, whitelist: { admissions: [admission] } },
  });
  expect(
    proofs.map(({ status, proofData }) => [
      status,
      proofData.rawProof?.vp.verifiableCredential.credentialSubject,
    ]),
  ).toEqual([
    ["valid", { name: "5" }],
    ["failed", undefined],
    ["valid", { city: "7" }],
    ["failed", undefined],
  ]);
});

test("the summary leaves out a bound that the compiler added", () => {
  const criteria = [{ $gt: "2020-01-31" }, { $lt: TIME_CEILING }].map((since, id) => ({
    id,
    subjectTitle: id === 0 ? "Member since 2020" : "The bound",
    query: { type: "Member", credentialSubject: { since } },
    isProved: true,
  }));
  const { eligibility, proofs } = resultOf({ criteria, plan: {}, account: { proofs: {} } });
  expect([eligibility.summary, proofs.length]).toEqual(["Proved: Member since 2020.", 2]);
});

test("a wallet's raw proof keeps every digit of its id and of a disclosed value", () => {
  const [id, serial] = ["18446744073709551615", "9007199254740993"];
  const subject = `{"serial": ${serial}, "age": 0, "age": 30, "note": "\\" ${serial}", "ratio": 0.${serial}}`;
  const payload = `{"body": {"scope": [{"id": ${id}, "vp": {"verifiableCredential": {"credentialSubject": ${subject}}}}]}}`;
  const { proofs } = resultOf({
    plan: {},
    criteria: [{ id: 1, route: "offChain", position: 0, isProved: true, query: {} }],
    account: { proofs: {} },
    session: { jwz: `.${Buffer.from(payload).toString("base64url")}.`, proofs: [{ id: 1, scopeId: id }] },
  });
  expect(proofs[0].proofData.rawProof).toEqual({
    id,
    vp: {
      verifiableCredential: {
        credentialSubject: { serial, age: 30, note: `" ${serial}`, ratio: Number(`0.${serial}`) },
      },
    },
  });
});
