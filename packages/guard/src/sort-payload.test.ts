import fc from "fast-check";
import { bytesToHex } from "viem";
import { expect, test } from "vitest";
import { rulesOf } from "./guard.fixture.js";
import { MAX_JSON_BYTES, MAX_JSON_DEPTH } from "./json-field.js";
import { createSorter } from "./sort-payload.js";

/** The weakest rule is the one for everything else, so whatever gets there unseen is a way past the others. */
const sorter = (values: string) => {
  const rules = rulesOf(`{ json: { field: task, values: ${values} }, otherwise: { anyone: true } }`);
  const sort = createSorter(rules, String);
  return (payload: string | Uint8Array) => {
    const rule = sort(bytesToHex(Buffer.from(payload)));
    return rule.code ?? rule;
  };
};
const sort = sorter("{ sign: adult, pay/out: member, 7: member }");
const SIGN = '{"task":"sign"}';

test.each([
  [SIGN, "adult"],
  [' \r\n\t{ "note" : "task" , "task" : "sign" }\n', "adult"],
  ['{"a":{"task":"x","TASK":1},"b":[{"task":1},{"task":2}],"task":"sign"}', "adult"],
  ['{"a":"\\",\\"task\\":\\"x","task":"sign"}', "adult"],
  ['{"task":"sign","caf\\u00e9":"\\ud83d\\udcdc 名前","usd":1.5e3,"USD":null}', "adult"],
  ['{"task":"pay\\/out"}', "member"],
  ['{"task":7}', "member"],
  ['{"task":"7"}', "member"],
  ['{"task":"signal"}', "anyone"],
  ['{"task":8}', "anyone"],
  ['{"a":{"task":"sign"}}', "anyone"],
  ["{}", "anyone"],
  ["", "anyone"],
  ["hello", "anyone"],
])("%j is under the rule of %s", (payload, rule) => {
  expect(sort(payload)).toBe(rule);
});

test.each([
  ["a repeated key", '{"task":"x","task":"sign"}'],
  ["a repeated key that no rule reads", '{"task":"sign","to":{"a":1,"a":2}}'],
  ["a key repeated by an escape", '{"task":"sign","to":1,"\\u0074o":2}'],
  ["an escape in the field's key", '{"t\\u0061sk":"sign"}'],
  ["an escape in its value", '{"task":"sig\\u006e"}'],
  ["the key in another case", '{"Task":"sign"}'],
  ["a second key in another case", '{"task":"x","TASK":"sign"}'],
  ["a long s, as Go folds it", '{"task":"x","taſk":"sign"}'],
  ["a Kelvin sign, as Go folds it", '{"task":"x","tas\u212a":"sign"}'],
  ["an underscore, which Go can ignore", '{"ta_sk":"sign"}'],
  ["a key that C ends early", '{"task\\u0000x":"sign"}'],
  ["half a surrogate pair", '{"task":"x","a":"\\ud800"}'],
  ["a prototype", '{"__proto__":{"task":"sign"}}'],
  ["the value in another case", '{"task":"SIGN"}'],
  ["the value with a space", '{"task":"sign "}'],
  ["the value in a list", '{"task":["sign"]}'],
  ["null", '{"task":null}'],
  ["true", '{"task":true}'],
  ...["7.0", "7e0", "-7", "7.0000000000000000001", "9007199254740993", '"07"', '"0x7"', '"7.5"'].map(
    (number) => [`the number ${number}`, `{"task":${number}}`],
  ),
  ["a byte order mark", `\ufeff${SIGN}`],
  ["a leading NUL", `\0${SIGN}`],
  ["a leading no-break space", `\u00a0${SIGN}`],
  ["UTF-16", Buffer.from(SIGN, "utf16le")],
  ["big-endian UTF-16 with its mark", Buffer.from(`\ufeff${SIGN}`, "utf16le").swap16()],
  ["a byte that is not UTF-8", Buffer.from('{"task":"x","a":"\xff"}', "latin1")],
  ["an overlong form", Buffer.from('{"t\xc1\xa1sk":"sign"}', "latin1")],
  ["a second object", `{"task":"x"}${SIGN}`],
  ["trailing text", `${SIGN}x`],
  ["a trailing NUL", `${SIGN}\0`],
  ["a trailing comma", '{"task":"sign",}'],
  ["NaN, which Python takes", '{"task":"sign","a":NaN}'],
  ["single quotes", "{'task':'sign'}"],
  ["a comment", `/**/${SIGN}`],
  ["a comment of a line", `#\n${SIGN}`],
  ["a list, which serde reads as a struct", '["sign"]'],
  ["JSON inside a string", JSON.stringify(SIGN)],
])("a payload with %s is refused", (_, payload) => {
  expect(sort(payload)).toBe("INPUT_AMBIGUOUS");
});

test("a missing field is refused where Go's 0 has a rule", () => {
  expect(sorter("{ 0: adult }")("{}")).toBe("INPUT_AMBIGUOUS");
});

test("a payload is taken at each limit, and refused past it", () => {
  const nested = (depth) => `{"task":"sign","a":${"[".repeat(depth - 1)}${"]".repeat(depth - 1)}}`;
  const long = (bytes) => `{"task":"sign","a":"${"\\n".repeat(100_000)}"}`.padEnd(bytes);
  expect([nested(MAX_JSON_DEPTH), long(MAX_JSON_BYTES)].map(sort)).toEqual(["adult", "adult"]);
  for (const payload of [nested(MAX_JSON_DEPTH + 1), long(MAX_JSON_BYTES + 1)])
    expect(sort(payload)).toBe("INPUT_MALFORMED");
});

test("whatever JSON.stringify writes around the field, its rule is found", () => {
  const others = fc.dictionary(
    fc.string().map((key) => `x${key}`),
    fc.jsonValue({ maxDepth: 4 }),
  );
  fc.assert(
    fc.property(others, others, fc.constantFrom(0, 2), (before, after, indent) => {
      expect(sort(JSON.stringify({ ...before, task: "sign", ...after }, null, indent))).toBe("adult");
    }),
    { seed: 21, numRuns: 300 },
  );
});

test("with no rule for JSON, a payload is not read", () => {
  expect(createSorter(rulesOf("{ otherwise: adult }"), String)("0x7bff")).toBe("adult");
});
