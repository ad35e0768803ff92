import { describe, expect, it } from "vitest";
import { refusal } from "../policies.fixture.js";
import { parseYaml } from "./parse-yaml.js";
import type { Variables } from "./variables.js";

async function parse(text: string, variables: Variables = {}): Promise<unknown> {
  return parseYaml(text, variables).value;
}

describe("values", () => {
  it("rounds no integer, and leaves dates, keys and NO as text", async () => {
    const text = "a: [9007199254740993, 2002-01-01, NO]\n007: x";
    const expected = { a: [9007199254740993n, "2002-01-01", "NO"], "007": "x" };
    expect(await parse(text)).toEqual(expected);
    expect(await parse(`%YAML 1.1\n---\n${text}`)).toEqual(expected);
  });

  it("reads JSON, indented with tabs too", async () => {
    expect(await parse('{\n\t"a": {\n\t\t"b":[9007199254740993]\n\t}\n}')).toEqual({
      a: { b: [9007199254740993n] },
    });
  });

  it.each([2, 4, "\t"])("takes JSON pasted with its own margin, indented by %j", async (indent) => {
    const entry = { id: "a", query: { allowedIssuers: ["*"], list: [{ b: "c" }] } };
    const json = JSON.stringify(entry, null, indent);
    const text = `p:\n  queries:\n    - ${json}\n    - ${json}\n    - query: ${json}\n  last: x`;
    const { value, root } = parseYaml(text, {});
    expect(value).toEqual({ p: { queries: [entry, entry, { query: entry }], last: "x" } });
    expect(root.at("p", "last").line).toBe(text.split("\n").length);
  });

  it("follows an alias to the last anchor before it, and to its line", async () => {
    const { value, root } = parseYaml("a: &x 1\nb: &x\n  c: 2\nd: *x\ne: &x 3", {});
    expect(value).toEqual({ a: 1n, b: { c: 2n }, d: { c: 2n }, e: 3n });
    expect(root.at("d", "c").line).toBe(3);
  });

  it("keeps typographic marks inside text, and anywhere in quotes", async () => {
    expect(await parse('a: Côte d’Ivoire\nb: "“x”"')).toEqual({ a: "Côte d’Ivoire", b: "“x”" });
  });
});

describe("refusals", () => {
  it.each([
    ["a:\n\tb: 1", 2, "Tabs"],
    ["a: 1\nb: [*]", 2, "not valid YAML"],
    ["a: 1\nb: [${X}]", 2, "not valid YAML"],
    ["a: 1\n---\nb: 2", 2, "more than one document"],
    ["a: 1\nb: 2\na: 3", 3, "twice"],
    ['{"a": 1,\n"a": 2}', 2, "twice"],
    ["a: 1\nb: *missing", 2, "no anchor"],
    ["a: 1\nb: !!binary aGk=", 2, "tag"],
    ["a: 1\n__proto__: 2", 2, "__proto__"],
    ["```yaml\na: 1\n```", 1, "Markdown fence"],
    ["a:\u00a01\nb: 2", 1, "no-break space"],
    ["a: 1\n\u00a0\u00a0b: 2", 2, "no-break space"],
    ["a: 1\nb: [IR,\u00a0KP]", 2, "no-break space"],
    ["a: 1\nb: [\u200bKP]", 2, "zero-width space"],
    ["a: 1\nb: [“KP”]", 2, "curly quotes"],
    ["a: &a [*a]", 1, "aliases"],
  ])("refuses %j", async (text, line, reason) => {
    expect(await refusal(parse(text))).toMatchObject({
      code: "POLICY_INVALID",
      line,
      message: expect.stringContaining(reason),
      hint: expect.any(String),
    });
  });

  it("refuses an alias bomb, of many values or of long ones", async () => {
    const levels = Array.from({ length: 12 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at},`.repeat(9)}]`);
    expect((await refusal(parse(["k0: &k0 []", ...levels].join("\n")))).message).toContain("aliases");
    const long = `a: &a ${"x".repeat(100_000)}\nb: [${"*a,".repeat(1000)}]`;
    expect((await refusal(parse(long))).message).toContain("aliases");
  });

  it.each([100, 1500, 20_000])("refuses nesting %i deep", async (depth) => {
    expect((await refusal(parse("[".repeat(depth) + "]".repeat(depth)))).code).toBe("POLICY_INVALID");
  });
});

describe("variables", () => {
  it("fills them in after parsing, so that they can't add structure", async () => {
    const variables = { A: 'x", "*', B: "${A} $&" };
    expect(await parse('a: ["${A}"]\nb: ${B}/${B} # ${UNSET}', variables)).toEqual({
      a: ['x", "*'],
      b: "${A} $&/${A} $&",
    });
  });

  it.each([
    ["ISSUER", {}, "not set"],
    ["ISSUER", { ISSUER: "" }, "empty"],
    ["constructor", {}, "not set"],
  ])("names %s when given %j", async (name, variables, state) => {
    expect(await refusal(parse(`a:\n  - x\n  - \${${name}}`, variables))).toMatchObject({
      code: "VARIABLE_UNSET",
      message: `The variable ${name} is ${state}.`,
      field: "a[1]",
      line: 3,
    });
  });

  it.each(["${A:-x}", "${A", "${}"])("does not take %s for text", async (text) => {
    expect((await refusal(parse(`a: "${text}"`, { A: "x" }))).message).toContain("does not start a variable");
  });
});
