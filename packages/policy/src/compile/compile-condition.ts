import { setImmediate } from "node:timers/promises";
import { Merklizer } from "@iden3/js-jsonld-merklization";
import type { CircuitId, CompiledCondition, CompiledField, QueryScalar } from "@veilgate/protocol";
import {
  type Circuit,
  circuits,
  isOrdered,
  MAX_QUERY_VALUES,
  operatorCodes,
  XSD,
} from "@veilgate/protocol/internal/iden3";
import { type Age, parseAge } from "@veilgate/protocol/internal/policy";
import type { PinnedSchema } from "../contexts/pinned-schemas.js";
import { limits } from "../limits.js";
import type { Place } from "../read/place.js";
import { attempt, type Report } from "../read/problems.js";
import { readBoolean, readInteger, showValue } from "../read/scalars.js";
import { didYouMean } from "../read/suggest.js";
import { type Datatype, datatypes, shortName } from "./datatypes.js";
import { findOperandForm } from "./operand-form.js";

const MAX_AGE = 150;

const ORDERING = ["$lt", "$gt", "$lte", "$gte", "$between", "$nonbetween"];

/** A policy is also held to what its author probably meant; a request only to what can be enforced. */
export type Source = "policy" | "request";

export interface ConditionSetting {
  circuitId: CircuitId;
  merklized: boolean;
  source: Source;
  isLiteral?: boolean | undefined;
  report?: Report;
  /** Gives the type's JSON Schemas, where an operand may take the form that they give its field. */
  findSchemas?: (() => Promise<PinnedSchema[]>) | undefined;
}

/** Compiles what stands after a field's name: `{ $lt: 5, $ne: 3 }`, or `{}` to disclose the field. */
export async function compileConditions(
  field: CompiledField,
  test: Record<string, unknown>,
  setting: ConditionSetting,
  place: Place,
): Promise<CompiledCondition[]> {
  const conditions: CompiledCondition[] = [];
  for (const [name, value] of Object.entries(test)) {
    const condition = await attempt(setting.report, () =>
      compileCondition(
        field,
        readOperator(name, setting.circuitId, place.at(name)),
        value,
        setting,
        place.at(name),
      ),
    );
    if (condition) conditions.push(condition);
  }
  // A wallet is sent $minAge as $lt, and a field has room for one of each operator.
  if ("$minAge" in test && "$lt" in test) {
    throw place.error(`${field.name} has both $minAge and $lt.`, "Keep one of them.");
  }
  return Object.keys(test).length > 0 ? conditions : [compileDisclosure(field, setting.circuitId, place)];
}

async function compileCondition(
  field: CompiledField,
  operator: CompiledCondition["operator"],
  value: unknown,
  { circuitId, merklized, source, isLiteral, findSchemas }: ConditionSetting,
  place: Place,
): Promise<CompiledCondition> {
  if (operator === "$exists") return compileExistence(field, value, merklized, place);
  const datatype = datatypes.get(field.datatype);
  if (operator === "$minAge" && field.datatype === `${XSD}dateTime`) {
    throw place.error(
      `$minAge can't be proved of ${field.name}, which is an xsd:dateTime: everyone born before 1970 would fail it.`,
      "Use a credential that writes the birthday as the integer YYYYMMDD.",
    );
  }
  if (!datatype?.operators.includes(operator)) {
    const usable = datatype?.operators.filter(
      (each) => each === "$minAge" || circuits[circuitId].operators.includes(each),
    );
    throw place.error(
      `${operator} does not work on ${field.name}, which is an ${shortName(field.datatype)}.`,
      usable
        ? `Use one of ${usable.join(", ")}.`
        : `Wallets compare only ${[...datatypes.keys()].map(shortName).join(", ")}.`,
    );
  }
  if (operator === "$minAge") return { field, operator, ...readAge(value, place) };

  const list = readList(operator, value, place);
  // Some of iden3's requests put a lone value in a list.
  const lone = source === "request" && Array.isArray(value) && value.length === 1 ? value[0] : value;
  const inForm = await place.blame(() => findOperandForm(field, operator, findSchemas));
  const read = (item: unknown, here: Place): QueryScalar =>
    inForm(readScalar(item, field, datatype, here), item);
  const operand = list?.map((item, index) => read(item, place.at(index))) ?? read(lone, place);
  const scalars = [operand].flat();
  const values = await hashValues(field, scalars);
  const [low = 0n, high = low] = values;
  // These would hold for almost everyone. A request's other odd bounds admit nobody wrongly.
  const isVacuous = operator === "$lt" || operator === "$lte" || (operator === "$nonbetween" && low > high);
  if (ORDERING.includes(operator) && (source === "policy" || isVacuous))
    checkBounds(field, operator, scalars, low > high, place);
  // A request has gone to the wallet as it is, so its list can't be changed.
  if (
    source === "policy" &&
    !isLiteral &&
    list &&
    circuits[circuitId].family === "v2" &&
    mistakesZero(field, merklized, values)
  )
    return { field, operator, operand: padList(scalars), values: padList(values) };
  // A phone wallet sorts a range's two ends, and throws on a number beside text.
  if (source === "policy" && !isLiteral && operator.endsWith("between") && scalars.some(isText))
    return { field, operator, operand: scalars.map(String), values };
  return { field, operator, operand, values };
}

function isText(scalar: QueryScalar): boolean {
  return typeof scalar === "string";
}

async function hashValues({ datatype }: CompiledField, scalars: QueryScalar[]): Promise<bigint[]> {
  const values: bigint[] = [];
  for (const scalar of scalars) {
    // A hash takes milliseconds, and a gateway must go on answering between them.
    await setImmediate();
    values.push(await Merklizer.hashValue(datatype, scalar));
  }
  return values;
}

/**
 * V2 fills a short list with zeros, and reads them as members. That matters where a field can be 0: a number, a
 * time, or a slot that was left empty. No hash is 0.
 */
function mistakesZero(field: CompiledField, merklized: boolean, members: bigint[]): boolean {
  return (!merklized || isOrdered(field.datatype)) && !members.includes(0n);
}

function padList<Member>(members: Member[]): Member[] {
  const last = members.slice(-1);
  return [...members, ...Array.from({ length: MAX_QUERY_VALUES - members.length }, () => last).flat()];
}

function checkBounds(
  field: CompiledField,
  operator: string,
  bounds: QueryScalar[],
  isReversed: boolean,
  place: Place,
): void {
  const negative = bounds.find((bound) => isNegative(String(bound), field));
  if (negative !== undefined) {
    throw place.error(
      `${operator} can't compare with ${negative}: circuits sort it above every ordinary value.`,
      "Compare with a number from 0, or a time from 1970.",
    );
  }
  if (isReversed) throw place.error(`The range of ${operator} is empty.`, "Write the lower bound first.");
}

function compileExistence(
  field: CompiledField,
  value: unknown,
  merklized: boolean,
  place: Place,
): CompiledCondition {
  const operand = readBoolean(value);
  if (operand === undefined) {
    throw place.error(`$exists takes true or false, not ${showValue(value)}.`, "Write { $exists: true }.");
  }
  if (!merklized) {
    throw place.error("$exists needs a merklized type.", "This type's slots always hold a value: test that.");
  }
  return { field, operator: "$exists", operand, values: [BigInt(operand)] };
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
      : `${showValue(name)} is not an operator.${didYouMean(name, choices)}`,
    `Use one of ${choices.join(", ")}.${name.startsWith("$") ? "" : " A nested field is written a.b."}`,
  );
}

function readAge(value: unknown, place: Place): Age {
  const age = parseAge(String(readInteger(value) ?? (typeof value === "string" ? value : "")));
  const years = age ? age.years + (age.months ?? 0) / 12 + (age.days ?? 0) / 365 : 0;
  if (age && years > 0 && years <= MAX_AGE) return age;
  throw place.error(
    `$minAge must be an age from 1 day to ${MAX_AGE} years, not ${showValue(value)}.`,
    "Give whole years, such as 18, or years, months and days in that order, such as 17y 6m or 90d.",
  );
}

/** Nothing, for an operator that takes a single value. */
function readList(operator: string, value: unknown, place: Place): unknown[] | undefined {
  if (operator === "$between" || operator === "$nonbetween") {
    if (Array.isArray(value) && value.length === 2) return value;
    throw place.error(
      `${operator} takes a list of two bounds.`,
      "Write it like [1, 9]. Both ends are in the range.",
    );
  }
  if (operator !== "$in" && operator !== "$nin") return undefined;
  if (Array.isArray(value) && value.length >= 1 && value.length <= MAX_QUERY_VALUES) return value;
  const found = Array.isArray(value) ? value.length : showValue(value);
  throw place.error(
    `${place.path.at(-1)} takes a list of 1 to ${MAX_QUERY_VALUES} values, not ${found}.`,
    `Write it like [1, 2, 3]. A circuit has room for ${MAX_QUERY_VALUES}.`,
  );
}

function readScalar(value: unknown, field: CompiledField, datatype: Datatype, place: Place): QueryScalar {
  if (typeof value === "string" && Buffer.byteLength(value) > limits.operandBytes)
    throw place.error(
      `A value of ${field.name} is over ${limits.operandBytes} bytes.`,
      "Is it the right value?",
    );
  const scalar = datatype.read(value);
  if (scalar !== undefined) return scalar;
  if (
    typeof value === "number" &&
    Math.abs(value) > Number.MAX_SAFE_INTEGER &&
    datatype.operators.includes("$lt")
  ) {
    throw place.error(
      `A value of ${field.name} must be ${datatype.expected}, and ${showValue(value)} has lost precision.`,
      "Write every digit, with no point or exponent. In JSON, put them in quotes.",
    );
  }
  throw place.error(
    `A value of ${field.name} must be ${datatype.expected}, not ${showValue(value)}.`,
    Array.isArray(value) ? "Only $in, $nin and ranges take a list, of single values." : datatype.hint,
  );
}

/** Circuits compare without sign, so `$lt: -1` would hold for almost everyone. */
function isNegative(operand: string, field: CompiledField): boolean {
  return field.datatype === `${XSD}dateTime` ? Date.parse(operand) < 0 : BigInt(operand) < 0n;
}
