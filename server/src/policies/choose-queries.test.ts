import { toProofRequest } from "@veilgate/protocol/internal/iden3";
import { freezeQuery, routeOf } from "@veilgate/protocol/internal/policy";
import { expect, test } from "vitest";
import {
  CONTEXT_URL,
  compile,
  contexts,
  ISSUER,
  refusal,
} from "../../../packages/policy/src/policies.fixture.js";
import { chooseQueries, matchWholePolicy } from "./choose-queries.js";
import { compileGiven } from "./compile-given.js";

const now = 1_800_000_000;
const policyOf = (route: string, credentialSubject: object) => {
  const query = { allowedIssuers: [ISSUER], context: CONTEXT_URL, type: "Person", credentialSubject };
  return { validFor: "1d", route, queries: [{ query }] };
};
const adult = { birthday: { $minAge: 18 } };
const policies = {
  machine: policyOf("machine", adult),
  chain: policyOf("onChain", adult),
  list: policyOf("offChain", { points: { $in: [1, 2] } }),
  text: policyOf("offChain", { rank: { $eq: "3" } }),
  bounded: policyOf("offChain", { birthday: { $gt: 5 }, born: { $gt: "2000-01-01" }, country: {} }),
  range: policyOf("onChain", { born: { $between: ["2000-01-01", "2010-01-01"] } }),
};
const project = await compile(JSON.stringify({ name: "Test", policies }));

/** As `GET /v1/policies/:name` gives them. */
const described = (name: string) =>
  project.policies
    .find((policy) => policy.name === name)
    .queries.map((query, index) => ({
      ...toProofRequest({ ...freezeQuery(query, now), id: BigInt(index + 1) }),
      route: routeOf(query),
    }));

test.each(Object.keys(policies))("the described queries of the policy %s match it", async (name) => {
  const given = await compileGiven({ project, contexts }, described(name), { caller: "anyone", now });
  expect(matchWholePolicy(project, given, now).policy).toBe(name);
});

test.each([
  ["machine", "machine", /can't check an on-chain query/],
  ["chain", "offChain", /not a circuit of the route offChain/],
  ["list", "machine", /not a circuit of the route machine/],
])("no session is opened for the queries of %s with the route %s", async (name, route, reason) => {
  const queries = described(name).map((entry) => ({ ...entry, route }));
  const choosing = chooseQueries({ project, contexts }, { queries }, { caller: "apiKey", now });
  expect((await refusal(choosing)).message).toMatch(reason);
});
