import path from "node:path";
import { expect, test } from "vitest";
import { compileProject, openContexts } from "../index.js";
import { Place } from "../read/place.js";
import { askForNullifier } from "./one-per-person.js";

const contexts = await openContexts({
  folder: path.join(import.meta.dirname, "../../../../contexts"),
  offline: true,
});

const entry = (more = {}) => ({
  circuitId: "credentialAtomicQueryV3",
  query: {
    allowedIssuers: ["*"],
    context: "https://veilgate.example/contexts/kyc-age-v1.jsonld",
    type: "KYCAgeCredential",
  },
  ...more,
});
const v2 = entry({ circuitId: "credentialAtomicQuerySigV2" });
const named = (nullifierSessionId: number, more = {}) => entry({ params: { nullifierSessionId }, ...more });

async function compile(queries: object[], { project = "Club", policy = "member", onePerPerson = true } = {}) {
  const text = JSON.stringify({
    name: project,
    policies: { [policy]: { validFor: "1d", onePerPerson, queries } },
  });
  return (await compileProject(text, { variables: {}, contexts })).policies[0];
}
const sessionsOf = async (...args: Parameters<typeof compile>) =>
  (await compile(...args)).queries.map((query) => query.nullifierSessionId);

test("one required V3 query gets a nullifier session, which never changes", async () => {
  expect(await sessionsOf([v2, entry({ optional: true }), entry(), entry()])).toMatchInlineSnapshot(`
    [
      undefined,
      undefined,
      176998482822126171257232448684828591940n,
      undefined,
    ]
  `);
});

test("each project and policy has its own", async () => {
  const sessions = await Promise.all(
    [{}, { project: "Other" }, { policy: "other" }].map((names) => sessionsOf([entry()], names)),
  );
  expect(new Set(sessions.flat()).size).toBe(3);
});

test("a name gives the same however its accents and spaces are saved", async () => {
  const sessions = await Promise.all(
    ["Caf\u00e9 club", "Cafe\u0301\u00a0 club"].map((project) => sessionsOf([entry()], { project })),
  );
  expect(sessions[1]).toEqual(sessions[0]);
});

test("a query that names its session keeps it, and says who the person is", async () => {
  expect(await sessionsOf([entry(), named(5)])).toEqual([undefined, 5n]);
});

test("false asks for nothing", async () => {
  const policy = await compile([entry()], { onePerPerson: false });
  expect([policy.onePerPerson, policy.queries[0].nullifierSessionId]).toEqual([undefined, undefined]);
});

test.each([
  ["no V3 query", [v2], /needs a nullifier/],
  ["only an optional one", [v2, entry({ optional: true })], /needs a nullifier/],
  ["a session on an optional one", [entry(), named(5, { optional: true })], /needs a nullifier/],
  ["two sessions", [named(5), named(6)], /More than one/],
])("it is refused with %s", async (_, queries, message) => {
  await expect(compile(queries)).rejects.toMatchObject({
    field: "policies.member.onePerPerson",
    message: expect.stringMatching(message),
  });
});

test.each([{ schema: 1n }, { allowedIssuers: ["another"] }])(
  "it is refused with V3 queries that differ in %o, whose order would decide who the person is",
  async (other) => {
    const [query] = (await compile([entry()], { onePerPerson: false })).queries;
    expect(() =>
      askForNullifier([query, { ...query, ...other }], ["Club", "member"], new Place(() => 1)),
    ).toThrow(/More than one/);
  },
);
