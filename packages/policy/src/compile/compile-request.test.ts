import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { AUTHORIZATION_REQUEST, didToId, FIELD_ORDER, ZK_MESSAGE } from "@veilgate/protocol/internal/iden3";
import { describe, expect, it } from "vitest";
import { compileRequest, openContexts } from "../index.js";
import { CONTEXT_URL, compile, contexts, ISSUER, refusal, temporaryFolder } from "../policies.fixture.js";

const [SIG, V3, LINKED] = ["credentialAtomicQuerySigV2", "credentialAtomicQueryV3", "linkedMultiQuery"];
const now = Date.UTC(2026, 0, 15) / 1000;

function entry(circuitId: string, query = {}, more = {}) {
  return {
    circuitId,
    ...more,
    query: { allowedIssuers: [ISSUER], context: CONTEXT_URL, type: "Person", ...query },
  };
}
const where = (credentialSubject: object, more = {}) => entry(V3, { credentialSubject, ...more });

function request(entries: object[], more = {}, body = {}) {
  const scope = entries.map((each, index) => ({ id: index + 1, ...each }));
  return { type: AUTHORIZATION_REQUEST, thid: "t", from: ISSUER, body: { scope, ...body }, ...more };
}
const asRequest = (json: unknown) => compileRequest(json, { contexts, now });
const asPolicy = (queries: object[]) =>
  compile(JSON.stringify({ name: "T", policies: { p: { validFor: "1d", queries } } }));

it("a policy's request compiles back to what the policy gave the verifier", async () => {
  const { policies } = await asPolicy([
    entry(V3, { groupId: 7, proofType: "BJJSignature2021" }, { params: { nullifierSessionId: "12" } }),
    entry(LINKED, {
      groupId: 7,
      credentialSubject: { points: { $between: [1, 9], $ne: 5 }, country: {}, height: { $exists: false } },
    }),
    entry(SIG, { credentialSubject: { birthday: { $minAge: 18 } } }, { optional: true }),
  ]);
  const options = {
    verifierDid: ISSUER,
    thid: "t",
    callbackUrl: "https://veilgate.example/c",
    now,
    expiresAt: now + 60,
  };
  const build = () => buildAuthorizationRequest(policies[0], { ...options, authCircuits: ["authV3"] });
  const { request, compiled } = build();
  const untitled = ({ queries, ...rest }) => ({
    ...rest,
    queries: queries.map(({ subjectTitle: _, ...query }) => query),
  });
  expect(untitled(await asRequest(JSON.parse(JSON.stringify(request))))).toEqual(untitled(compiled));
  expect(compiled).toMatchObject({
    verifierId: didToId(ISSUER),
    authCircuits: ["authV3"],
    queries: [
      { nullifierSessionId: 12n, groupId: 7, proofType: "BJJSignature2021" },
      {
        subjectTitle:
          "points is between 1 and 9 and points is not 5 and Discloses country and Has no value for height",
        conditions: [{ values: [1n, 9n] }, { values: [5n] }, { operator: "$sd" }, { values: [0n] }],
      },
      { optional: true, conditions: [{ operator: "$lt", operand: 20080116 }] },
    ],
  });
  expect(build().compiled.queries[0].id).not.toBe(compiled.queries[0].id);
});

describe("what can't be enforced is refused in a policy and in a request", () => {
  const grouped = { groupId: 1 };
  const many = { $eq: 1, $ne: 2, $lt: 3, $gt: 0 };
  it.each<[object[], RegExp]>([
    [[entry(V3, { expirationDate: { $gt: "2999-01-01" } })], /"expirationDate" is unknown/],
    [[entry(V3, {}, { params: { nullifierSession: "1" } })], /"nullifierSession" is unknown/],
    [[entry(V3, {}, { params: { nullifierSessionId: "1", nullifierSessionID: "2" } })], /two nullifier/],
    [[entry(V3, {}, { params: { nullifierSessionId: `${FIELD_ORDER}` } })], /below the field's order/],
    [[entry(SIG, {}, { params: { nullifierSessionId: "1" } })], /params is not supported/],
    [
      [entry(V3, grouped), entry(LINKED, grouped, { params: { nullifierSessionId: "1" } })],
      /params is not supported/,
    ],
    [[entry(SIG, grouped)], /groupId is not supported/],
    [[entry(V3, { allowedIssuers: undefined })], /allowedIssuers is missing/],
    [[entry(V3, { allowedIssuers: [] })], /allowedIssuers is empty/],
    [[entry(V3, { proofType: "Any" })], /proofType must be/],
    [[entry(LINKED)], /alone proves no issuer/],
    [[entry(V3, { groupId: 2 }), entry(LINKED, grouped)], /alone proves no issuer/],
    [[entry(V3, grouped, { optional: true }), entry(LINKED, grouped)], /alone proves no issuer/],
    [[entry(V3, grouped), entry(V3, { ...grouped, type: "SlotPerson" })], /different types/],
    [
      [entry(`${LINKED}3`, { credentialSubject: { points: many } })],
      /proves 3 conditions, and this query has 4/,
    ],
    [[entry(LINKED, { credentialSubject: { birthday: { $minAge: 18, $lt: 5 } } })], /both \$minAge and \$lt/],
    [[where({ points: { $between: [1] } })], /two bounds/],
    [[where({ country: { $between: ["a", "b"] } })], /does not work on country/],
    [[where({ points: { $exists: "maybe" } })], /true or false/],
    [[where({ birthday: { $exists: true } }, { type: "SlotPerson" })], /needs a merklized type/],
    [[where({ born: { $lt: "1960-01-01" } })], /can't compare with 1960/],
    [[where({ birthday: { $lte: -1 } })], /can't compare with -1/],
    [[where({ points: { $nonbetween: [9, 1] } })], /is empty/],
    [[{ circuitId: "authV2", params: { challenge: "1" } }], /must be a supported circuit/],
    [[where({ points: { $eq: null } })], /not nothing/],
    [[where({ points: null })], /points is empty/],
  ])("%#: %j", async (entries, message) => {
    const expected = { message: expect.stringMatching(message), hint: expect.any(String) };
    expect(await refusal(asPolicy(entries))).toMatchObject({ code: "POLICY_INVALID", line: 1, ...expected });
    expect(await refusal(asRequest(request(entries)))).toMatchObject({
      code: "REQUEST_INVALID",
      ...expected,
    });
  });
});

it.each<[object[], RegExp]>([
  [[where({ points: { $between: [9, 1] } })], /range of \$between is empty/],
  [[where({ birthday: { $gte: -1 } })], /can't compare with -1/],
  [[where({ points: { $eq: [1] } })], /not a list/],
  [[where({})], /is empty/],
  [[entry(V3, { allowedIssuers: ["*", ISSUER] })], /both "\*" and DIDs/],
  [[entry(SIG, { type: "SlotPerson" })], /possession alone/],
  [[entry(V3, {}, { optional: true })], /Every query is optional/],
  [
    [entry(V3, { groupId: 1 }), entry(LINKED, { groupId: 1, proofType: "BJJSignature2021" })],
    /shows no proof type/,
  ],
])(
  "a likely mistake is refused in a policy, and taken at its word in a request (%#)",
  async (entries, message) => {
    expect((await refusal(asPolicy(entries))).message).toMatch(message);
    expect((await asRequest(request(entries))).queries).toHaveLength(entries.length);
  },
);

describe("a request", () => {
  it.each<[unknown, RegExp]>([
    [[], /The request is empty/],
    [request([], { type: "offer" }), /type must be/],
    [request([], { thid: undefined }), /no thid or id/],
    [request([entry(V3, {}, { id: 2 }), entry(V3)]), /Two queries have the id 2/],
    [request([entry(V3, {}, { id: 2 ** 53 })]), /id must be/],
    [request([entry(`${SIG}OnChain`)]), /for contracts/],
    [
      request([entry(V3, {}, { params: { nullifierSessionId: 1 } })], { from: "did:web:a.example" }),
      /not an iden3 DID/,
    ],
    [request([where(JSON.parse('{"__proto__": {}}'))]), /__proto__/],
    [request([], { more: JSON.parse(`${"[".repeat(50_000)}${"]".repeat(50_000)}`) }), /nested too deeply/],
  ])("is refused (%#)", async (json, message) => {
    expect(await refusal(asRequest(json))).toMatchObject({
      code: "REQUEST_INVALID",
      message: expect.stringMatching(message),
    });
  });

  it("may have Go's nulls and zeros", async () => {
    const entries = [
      entry(SIG, { credentialSubject: null, groupId: 0, proofType: "" }, { params: null, optional: null }),
    ];
    const compiled = await asRequest(
      request(entries, { thid: "", id: "i", to: "", expires_time: 0 }, { message: null }),
    );
    expect(Object.keys(compiled)).toEqual(["verifierDid", "thid", "message", "authCircuits", "queries"]);
    expect(compiled).toMatchObject({ thid: "i", queries: [{ conditions: [] }] });
  });

  it.each([
    [[], ["authV2", "authV3", "authV3-8-32"]],
    [[`iden3comm/v1;env=${ZK_MESSAGE}`], ["authV2", "authV3", "authV3-8-32"]],
    [[`iden3comm/v1; env=${ZK_MESSAGE}; circuitId=authV3-8-32, authV2`], ["authV2", "authV3-8-32"]],
    [["iden3comm/v1;env=application/iden3comm-signed-json;alg=ES256K"], []],
  ])("that accepts %j takes %j", async (accept, expected) => {
    expect((await asRequest(request([], {}, { accept }))).authCircuits).toEqual(expected);
  });

  it("is compiled with no fetch by an offline store", async () => {
    const onFetch = () => expect.unreachable("It fetched.");
    const offline = await openContexts({ folder: await temporaryFolder(), offline: true, onFetch });
    const error = await refusal(compileRequest(request([entry(V3)]), { contexts: offline, now }));
    expect(error).toMatchObject({
      code: "CONTEXT_UNAVAILABLE",
      message: expect.stringContaining("not pinned"),
    });
  });
});

it("a linked query that is silent on revocation follows its V3 query", async () => {
  const group = (onV3: boolean, onLinked?: boolean) => [
    entry(V3, { groupId: 1, skipClaimRevocationCheck: onV3 }),
    entry(LINKED, { groupId: 1, skipClaimRevocationCheck: onLinked }),
  ];
  const skips = async (entries: object[]) =>
    (await asRequest(request(entries))).queries[1].skipClaimRevocationCheck;
  expect(await Promise.all([group(true), group(false), group(true, false)].map(skips))).toEqual([
    true,
    false,
    false,
  ]);
  expect((await refusal(asPolicy(group(true, false)))).message).toMatch(/skips the revocation check/);
});
