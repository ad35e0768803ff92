import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileJsonSchema } from "./json-schema.js";
import { compilePattern } from "./patterns.js";

function takes(rule: object, field: unknown, more: object = {}) {
  return compileJsonSchema({ ...more, properties: { field: rule } }).listFaults({ field }).length === 0;
}
const refusal = (reason: RegExp) =>
  expect.objectContaining({ code: "SCHEMA_INVALID", message: expect.stringMatching(reason) });
const range = (length: number) => Array.from({ length }, (_, index) => index);

describe("a pattern", () => {
  it.each([
    [String.raw`^[A-Z]\-\d+$`, "B-12", "B12"],
    [String.raw`^[\w-\.]+\@\w+\_$`, "a-b.c@d_", "a b@d_"],
    [String.raw`^\p{L}+$`, "Muñoz", "M1"],
    [String.raw`^\S.*\S$|^\S$`, "a b", "a\u00a0"],
    ["^.$", "😀", "\r"],
    [String.raw`^(?!\s*$).+`, " a", "  "],
    [String.raw`^(?=.*\d)(?=.*[A-Z])\w{3,8}$`, "aB1", "ab1"],
    ["^((?!admin).)*$", "nimda", "an admin"],
    [String.raw`^(?<area>\d{3})(?<!000)$`, "001", "000"],
  ])("%s takes %j and not %j", (pattern, good, bad) => {
    expect([takes({ pattern }, good), takes({ pattern }, bad)]).toEqual([true, false]);
  });

  it("matches what JavaScript's own engine does, also with lookaheads", () => {
    const { pattern } = fc.letrec((tie) => ({
      pattern: fc
        .array(
          fc.array(tie("term"), { maxLength: 3 }).map((terms) => terms.join("")),
          { minLength: 1, maxLength: 2 },
        )
        .map((all) => all.join("|")),
      term: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(
          "a",
          "b+",
          ".",
          "[^a]*",
          "[(|]?",
          "^",
          "$",
          "\\b",
          "\\s",
          "😀{1,2}",
          "\\(",
          "\\u0061",
        ),
        fc
          .tuple(fc.constantFrom("(?=", "(?!"), tie("pattern"))
          .map(([opening, inner]) => `${opening}${inner})`),
        fc
          .tuple(tie("pattern"), fc.constantFrom("", "*", "+?", "{2}"))
          .map(([inner, count]) => `(${inner})${count}`),
      ),
    }));
    const text = fc.string({ unit: fc.constantFrom("a", "b", " ", "("), maxLength: 5 });
    fc.assert(
      fc.property(pattern, fc.array(text, { minLength: 8 }), (source, texts) => {
        const [ours, native] = [compilePattern(source), new RegExp(source, "u")];
        expect(texts.map(ours.test)).toEqual(texts.map((each) => native.test(each)));
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("that would backtrack for ever gives its answer, for a value and for a key", () => {
    const name = "Maria de los Angeles Fernandez de Cordoba y Alvarez de Toledo Muñoz";
    for (const pattern of ["^([A-Za-z]+ ?)+$", "^(?=([A-Za-z]+ ?)+$)"]) {
      expect([takes({ pattern }, name), takes({ pattern }, name.replace("ñ", "n"))]).toEqual([false, true]);
      expect(takes({ patternProperties: { [pattern]: false } }, { [name]: 1 })).toBe(true);
    }
  });

  it.each([
    [String.raw`^(a)\1$`, /backreference/],
    ["^a{1001}$", /a\{1001\}.*repeat count/],
    ["(", /pattern must match format/],
    ["a".repeat(2001), /over 2000 characters/],
    [".{1000}".repeat(60), /over 50000 instructions/],
  ])("is refused with its cause (%#)", (pattern, reason) => {
    expect(() => takes({ pattern }, "a")).toThrow(refusal(reason));
  });

  it("is not run where it and the text are both large", () => {
    expect(() => takes({ pattern: "[ab]{1000}c" }, "a".repeat(60_000))).toThrow(refusal(/steps/));
    expect(takes({ pattern: "^[a-z]+$" }, "a".repeat(60_000))).toBe(true);
    expect(takes({ format: "url" }, `http://${":".repeat(60_000)}`)).toBe(false);
  });
});

it.each([
  [0.01, [19.99, 0.07, -1.1, 0, 1e21], [19.999, 1e-7]],
  [0.1, [0.3, 5], [0.1 + 0.2]],
  [1e-8, [0.00000123], [1.5e-8]],
  [5, [10, "7"], [7, 10.5]],
])("multipleOf %d is judged in decimal", (multipleOf, good, bad) => {
  expect([...good, ...bad].filter((value) => takes({ multipleOf }, value))).toEqual(good);
});

describe("a $ref", () => {
  it.each([
    [{ allOf: [{ $ref: "#" }] }],
    [{ $ref: "#" }],
    [{ properties: { a: { $ref: "#/$defs/b" } }, $defs: { b: { not: { $ref: "#/properties/a" } } } }],
  ])("that loops is refused as the schema is compiled: %j", (schema) => {
    expect(() => compileJsonSchema(schema)).toThrow(refusal(/refers to itself/));
  });

  it("may recur through a field, and is only data in a const", () => {
    const tree = { properties: { child: { $ref: "#/properties/field" }, size: { type: "integer" } } };
    expect([takes(tree, { child: { child: { size: 1 } } }), takes(tree, { child: { size: "1" } })]).toEqual([
      true,
      false,
    ]);
    expect(takes({ const: { $ref: "#" } }, { $ref: "#" })).toBe(true);
  });

  it("is refused where it loops by an anchor, or doubles at each of 40 steps", () => {
    const loop = {
      $defs: { a: { $anchor: "a", allOf: [{ $ref: "#a" }] } },
      $schema: "https://json-schema.org/draft/2020-12/schema",
    };
    expect(() => takes({ $ref: "#a" }, 1, loop)).toThrow(refusal(/steps/));
    const twice = (next: number) => ({ allOf: [0, 1].map(() => ({ $ref: `#/$defs/${next}` })) });
    const $defs = { ...range(40).map((step) => twice(step + 1)), 40: { type: "number" } };
    expect(() => takes({ $ref: "#/$defs/0" }, 1, { $defs })).toThrow(refusal(/steps/));
  });
});

it("takes a schema of 1,000 subschemas or 10,000 values, and no more", () => {
  const withProperties = (count: number) => ({
    properties: { ...range(count).map(() => ({ type: "string" })) },
  });
  expect(() => compileJsonSchema(withProperties(998)).validate({ 997: 1 })).toThrow("997 must be string");
  expect(() => compileJsonSchema(withProperties(999))).toThrow(refusal(/over 1000 properties/));
  expect(takes({ enum: range(9996) }, 9995)).toBe(true);
  expect(() => takes({ enum: range(9997) }, 1)).toThrow(refusal(/over 10000 JSON values/));
});
