import { routeOf } from "@veilgate/protocol/internal/policy";
import { expect, test } from "vitest";
import { CONTEXT_URL, compile, ISSUER, OFF_CHAIN, ON_CHAIN, refusal } from "../policies.fixture.js";

const query = {
  allowedIssuers: [ISSUER],
  context: CONTEXT_URL,
  type: "Person",
  credentialSubject: { points: { $gt: 1 } },
};
const textOf = (route: string | undefined, entries: object[]) =>
  JSON.stringify({
    name: "Club",
    policies: { adult: { validFor: "1d", route, queries: entries.map((entry) => ({ ...entry, query })) } },
  });

test.each([
  ["machine", [{}, { route: "onChain" }, { circuitId: ON_CHAIN }], "machine,machine,machine"],
  [undefined, [{ route: "machine" }, { route: "machine", circuitId: ON_CHAIN }], "machine,machine"],
  ["offChain", [{}, { route: "onChain" }, { circuitId: ON_CHAIN }], "offChain,onChain,onChain"],
])("under the route %s, %j take %s", async (route, entries, routes) => {
  const [{ queries }] = (await compile(textOf(route, entries))).policies;
  expect(queries.map(routeOf).join()).toBe(routes);
});

test.each([
  ["offChain", [{ route: "machine" }, {}], "queries[1].route", /all of this policy or none/],
  ["machine", [{ route: "offChain" }], "queries[0].route", /all of this policy or none/],
  [
    undefined,
    [{ route: "machine" }, { circuitId: OFF_CHAIN }],
    "queries[1].circuitId",
    /all of this policy or none/,
  ],
  ["machine", [{ circuitId: "linkedMultiQuery" }], "queries[0].circuitId", /no off-chain or linked circuit/],
  ["machine", Array(9).fill({}), "queries", /at most 8 proofs/],
  ["machnie", [{}], "route", /onChain, offChain or machine/],
])("under the route %s, %j are refused at %s", async (route, entries, field, message) => {
  expect(await refusal(compile(textOf(route, entries)))).toMatchObject({
    field: `policies.adult.${field}`,
    message: expect.stringMatching(message),
  });
});
