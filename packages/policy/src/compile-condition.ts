import { Merklizer } from "@iden3/js-jsonld-merklization";
import {
  type Circuit,
  type CircuitId,
  type CompiledCondition,
  type CompiledField,
  circuits,
  MAX_QUERY_VALUES,
  operatorCodes,
  type QueryScalar,
  XSD,
} from "@veilgate/protocol";
import { type Datatype, datatypes, shortName } from "./datatypes.js";
import type { Place } from "./place.js";
import { readInteger, showValue } from "./scalars.js";

const MAX_AGE = 150n;

/** Compiles what stands after a field's name: `{ $lt: 5 }`, or `{}` to disclose the field. */
export async function compileCondition(
  field: CompiledField,
  test: Record<string, unknown>,
  circuitId: CircuitId,
  fieldPlace: Place,
): Promise<CompiledCondition> {
  const [written] = Object.entries(test);
  if (written === undefined) return compileDisclosure(field, circuitId, fieldPlace);
  const [name, value] = written;
  const place = fieldPlace.at(name);
  const operator = readOperator(name, circuitId, place);
  const datatype = datatypes.get(field.datatype);
  if (!datatype?.operators.includes(operator)) {
    throw place.error(
      `${operator} does not work on ${field.name}, which is an ${shortName(field.datatype)}.`,
      datatype
        ? `Use one of ${datatype.operators.join(", ")}.`
        : `Wallets compare only ${[...datatypes.keys()].map(shortName).join(", ")}.`,
    );
  }
  if (operator === "$minAge") return { field, operator, years: readYears(value, place) };

  const operand =
    operator === "$in" || operator === "$nin"
      ? readList(value, place).map((item, index) => readScalar(item, field, datatype, place.at(index)))
      : readScalar(value, field, datatype, place);
  const values = await Promise.all([operand].flat().map((item) => Merklizer.hashValue(field.datatype, item)));
  if ((operator === "$lt" || operator === "$gt") && isNegative(String(operand), field)) {
    throw place.error(
      `${operator} can't compare with ${showValue(value)}: circuits sort it above every ordinary value.`,
      "Compare with a number from 0, or a time from 1970.",
    );
  }
  return { field, operator, operand, values };
}

function compileDisclosure(field: CompiledField, circuitId: CircuitId, place: Place): CompiledCondition {
  const circuit: Circuit = circuits[circuitId];
  if (!circuit.operators.includes("$sd")) {
    throw place.error(
      `Disclosing ${field.name} is not supported by ${circuitId}.`,
      "Give the field a condition, such as { $eq: 1 }.",
    );
  }
  return { field, operator: "$sd", values: [] };
}

function readOperator(name: string, circuitId: CircuitId, place: Place): CompiledCondition["operator"] {
  const circuit: Circuit = circuits[circuitId];
  const writable = circuit.operators.filter((operator) => operator !== "$noop" && operator !== "$sd");
  const choices = [...writable, "$minAge" as const];
  const operator = choices.find((choice) => choice === name);
  if (operator !== undefined) return operator;
  throw place.error(
    Object.hasOwn(operatorCodes, name)
      ? `${name} is not supported by ${circuitId}.`
      : `${showValue(name)} is not an operator.`,
    `Use one of ${choices.join(", ")}.${name.startsWith("$") ? "" : " A nested field is written a.b."}`,
  );
}

function readYears(value: unknown, place: Place): number {
  const years = readInteger(value);
  if (years === undefined || years < 1n || years > MAX_AGE) {
    throw place.error(
      `$minAge must be a whole number from 1 to ${MAX_AGE}, not ${showValue(value)}.`,
      "Give the age in years, such as 18.",
    );
  }
  return Number(years);
}

function readList(value: unknown, place: Place): unknown[] {
  if (Array.isArray(value) && value.length >= 1 && value.length <= MAX_QUERY_VALUES) return value;
  const found = Array.isArray(value) ? value.length : showValue(value);
  throw place.error(
    `${place.path.at(-1)} takes a list of 1 to ${MAX_QUERY_VALUES} values, not ${found}.`,
    `Write it like [1, 2, 3]. A circuit has room for ${MAX_QUERY_VALUES}.`,
  );
}

function readScalar(value: unknown, field: CompiledField, datatype: Datatype, place: Place): QueryScalar {
  const scalar = datatype.read(value);
  if (scalar !== undefined) return scalar;
  throw place.error(
    `A value of ${field.name} must be ${datatype.expected}, not ${showValue(value)}.`,
    Array.isArray(value) ? "Only $in and $nin take a list, of single values." : datatype.hint,
  );
}

/** Circuits compare without sign, so `$lt: -1` would hold for almost everyone. */
function isNegative(operand: string, field: CompiledField): boolean {
  return field.datatype === `${XSD}dateTime` ? Date.parse(operand) < 0 : BigInt(operand) < 0n;
}
