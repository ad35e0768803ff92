import { compareConditions, encodeConditions } from "@veilgate/protocol/internal/policy";
import { describe, expect, it } from "vitest";
import { CONTEXT_URL, compile, ISSUER } from "../policies.fixture.js";

const OTHER_ISSUER = "did:polygonid:polygon:amoy:2qQ68JkRcf3xrHPQPWZei3YeVzHPP58wYNxx2mEouR";
const MTP = "Iden3SparseMerkleTreeProof";

const entry = (credentialSubject, query = {}, rest = {}) => ({
  ...rest,
  query: { allowedIssuers: [ISSUER], context: CONTEXT_URL, type: "Person", credentialSubject, ...query },
});
const age = (years, ...more) => entry({ birthday: { $minAge: years } }, ...more);
const points = (test, ...more) => entry({ points: test }, ...more);

async function textOf(policy) {
  const whole = {
    validFor: "90d",
    route: "offChain",
    ...(Array.isArray(policy) ? { queries: policy } : policy),
  };
  const { policies } = await compile(JSON.stringify({ name: "Test", policies: { adult: whole } }));
  return encodeConditions(policies[0]);
}

describe("encodeConditions", () => {
  it("keeps the form that gates store", async () => {
    expect(await textOf([age(18)])).toBe(
      `[1,0,["Person","${ISSUER}","${CONTEXT_URL}"],[[0,2,"1ra857gjcrit6",[1],0,["birthday","2hhqx7z0kqg80","i","$minAge",18]]]]`,
    );
    const queries = [
      entry({ country: { $nin: ["US", "KP"] }, born: {}, points: { $in: [10, 9] } }, { proofType: MTP }),
      entry(undefined, { allowedIssuers: ["*"], skipClaimRevocationCheck: true }, { optional: true }),
    ];
    const text = await textOf({ validFor: "1h", onePerPerson: true, queries });
    expect(text.replace(/"[0-9a-z]{11,13}"/g, '"#"')).toBe(
      `[1,1,["*","Person","${ISSUER}","${CONTEXT_URL}"],[[1,3,"#",[0],3]],` +
        '[[1,3,"#",[2],8,["born","#","t","$sd"],["country","#","s","$nin",["KP","US"]],["points","#","n","$in",[9,10]]]]]',
    );
  });

  it.each([undefined, "BJJSignature2021", MTP])(
    "is the same on every route, with proofType %s",
    async (proofType) => {
      const queries = [
        entry({ birthday: { $gt: 5 }, born: { $gte: "2001-01-01" }, points: { $in: [1, 2] } }, { proofType }),
        points({ $nin: [3] }, { proofType }),
        entry({ member: {} }, { proofType }, { allowPublicDisclosure: true }),
      ];
      const texts = await Promise.all(
        ["onChain", "offChain", "machine"].map((route) => textOf({ route, queries })),
      );
      expect(new Set(texts).size).toBe(1);
    },
  );

  it("is the same under other titles, ids, circuits, orders and validFor", async () => {
    expect(await textOf({ validFor: "36h", queries: [age(18)] })).toBe(await textOf([age(18)]));
    const named = { id: 7, subjectTitle: "Grown up", circuitId: "credentialAtomicQueryV3" };
    expect(await textOf([points({ $in: [2, 1, 2] }), age(18, { groupId: 4 }, named)])).toBe(
      await textOf([age(18), points({ $in: [1, 2] })]),
    );
    expect(await textOf([age(18, { groupId: 9 }), points({ $eq: 1 }, { groupId: 9 })])).toBe(
      await textOf([entry({ points: { $eq: 1 }, birthday: { $minAge: 18 } })]),
    );
  });
});

describe("compareConditions", () => {
  const optional = { optional: true };
  const grouped = { groupId: 1 };
  const onePoint = points({ $eq: 1 });
  // In each row the second is looser than the first, and the first is not looser than the second.
  it.each([
    [[age(21)], [age(18)], "birthday of Person: $minAge 21 becomes 18"],
    [[age(18)], [age("17y 6m")], 'birthday of Person: $minAge 18 becomes "17y 6m"'],
    [[age("18y 1d")], [age(18)], 'birthday of Person: $minAge "18y 1d" becomes 18'],
    [[points({ $in: [1] })], [points({ $in: [1, 2] })], "points of Person: $in [1] becomes [1, 2]"],
    [[points({ $between: [3, 4] })], [points({ $gt: 2 })], "points of Person: $between [3, 4] becomes $gt 2"],
    [
      [entry({ country: { $eq: "FR" } })],
      [entry({ country: { $nin: ["US"] } })],
      'country of Person: $eq "FR" becomes $nin ["US"]',
    ],
    [
      [age(18)],
      [age(18, { allowedIssuers: [ISSUER, OTHER_ISSUER] })],
      `Person: the issuer ${OTHER_ISSUER} is now allowed`,
    ],
    [[age(18), onePoint], [age(18)], "Person: the query (points $eq 1) is dropped"],
    [
      [age(18), onePoint],
      [age(18), points({ $eq: 1 }, {}, optional)],
      "Person: the query (points $eq 1) becomes optional",
    ],
    [
      [entry({ birthday: { $minAge: 18 }, country: {} })],
      [age(18)],
      "country of Person: disclosure is dropped",
    ],
    [[age(18)], [age(18, { skipClaimRevocationCheck: true })], "Person: revocation is no longer checked"],
    [
      [age(18, { proofType: "BJJSignature2021" })],
      [age(18)],
      "Person: proofType BJJSignature2021 becomes (any)",
    ],
    [{ onePerPerson: true, queries: [age(18)] }, [age(18)], "onePerPerson is turned off"],
    [
      [age(18, grouped), points({ $eq: 1 }, { ...grouped, allowedIssuers: ["*"] })],
      [age(18), points({ $eq: 1 }, { allowedIssuers: ["*"] })],
      expect.stringMatching(
        /^Person: the query \(.+\) and the query \(.+\) need no longer be about one credential$/,
      ),
    ],
  ])("case %#: $2", async (strict, loose, change) => {
    const [before, after] = await Promise.all([strict, loose].map(textOf));
    expect(compareConditions(before, after)).toEqual({ changes: [change], isLooser: true });
    expect(compareConditions(after, before)).toEqual({ changes: [expect.any(String)], isLooser: false });
  });
});
