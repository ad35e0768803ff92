import { expect, test } from "vitest";
import { compareCompilations } from "../../on-chain-verification/src/upgrade/version-1/policies.js";
import { compileProject } from "../../packages/policy/src/compile/compile-project.js";
import { contexts, policyText } from "../../packages/policy/src/policies.fixture.js";

/** Its id is made from an Ethereum address, so `route` now gives its queries to V3. */
const ISSUER = "[did:iden3:billions:test:2VxnoiNqdMPxzqp7X6MV7GfoPkDZ7ij499mDZAo72y]";

test.each([
  [{ credentialSubject: undefined }, "reworded"],
  [{ allowedIssuers: ISSUER }, "reworded"],
  [{ allowedIssuers: ISSUER, credentialSubject: "{ country: { $in: [NO, SE] } }" }, "reworded"],
  [{ allowedIssuers: ISSUER, credentialSubject: "{ points: { $in: [1, 2] } }" }, "recompiled"],
  [{ credentialSubject: "{ points: { $in: [1, 2] } }" }, "recompiled"],
  [{ credentialSubject: "{ born: { $gt: 2001-01-01 } }" }, "recompiled"],
])("an upgrade doubts the admissions under %j only if wrong values passed: %s", async (query, standing) => {
  const text = policyText({ entry: { circuitId: undefined, route: "offChain" }, query });
  const compile = async (isLiteral: boolean) =>
    (await compileProject(text, { variables: {}, contexts, isLiteral })).policies[0];
  expect(compareCompilations(await compile(true), await compile(false))).toBe(standing);
});
