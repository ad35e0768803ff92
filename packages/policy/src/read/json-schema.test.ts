import { readFileSync } from "node:fs";
import { circuits, operatorCodes } from "@veilgate/protocol/internal/iden3";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { parse } from "yaml";
import schema from "../../veilgate.schema.json";
import { policyText } from "../policies.fixture.js";
import { policyEntrySchema, querySchema } from "./entry-shape.js";
import { policySchema, projectSchema } from "./project-shape.js";

const keysOf = (object: object) => Object.keys(object).sort();
const { policy, entry, query, conditions } = schema.definitions;
const validate = new Ajv({ strict: false }).compile(schema);

test("it offers the keys, circuits and operators that the compiler takes", () => {
  expect([schema, policy, entry, query].map(({ properties }) => keysOf(properties))).toEqual(
    [projectSchema, policySchema, policyEntrySchema, querySchema].map(({ shape }) => keysOf(shape)),
  );
  expect(entry.properties.circuitId.enum.toSorted()).toEqual(keysOf(circuits));
  const { $noop: _noop, $sd: _sd, ...written } = operatorCodes;
  expect(keysOf(conditions.properties)).toEqual(keysOf({ ...written, $minAge: 0 }));
});

test("it takes the sample, and not a mistake", () => {
  expect(validate(parse(readFileSync(new URL("../../../../veilgate.yaml", import.meta.url), "utf8")))).toBe(
    true,
  );
  const files = [
    {},
    { validFor: "90" },
    { entry: { circuitId: undefined } },
    { query: { credentialSubject: "{ a: { $less: 1 } }" } },
  ];
  expect(files.map((changes) => validate(parse(policyText(changes))))).toEqual([true, false, false, false]);
});
