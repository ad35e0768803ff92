import { writeFile } from "node:fs/promises";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { checkPolicyFile, compileQueryList, describeCredentialType, openContexts } from "./index.js";
import { limits } from "./limits.js";
import {
  CONTEXT_URL,
  compile,
  contexts,
  contextsInMemory,
  ISSUER,
  pinnedFolder,
  policyText,
  refusal,
  temporaryFolder,
  term,
} from "./policies.fixture.js";

const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, at) => make(at));
const named = (count: number, make: (index: number) => unknown) =>
  Object.fromEntries(times(count, (at) => [`k${at}`, make(at)]));

describe("a policy file", () => {
  it.each([
    ["[", /nested over 32 levels/],
    ["{a: ", /nested over 32 levels/],
    ["- ", /nested over 32 levels/],
    ["\n", /over 250000 words/],
  ])("of 1 MB of %j is refused", async (unit, reason) => {
    const text = unit.repeat(limits.policyBytes / unit.length);
    expect((await refusal(compile(text))).message).toMatch(reason);
  });

  it("has each of 40,000 unknown keys reported, with its line", async () => {
    const file = path.join(await temporaryFolder(), "veilgate.yaml");
    await writeFile(file, policyText() + times(40_000, (at) => `key${at}: 1\n`).join(""));
    const { errors, policies } = await checkPolicyFile(file, { contexts, variables: {} });
    expect([errors.length, errors.at(-1)?.line, policies.length]).toEqual([40_000, 40_011, 1]);
  });

  it("has a limit on its policies", async () => {
    const text = JSON.stringify({ name: "Test", policies: named(limits.policies + 1, () => ({})) });
    expect((await refusal(compile(text))).message).toBe("There are 1001 policies, and the limit is 1000.");
  });
});

describe("queries, in a policy and from a caller", () => {
  const entry = (query = {}) => ({
    circuitId: "credentialAtomicQueryV3",
    query: { allowedIssuers: [ISSUER], context: CONTEXT_URL, type: "Person", ...query },
  });
  const country = ($eq: string) => entry({ credentialSubject: { country: { $eq } } });
  const inPolicy = (queries: object[]) =>
    compile(JSON.stringify({ name: "Test", policies: { all: { validFor: "1d", queries } } }));

  it.each([
    ["queries", times(limits.queries + 1, () => entry()), /65 queries, and the limit is 64/],
    ["conditions", [entry({ credentialSubject: named(257, () => ({})) })], /257 conditions/],
    ["issuers", [entry({ allowedIssuers: times(limits.issuers + 1, () => ISSUER) })], /1001 issuers/],
    ["bytes in a value", [country("é".repeat(limits.operandBytes / 2 + 1))], /over 4096 bytes/],
    ["steps in a name", [entry({ credentialSubject: { "a.b.c.d.e.f.g": {} } })], /at most 6 steps/],
  ])("are refused for too many %s", async (_, queries, reason) => {
    expect((await refusal(inPolicy(queries))).message).toMatch(reason);
    expect(await refusal(compileQueryList(queries, contexts))).toMatchObject({
      code: "REQUEST_INVALID",
      message: expect.stringMatching(reason),
    });
  });

  it("are taken at the limits", async () => {
    const queries = [country("a".repeat(limits.operandBytes)), ...times(limits.queries - 1, () => entry())];
    expect(await compileQueryList(queries, contexts)).toHaveLength(limits.queries);
  });

  it("let other work run between their hashes", async () => {
    let turns = 0;
    let next = setImmediate(function count() {
      turns += 1;
      next = setImmediate(count);
    });
    await compileQueryList([entry({ credentialSubject: { country: { $in: times(20, String) } } })], contexts);
    clearImmediate(next);
    expect(turns).toBeGreaterThanOrEqual(20);
  });
});

describe("a context", () => {
  const OTHER = "https://veilgate.example/test/other.jsonld";
  const object = (scoped: unknown) => ({ "@id": "urn:test:object", "@context": scoped });
  const small = () => object({ size: term("size", "integer") });
  const describeThing = (scoped: unknown, other?: unknown) => {
    const documents = {
      [CONTEXT_URL]: { "@context": { Thing: object(scoped) } },
      [OTHER]: { "@context": other },
    };
    return describeCredentialType(contextsInMemory(documents), CONTEXT_URL, "Thing");
  };

  it.each([
    ["1,500 small objects", named(1500, small), undefined, /multiplied by its types/],
    ["one object too many", named(limits.scopes - 1, small), undefined, /over 128 types/],
    ["one term too many", named(limits.terms, () => "urn:test:term"), undefined, /over 4096 terms/],
    ["a long list of empty contexts", times(10_000, () => ({})), undefined, /over 128 types/],
    ["too many objects in a context that it includes", OTHER, named(1500, small), /multiplied by/],
    ["a context that includes itself in a list", OTHER, { again: object([OTHER]) }, /over 128 types/],
  ])("with %s is refused", async (_, scoped, other, reason) => {
    expect(await refusal(describeThing(scoped, other))).toMatchObject({
      code: "CONTEXT_INVALID",
      message: expect.stringMatching(reason),
    });
  });

  it("is read at the limits, and where a term names the context that it is in", async () => {
    expect((await describeThing(named(limits.scopes - 2, small))).fields).toHaveLength(limits.scopes - 2);
    const many = named(limits.terms - 1, (at) => term(`k${at}`, "integer"));
    expect((await describeThing(many)).fields).toHaveLength(limits.terms - 1);
    const { fields } = await describeThing(OTHER, { size: term("size", "integer"), part: object(OTHER) });
    expect(fields.map(({ name }) => name)).toEqual(["size"]);
  });

  it.each([
    [
      "nested 30,000 deep",
      `${'{"@context":'.repeat(30_000)}{}${"}".repeat(30_000)}`,
      /nested over 64 levels/,
    ],
    ["too large", `{}${" ".repeat(limits.pinnedBytes)}`, /over 4 MiB/],
  ])("that is pinned and %s is refused", async (_, text, reason) => {
    const store = await openContexts({ folder: await pinnedFolder(CONTEXT_URL, text), offline: true });
    expect((await refusal(describeCredentialType(store, CONTEXT_URL, "Thing"))).message).toMatch(reason);
  });
});
