import { encodeConditions } from "@veilgate/protocol/internal/policy";
import { expect, test } from "vitest";
import { compile, contexts, policyText, refusal } from "../policies.fixture.js";
import { compileProject } from "./compile-project.js";

/** Billions' issuer of passports, whose id is made from an Ethereum address, and an identity made from a key. */
const CONTRACT = "did:iden3:billions:test:2VxnoiNqdMPxzqp7X6MV7GfoPkDZ7ij499mDZAo72y";
const KEYED = "did:iden3:privado:main:2ScZb3eQtQXJCmZSznRbE7rpL333NHiRFSF2FVABZz";

const short = (circuitId: string) => circuitId.replace("credentialAtomicQuery", "");

async function queriesOf(route: string, credentialSubject: string | undefined, query = {}, entry = {}) {
  return (
    await compile(
      policyText({
        entry: { circuitId: undefined, route, allowPublicDisclosure: "true", ...entry },
        query: { credentialSubject, ...query },
      }),
    )
  ).policies[0].queries;
}

test.each([
  ["{ birthday: { $minAge: 18 } }", {}, "SigV2", "SigV2OnChain"],
  ["{ country: { $in: [NO] } }", { proofType: "Iden3SparseMerkleTreeProof" }, "MTPV2", "MTPV2OnChain"],
  ["{ country: {} }", {}, "SigV2", "V3OnChain-beta.1"],
  [undefined, {}, "V3-beta.1", "V3OnChain-beta.1"],
  ["{ birthday: { $minAge: 18 } }", { allowedIssuers: `[${CONTRACT}]` }, "V3-beta.1", "V3OnChain-beta.1"],
  [
    "{ birthday: { $minAge: 18 } }",
    { allowedIssuers: `[${KEYED}, ${CONTRACT}]` },
    "V3-beta.1",
    "V3OnChain-beta.1",
  ],
  ["{ birthday: { $minAge: 18 } }", { allowedIssuers: `[${KEYED}]` }, "SigV2", "SigV2OnChain"],
  [
    "{ birthday: { $minAge: 18 } }",
    { allowedIssuers: `[${CONTRACT}]`, proofType: "BJJSignature2021" },
    "SigV2",
    "SigV2OnChain",
  ],
  [undefined, { type: "SlotPerson" }, "V3-beta.1", "V3OnChain-beta.1"],
  ["{ points: { $gte: 1 } }", {}, "V3-beta.1", "V3OnChain-beta.1"],
  ["{ points: { $gt: 1 } }", { groupId: "3" }, "V3-beta.1", "V3OnChain-beta.1"],
  [
    "{ points: { $gt: 1, $lt: 5 }, country: {} }",
    {},
    "V3-beta.1,linkedMultiQuery10-beta.1",
    Array(3).fill("V3OnChain-beta.1").join(),
  ],
])("%s %j is proved by %s off chain, and by %s on chain", async (subject, query, offChain, onChain) => {
  const circuitsOn = async (route: string) =>
    (await queriesOf(route, subject, query)).map(({ circuitId }) => short(circuitId)).join();
  expect([await circuitsOn("offChain"), await circuitsOn("onChain")]).toEqual([offChain, onChain]);
});

test.each(["offChain", "onChain"])(
  "%s, several conditions all stay, in one group, with the id on the first",
  async (route) => {
    const subject =
      "{ birthday: { $minAge: 18, $gt: 1 }, points: { $gt: 1, $lt: 9, $ne: 3, $gte: 2, $lte: 8 }, rank: { $gt: 1, $lt: 9, $ne: 3, $gte: 2 }, country: {} }";
    const queries = await queriesOf(route, subject, {}, { id: "7" });
    expect(
      queries
        .flatMap(({ conditions }) => conditions.map(({ field, operator }) => field.name[0] + operator))
        .join(" "),
    ).toBe("b$minAge b$gt p$gt p$lt p$ne p$gte p$lte r$gt r$lt r$ne r$gte c$sd");
    expect(queries.map(({ id, groupId }) => [id, groupId])).toEqual(
      queries.map((_, index) => [index === 0 ? 7n : undefined, 1]),
    );
  },
);

test.each([{ credentialSubject: undefined }, { allowedIssuers: `[${CONTRACT}]` }])(
  "the migration still finds the circuit that version 0.1.0 chose for %j",
  async (query) => {
    const text = policyText({ entry: { circuitId: undefined, route: "offChain" }, query });
    const { policies } = await compileProject(text, { variables: {}, contexts, isLiteral: true });
    expect(short(policies[0].queries[0].circuitId)).toBe("SigV2");
    // So neither the upgrade nor a later sync ends an admission.
    const [now] = (await compile(text)).policies;
    expect(encodeConditions(now)).toBe(encodeConditions(policies[0]));
  },
);

test("onePerPerson makes it a V3 circuit, with the same nullifier on either route", async () => {
  const queryOn = async (route: string) => {
    const text = policyText({ entry: { circuitId: undefined, route } }).replace(
      "    validFor",
      "    onePerPerson: true\n    validFor",
    );
    return (await compile(text)).policies[0].queries[0];
  };
  const [off, on] = [await queryOn("offChain"), await queryOn("onChain")];
  expect([short(off.circuitId), short(on.circuitId), on.nullifierSessionId]).toEqual([
    "V3-beta.1",
    "V3OnChain-beta.1",
    off.nullifierSessionId ?? "one",
  ]);
});

test.each([
  [{ circuitId: undefined }, /has no route/],
  [{ circuitId: "credentialAtomicQuerySigV2", route: "onChain" }, /not a circuit of the route/],
  [{ circuitId: undefined, route: "onchian" }, /Did you mean onChain/],
])("%j is refused", async (entry, message) => {
  expect((await refusal(compile(policyText({ entry })))).message).toMatch(message);
});

test("an optional entry can't have several conditions, of which a person could prove some", async () => {
  const attempt = queriesOf("onChain", "{ points: {}, member: { $eq: true } }", {}, { optional: "true" });
  expect((await refusal(attempt)).message).toMatch(/only one condition/);
});
