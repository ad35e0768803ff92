import { VeilgateError } from "@veilgate/protocol";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import {
  type Changes,
  CONTEXT_URL,
  compile,
  firstQuery,
  ISSUER,
  OFF_CHAIN,
  policyText,
  refusal,
} from "../policies.fixture.js";

const ENTRY = "policies.adult.queries[0]";

describe("a project", () => {
  it("reads the same as JSON", async () => {
    expect(await compile(JSON.stringify(parse(policyText()), null, "\t"))).toEqual(
      await compile(policyText()),
    );
  });

  it.each([
    ["1s", 1],
    ["30m", 1800],
    ["12h", 43_200],
    ["90d", 7_776_000],
    ["4294967295s", 2 ** 32 - 1],
  ])("reads validFor %s", async (validFor, seconds) => {
    expect((await compile(policyText({ validFor }))).policies[0]?.validFor).toBe(seconds);
  });

  it.each(["0s", "4294967296s", "90", "1.5h", "-1d", "3M", "1y", "[1d]"])(
    "refuses validFor %s",
    async (validFor) => {
      expect(await refusal(compile(policyText({ validFor })))).toMatchObject({
        message: expect.stringContaining("must be a duration"),
        field: "policies.adult.validFor",
        line: 4,
      });
    },
  );

  it.each(["a", "18a", "Over-18_v1.0~", "constructor", "x".repeat(64)])("takes the name %s", async (name) => {
    expect((await compile(policyText().replace("adult", name))).policies[0]?.name).toBe(name);
  });

  it.each(['""', "a b", "a/b", "é", "..", "18", "x".repeat(65)])("refuses the name %s", async (name) => {
    expect(await refusal(compile(policyText().replace("adult", name)))).toMatchObject({
      message: expect.stringContaining("can't be a policy's name"),
      line: 3,
    });
  });

  it.each([
    ["", "The policy file is empty."],
    ["hello", 'The policy file must be a mapping, not "hello".'],
    ["name: x", "policies is missing."],
    ["name: x\npolicies: {}", "policies is empty."],
    ["name: x\npolicies: { a: }", "a is empty."],
    ["name: x\npolicies: { a: { validFor: 1d, queries: [] } }", "queries is empty."],
    [
      "name: x\npolicies: { a: { validFor: 1d, queries: [1] } }",
      "Entry 1 of queries must be a mapping, not 1.",
    ],
    [policyText().replace("    validFor: 90d\n", ""), "validFor is missing."],
    [policyText().replace("Test", '" "'), 'name must be text, not " ".'],
    [policyText().replace("validFor", "validfor"), 'The key "validfor" is unknown. Did you mean validFor?'],
    [`${policyText()}version: 1`, 'The key "version" is unknown.'],
  ])("refuses what is missing, empty or unknown (%#)", async (text, message) => {
    expect(await refusal(compile(text))).toMatchObject({ code: "POLICY_INVALID", message });
  });

  it("refuses an id that another policy has", async () => {
    const text = policyText({ entry: { id: "7" } });
    const second = text.slice(text.indexOf("  adult")).replace("adult", "other");
    expect((await compile(text + second.replace("id: 7", "id: 8"))).policies).toHaveLength(2);
    expect(await refusal(compile(text + second))).toMatchObject({
      message: `The id 7 is already used by ${ENTRY}.id, on line 7.`,
      field: "policies.other.queries[0].id",
      line: 17,
    });
  });

  it("throws only its own error, with a line and a hint, however the file is damaged", async () => {
    const text = policyText({ entry: { id: "1" } });
    const scrap = fc.string({ unit: fc.constantFrom(...' \n:-[]{},"&*!?|#$.01aé'), maxLength: 3 });
    const damage = fc.asyncProperty(fc.nat(text.length), fc.nat(12), scrap, async (at, cut, added) => {
      await compile(text.slice(0, at) + added + text.slice(at + cut)).catch((error: unknown) => {
        expect(error).toBeInstanceOf(VeilgateError);
        expect(error).toMatchObject({ line: expect.any(Number), hint: expect.any(String) });
      });
    });
    await fc.assert(damage, { seed: 1, numRuns: 500 });
  });
});

describe("a query", () => {
  it("can be pasted from Privado's query builder", async () => {
    const pasted = `{
        "circuitId": "credentialAtomicQueryMTPV2OnChain",
        "id": 18446744073709551615,
        "query": {
          "allowedIssuers": [
            "*"
          ],
          "context": "${CONTEXT_URL}",
          "type": "Person",
          "skipClaimRevocationCheck": true,
          "proofType": "Iden3SparseMerkleTreeProof",
          "credentialSubject": { "birthday": { "$lt": 20020101 } }
        }
      }`;
    const project = await compile(policyText().replace(/circuitId.*/s, () => pasted));
    expect(firstQuery(project)).toMatchObject({
      id: 2n ** 64n - 1n,
      subjectTitle: "birthday is less than 20020101",
      circuitId: "credentialAtomicQueryMTPV2OnChain",
      allowedIssuers: ["*"],
      skipClaimRevocationCheck: true,
      conditions: [{ operator: "$lt", operand: 20020101, values: [20020101n] }],
    });
  });

  it("checks revocation unless told not to, in quotes or not", async () => {
    for (const skipClaimRevocationCheck of [undefined, "false", '"false"']) {
      const project = await compile(policyText({ query: { skipClaimRevocationCheck } }));
      expect(firstQuery(project).skipClaimRevocationCheck).toBe(false);
    }
  });

  it("lists an issuer once", async () => {
    const text = policyText({ query: { allowedIssuers: `["\${DID}", "${ISSUER}"]` } });
    expect(firstQuery(await compile(text, { DID: ISSUER })).allowedIssuers).toEqual([ISSUER]);
  });

  it.each([
    ["{ birthday: { $minAge: 21 } }", "21 or older"],
    ["{ birthday: { $minAge: 17y 6m 1d } }", "17 years, 6 months and 1 day or older"],
    ["{ born: { $lt: 2002-01-01 } }", "born is before 2002-01-01"],
    ["{ points: { $in: [1, 2] } }", "points is one of 1, 2"],
    ["{ country: { $nin: [IR, KP] } }", "country is none of IR, KP"],
    ["{ country: {} }", "Discloses country"],
    [undefined, "Holds a credential of type Person"],
  ])("describes %s", async (credentialSubject, title) => {
    const text = policyText({
      entry: { circuitId: OFF_CHAIN, allowNegative: "true" },
      query: { credentialSubject },
    });
    expect(firstQuery(await compile(text)).subjectTitle).toBe(title);
  });

  const noSubject = { credentialSubject: undefined };
  const offChain = { circuitId: OFF_CHAIN };

  it.each<[Changes, string, number, string]>([
    [
      { entry: { circuitId: "credentialAtomicQueryV3OnChain-beta.0" } },
      "circuitId",
      6,
      "must be a supported",
    ],
    [{ entry: { circuitId: "authV2" } }, "circuitId", 6, "must be a supported circuit"],
    [{ entry: { optional: "maybe" } }, "optional", 7, "true or false"],
    [{ entry: { params: "{ nullifierSessionId: 1 }" } }, "params", 7, "not supported"],
    [{ entry: { title: "x" } }, "title", 7, "unknown"],
    [{ entry: { id: "0" } }, "id", 7, "from 1"],
    [{ entry: { id: "18446744073709551616" } }, "id", 7, "from 1"],
    [{ query: { groupId: "1" } }, "query.groupId", 12, "not supported"],
    [{ query: { expirationDate: "{ $gt: 1 }" } }, "query.expirationDate", 12, "unknown"],
    [{ query: { skipClaimRevocationCheck: "no" } }, "query.skipClaimRevocationCheck", 12, "true or false"],
    [{ query: { proofType: "Iden3SparseMerkleTreeProof" } }, "query.proofType", 12, "BJJSignature2021"],
    [{ query: { allowedIssuers: undefined } }, "query.allowedIssuers", 7, "missing"],
    [{ query: { allowedIssuers: "[]" } }, "query.allowedIssuers", 8, "empty"],
    [{ query: { allowedIssuers: `["*", "${ISSUER}"]` } }, "query.allowedIssuers", 8, "both"],
    [
      { query: { allowedIssuers: `["${ISSUER}", "did:web:x"]` } },
      "query.allowedIssuers[1]",
      8,
      "not an iden3",
    ],
    [{ query: { context: "https://veilgate.example/gone" } }, "query.context", 9, "gone"],
    [{ query: { type: "Robot" } }, "query.type", 10, "no credential type Robot"],
    [{ query: noSubject }, "query.credentialSubject", 7, "not supported"],
    [
      { entry: offChain, query: { ...noSubject, type: "SlotPerson" } },
      "query.credentialSubject",
      7,
      "merklized",
    ],
    [{ entry: offChain, query: { credentialSubject: "{}" } }, "query.credentialSubject", 11, "empty"],
    [{ entry: offChain, query: { credentialSubject: "" } }, "query.credentialSubject", 11, "empty"],
  ])("refuses %j", async (changes, field, line, reason) => {
    expect(await refusal(compile(policyText(changes)))).toMatchObject({
      field: `${ENTRY}.${field}`,
      line,
      message: expect.stringContaining(reason),
      hint: expect.any(String),
    });
  });
});
