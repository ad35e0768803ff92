// Chains and databases hold these bytes, so `vitest -u` does not rewrite them. A new format gets a new file.
import { readFileSync } from "node:fs";
import { decodeRules, didOfVerifier } from "@veilgate/protocol";
import { buildAuthorizationRequest } from "@veilgate/protocol/authorization-request";
import { encodeRules } from "@veilgate/protocol/internal/gate";
import { compareConditions, encodeConditions, queriesOn } from "@veilgate/protocol/internal/policy";
import { keccak256 } from "viem";
import { expect, test } from "vitest";
import { buildRequests, seedOf } from "../../on-chain-verification/src/sync/generation.js";
import { rulesOf } from "../../on-chain-verification/src/sync/rules.js";
import { buildGenerations } from "../../on-chain-verification/src/sync/schedule.js";
import { termsOf } from "../../on-chain-verification/src/sync/terms.js";
import { compile } from "../../packages/policy/src/policies.fixture.js";
import { readTerms, writeTerms } from "../../server/src/sessions/terms.js";

const NOW = Date.parse("2026-03-01") / 1000;
const ADDRESS = "0x1111111111111111111111111111111111111111";
const verifierDid = didOfVerifier(ADDRESS);

const read = (file: string) => readFileSync(new URL(`stored/${file}`, import.meta.url), "utf8");
const goldenLines = (name: string) => read(`${name}.txt`).trimEnd().split("\n");
const expectGolden = (name: string, lines: string[]) => expect(lines).toEqual(goldenLines(name));

const { policies } = await compile(read("veilgate.yaml"));
const [machine, onChain, offChain, mixed] = policies;
const validators = Object.fromEntries(onChain.queries.map(({ circuitId }) => [circuitId, ADDRESS]));
const registry = { generation: "current", validators, verifierDid } as const;

test("the machine's rules", () => {
  expectGolden("rules-1", [rulesOf(machine, verifierDid).rules]);
  expectGolden(
    "rules-1",
    goldenLines("rules-1").map((text) => encodeRules(decodeRules(text))),
  );
});

test("an age with months and days, in rules, in conditions and in a pass's digest", async () => {
  const text = read("veilgate.yaml").replaceAll(/\$minAge: \d+/g, "$$minAge: 17y 6m 2d");
  const [inMachine, , byPass] = (await compile(text)).policies;
  const { rules } = rulesOf(inMachine, verifierDid);
  expectGolden("rules-2", [rules]);
  expect(encodeRules(decodeRules(rules))).toBe(rules);
  expectGolden("ages-1", [encodeConditions(byPass), termsOf(byPass, verifierDid).passDigest]);
});

test("a revision's conditions", () => {
  expectGolden("conditions-1", policies.map(encodeConditions));
  for (const text of goldenLines("conditions-1"))
    expect(compareConditions(text, text)).toEqual({ changes: [], isLooser: true });
});

test("a revision's pass digest and nullifier scope", () => {
  const lines = policies.map((policy) => {
    const { passDigest, nullifierScope } = termsOf(policy, verifierDid);
    return `${policy.name} ${passDigest} ${nullifierScope}`;
  });
  expectGolden("digests-1", lines);
});

test("the requests on iden3's verifier", () => {
  const requestsWith = (hashedIds: boolean) =>
    buildRequests(queriesOn("onChain", onChain), { at: NOW, salt: "0a1b/2", hashedIds }, ADDRESS, registry);
  expectGolden(
    "request-metadata-1",
    requestsWith(false).map(({ metadata }) => metadata),
  );
  expectGolden(
    "request-ids-1",
    [false, true]
      .flatMap(requestsWith)
      .map(({ requestId, groupId, params }) => `${requestId} ${groupId} ${keccak256(params)}`),
  );
});

test("a request's metadata gives back its seed, unless another tool wrote it", () => {
  const [metadata] = goldenLines("request-metadata-1");
  expect(seedOf(1n, { metadata })).toEqual({ at: NOW, salt: "0a1b/2", hashedIds: false });
  for (const other of ["", "null", metadata.replace('"seed"', '"note"')])
    expect(seedOf(1n, { metadata: other })).toBeUndefined();
});

// No roller rebuilds a root of version 1: the move to a new gate approves each schedule afresh.
test("a schedule's root", () => {
  const rootOf = (count: number) =>
    buildGenerations(onChain, ADDRESS, { start: BigInt(NOW), interval: 86_400, count }, registry).root;
  expectGolden(
    "schedule-roots-2",
    [1, 2, 5].map((count) => `${count} ${rootOf(count)}`),
  );
});

test("a session's terms", () => {
  const compiledFor = (policy, options = {}) => {
    const scopeIds = queriesOn("offChain", policy).map((_, index) => index + 1);
    const asking = { verifierDid, thid: "thread", callbackUrl: "", now: NOW, scopeIds };
    return buildAuthorizationRequest(policy, { ...asking, ...options }).compiled;
  };
  const sessions = [
    {
      compiled: compiledFor(offChain, { message: "Hello", to: verifierDid, expiresAt: NOW + 600 }),
      onePerPerson: true,
      hasUntrustedQueries: false,
      address: ADDRESS,
      validFor: 1800,
      audience: "https://app.example",
      pass: { chainId: 1, gate: ADDRESS, revision: 2 },
      renewableUntil: NOW + 3600,
    },
    { compiled: compiledFor(mixed), onePerPerson: false, hasUntrustedQueries: true },
  ];
  expectGolden("session-terms-1", sessions.map(writeTerms));
  expect(goldenLines("session-terms-1").map(readTerms)).toEqual(sessions);
});

test("a policy with alternatives, in each of those forms", async () => {
  const [inMachine, byRequests, byPass] = (await compile(read("any-of.yaml"))).policies;
  const { rules } = rulesOf(inMachine, verifierDid);
  const seed = { at: NOW, salt: "0a1b/2", hashedIds: false };
  const anyValidator = Object.fromEntries(byRequests.queries.map(({ circuitId }) => [circuitId, ADDRESS]));
  const requests = buildRequests(byRequests.queries, seed, ADDRESS, {
    ...registry,
    validators: anyValidator,
  });
  const asking = { verifierDid, thid: "thread", callbackUrl: "", now: NOW, scopeIds: [1, 2, 3] };
  const { compiled } = buildAuthorizationRequest(byPass, asking);
  const session = { compiled, onePerPerson: false, optionNames: ["member", "rich"], alternatives: ["rich"] };
  expectGolden("any-of", [
    rules,
    encodeConditions(byPass),
    JSON.stringify(termsOf(byRequests, verifierDid)),
    JSON.stringify(termsOf(byPass, verifierDid)),
    requests[1].metadata,
    writeTerms(session),
  ]);
  expect(encodeRules(decodeRules(rules))).toBe(rules);
  expect(readTerms(writeTerms(session))).toEqual(session);
});

test("a session's terms of a later version are refused", () => {
  const later = JSON.stringify({ version: 2, ...JSON.parse(goldenLines("session-terms-1")[0]) });
  expect(() => readTerms(later)).toThrow(expect.objectContaining({ code: "SESSION_EXPIRED" }));
});
