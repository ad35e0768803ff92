import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import schema from "../../veilgate.schema.json";
import { compileGuardRules } from "./guard-rules.js";
import { guardSchema } from "./guard-shape.js";

const file = (guard: string) => `policies: { adult: {}, member: {} }\nguard:\n${guard}`;

const WHOLE = `
  calls:
    function vote(uint8 choice): adult
    "withdraw((address token, uint amount) what)": { withdrawal: true }
  json:
    field: action
    values: { sign: [member, adult], 7: { anyone: true } }
  deposits: member
  otherwise: adult
  holdBannedDeposits: true
  addressRelay: false
  savesState: true
  maxBytes: 1048576`;

test("it reads each kind of rule", () => {
  expect(compileGuardRules(file(WHOLE))).toEqual({
    calls: [
      { signature: "function vote(uint8 choice)", access: ["adult"] },
      { signature: "function withdraw((address token, uint amount) what)", access: "withdrawal" },
    ],
    json: {
      field: "action",
      values: [
        { value: "7", access: "anyone" },
        { value: "sign", access: ["member", "adult"] },
      ],
    },
    deposits: ["member"],
    otherwise: ["adult"],
    holdBannedDeposits: true,
    addressRelay: false,
    savesState: true,
    maxBytes: 2 ** 20,
  });
  expect(compileGuardRules("policies: {}")).toBeUndefined();
});

test.each([
  ["", 2, "guard is empty."],
  ["  otherwize: adult", 3, "Did you mean otherwise?"],
  ["  otherwise: adlut", 3, 'no policy named "adlut". Did you mean adult?'],
  ["  otherwise: anyone", 3, "{ anyone: true }"],
  ["  otherwise: [adult, x]", 3, 'no policy named "x"'],
  ['  otherwise: "${POLICY}"', 3, "take no variables"],
  ...[
    "",
    "[]",
    "true",
    "{ anyone: false }",
    "{ anyone: true, withdrawal: true }",
    "[adult, { anyone: true }]",
  ].map((access) => [`  otherwise: ${access}`, 3, "does not say who may act"]),
  ["  deposits: { withdrawal: true }", 3, "no withdrawal"],
  ["  calls:\n    - vote(): adult", 3, "calls must be a mapping"],
  ["  calls:\n    vote: adult", 4, "not a function's signature"],
  ["  calls:\n    vote(Ballot b): adult", 4, "not a function's signature"],
  ["  calls:\n    vote(uint a): adult\n    vote(uint256 b): member", 5, "the rule on line 4"],
  ["  calls:\n    ban(address): adult", 4, "the whitelist's own ban"],
  ["  json: { values: { a: adult } }", 3, "field is missing"],
  ["  json: { field: a, values: {} }", 3, "values is empty"],
  ["  json: { field: é, values: { a: adult } }", 3, "can't match"],
  ["  json: { field: a, values: { pay_out: adult, PayOut: member } }", 3, 'take "PayOut" for "pay_out"'],
  ["  maxBytes: 0", 3, "maxBytes must be"],
])("it refuses %j", (guard, line, text) => {
  const problems = [];
  compileGuardRules(file(guard), (problem) => problems.push(problem));
  expect(problems).toMatchObject([{ code: "POLICY_INVALID", line }]);
  expect(`${problems[0].message} ${problems[0].hint}`).toContain(text);
  expect(() => compileGuardRules(file(guard))).toThrow(problems[0].message);
});

test("the editors' schema has the same keys, and takes the same rules", () => {
  const { guard } = schema.properties;
  expect(Object.keys(guard.properties)).toEqual(Object.keys(guardSchema.shape));
  const validate = new Ajv({ strict: false }).compile({ ...guard, definitions: schema.definitions });
  const rules = [WHOLE, "otherwise: []", "otherwise: { anyone: false }", "json: { field: a }"];
  expect(rules.map((text) => validate(parse(text)))).toEqual([true, false, false, false]);
});
