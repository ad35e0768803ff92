import { writeFile } from "node:fs/promises";
import path from "node:path";
import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import {
  compareConditions,
  encodeConditions,
  followedTypes,
  whyTooLong,
} from "@veilgate/protocol/internal/policy";
import { describe, expect, test } from "vitest";
import { checkPolicyFile, compileRequest } from "../index.js";
import { CONTEXT_URL, compile, contexts, ISSUER, refusal, temporaryFolder } from "../policies.fixture.js";

const NONCE = { revocationNonce: {} };
const ADULT = { birthday: { $minAge: 18 } };
const now = 1_800_000_000;

const entry = (query = {}, more = {}) => ({
  ...more,
  query: {
    allowedIssuers: [ISSUER],
    context: CONTEXT_URL,
    type: "Person",
    credentialSubject: ADULT,
    ...query,
  },
});
const fileOf = (policy: object) =>
  JSON.stringify(
    {
      name: "Club",
      policies: {
        p: { validFor: "90d", route: "offChain", followCredential: true, queries: [entry()], ...policy },
      },
    },
    null,
    2,
  );
const policyOf = async (policy = {}) => (await compile(fileOf(policy))).policies[0];
const ask = async (policy = {}) =>
  buildAuthorizationRequest(await policyOf(policy), { verifierDid: ISSUER, thid: "t", callbackUrl: "", now });

async function check(policy: object) {
  const file = path.join(await temporaryFolder(), "veilgate.json");
  await writeFile(file, fileOf(policy));
  return checkPolicyFile(file, { variables: {}, contexts });
}

test.each([
  [true, { expiry: true }],
  ["true", { expiry: true }],
  [{ expiry: true }, { expiry: true }],
  [{ expiry: false }, { expiry: false }],
  [{ expiry: "false" }, { expiry: false }],
  [false, false],
  ["false", false],
  [undefined, undefined],
])("followCredential: %j is read as %j", async (followCredential, read) => {
  expect((await policyOf({ followCredential })).followCredential).toEqual(read);
});

test.each([["yes"], [null], [{}], [{ expires: false }], [{ expiry: "never" }], [[true]]])(
  "followCredential: %j is refused, with the forms that it can have",
  async (followCredential) => {
    const { field, hint, message } = await refusal(policyOf({ followCredential }));
    expect(field).toMatch(/^policies.p.followCredential/);
    expect(`${message} ${hint}`).toContain("expiry");
  },
);

describe("the wallet is asked", () => {
  test("for the nonce and the expiry, in one group with the query", async () => {
    const { scope } = (await ask()).request.body;
    const { credentialSubject: _, ...credential } = entry({ groupId: 1 }).query;
    expect(scope.map(({ circuitId, query }) => [circuitId, query])).toEqual([
      ["credentialAtomicQueryV3-beta.1", { ...credential, credentialSubject: expect.any(Object) }],
      ["linkedMultiQuery10-beta.1", { ...credential, credentialStatus: NONCE, expirationDate: {} }],
    ]);
  });

  test("for no expiry under { expiry: false }, and for neither under false", async () => {
    const noExpiry = JSON.stringify((await ask({ followCredential: { expiry: false } })).request);
    expect([noExpiry.includes("revocationNonce"), noExpiry.includes("expirationDate")]).toEqual([
      true,
      false,
    ]);
    expect((await ask({ followCredential: false })).request.body.scope).toMatchObject([
      { circuitId: "credentialAtomicQuerySigV2" },
    ]);
  });

  test("once for each off-chain credential, after the policy's own queries", async () => {
    const queries = [
      entry({ credentialSubject: { ...ADULT, country: {} }, groupId: 1 }),
      entry({}, { route: "onChain" }),
      entry({}, { optional: true, circuitId: "credentialAtomicQueryV3" }),
    ];
    const { scope } = (await ask({ queries })).request.body;
    expect(
      scope.map(({ circuitId, optional, query }) => [
        circuitId,
        query.groupId,
        optional,
        query.credentialStatus,
      ]),
    ).toEqual([
      ["credentialAtomicQueryV3-beta.1", 1, undefined, undefined],
      ["linkedMultiQuery10-beta.1", 1, undefined, undefined],
      ["credentialAtomicQueryV3", 2, true, undefined],
      ["linkedMultiQuery10-beta.1", 1, undefined, NONCE],
      ["linkedMultiQuery", 2, true, NONCE],
    ]);
  });

  test("for the same nullifier as without following", async () => {
    const [followed, plain] = [
      await ask({ onePerPerson: true }),
      await ask({ onePerPerson: true, followCredential: false }),
    ];
    const session = { nullifierSessionId: expect.any(String), ...plain.request.body.scope[0].params };
    expect(followed.request.body.scope.map(({ params }) => params)).toEqual([session, undefined]);
  });
});

describe("such a request, read back as another's,", () => {
  test.each([true, { expiry: false }])("compiles to the same under %j", async (followCredential) => {
    const { request, compiled } = await ask({ followCredential });
    const { queries } = await compileRequest(JSON.parse(JSON.stringify(request)), { contexts, now });
    const untitled = ({ subjectTitle: _, ...query }) => query;
    expect(queries.map(untitled)).toEqual(compiled.queries.map(untitled));
  });

  test.each([
    { credentialSubject: ADULT },
    { groupId: 0 },
    { credentialStatus: undefined },
    { credentialStatus: { id: {} } },
    { expirationDate: { $gt: "2030-01-01" } },
  ])("is refused with %j, which the verifier would not enforce", async (change) => {
    const { request } = await ask();
    Object.assign(request.body.scope[1].query, change);
    const compiling = compileRequest(JSON.parse(JSON.stringify(request)), { contexts, now });
    expect(await refusal(compiling)).toMatchObject({
      code: "REQUEST_INVALID",
      field: expect.stringMatching(/^body.scope\[1\].query.(credentialStatus|expirationDate)/),
    });
  });
});

describe("check", () => {
  test.each([
    ["a V2 circuit", { queries: [entry({}, { circuitId: "credentialAtomicQuerySigV2" })] }, "circuitId"],
    ["a type that is not merklized", { queries: [entry({ type: "SlotPerson" })] }, "type"],
    ["any issuer", { allowAnyIssuer: true, queries: [entry({ allowedIssuers: ["*"] })] }, "allowedIssuers"],
    ["a skipped check", { queries: [entry({ skipClaimRevocationCheck: true })] }, "skipClaimRevocationCheck"],
    ["an on-chain policy", { route: "onChain" }, "followCredential"],
    ["a machine policy", { route: "machine" }, "followCredential"],
  ])("says that %s can't be followed", async (_, policy, key) => {
    expect((await check(policy)).errors).toMatchObject([
      {
        field: expect.stringMatching(`\\.${key}$`),
        message: expect.stringMatching(/follow/),
        hint: expect.stringContaining("followCredential: false"),
      },
    ]);
    expect((await refusal(policyOf(policy))).code).toBe("POLICY_INVALID");
    expect((await check({ ...policy, followCredential: false })).errors).toEqual([]);
  });

  test("warns of a mixed policy's on-chain credential", async () => {
    expect(await check({ queries: [entry(), entry({}, { route: "onChain" })] })).toMatchObject({
      errors: [],
      warnings: [{ code: "NOT_FOLLOWED", field: "policies.p.queries[1]" }],
    });
  });
});

test("a project's followed types need an expiry if any policy asks for one", async () => {
  const [expiring, lasting, unfollowed] = await Promise.all(
    [true, { expiry: false }, false].map((followCredential) => policyOf({ followCredential })),
  );
  const person = { context: CONTEXT_URL, type: "Person" };
  expect(
    [[unfollowed], [lasting, unfollowed], [expiring, lasting]].map((policies) => followedTypes({ policies })),
  ).toEqual([[], [{ ...person, expiry: false }], [{ ...person, expiry: true }]]);
});

test.each([
  ["1d", undefined, false],
  ["86401s", undefined, true],
  ["90d", false, false],
  ["90d", true, false],
  ["90d", { expiry: false }, false],
])("validFor %s with followCredential %j is too long: %s", async (validFor, followCredential, isTooLong) => {
  expect(whyTooLong(await policyOf({ validFor, followCredential })) !== undefined).toBe(isTooLong);
});

test.each([
  [undefined, false, [], true],
  [undefined, true, ["Person: the credential is now followed"], false],
  [{ expiry: false }, true, ["Person: its expiry is now followed"], false],
  [true, { expiry: false }, ["Person: its expiry is no longer followed"], true],
  [true, false, ["Person: the credential is no longer followed"], true],
])("a change from %j to %j is %j, and keeps admissions: %s", async (before, after, changes, isLooser) => {
  const queries = [entry({ proofType: "BJJSignature2021" })];
  const textOf = async (followCredential: unknown) =>
    encodeConditions(await policyOf({ followCredential, queries }));
  expect(compareConditions(await textOf(before), await textOf(after))).toEqual({ changes, isLooser });
});
