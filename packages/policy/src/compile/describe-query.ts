import { asWritten, type CompiledCondition, type Operator } from "@veilgate/protocol";
import { XSD } from "@veilgate/protocol/internal/iden3";
import { type Age, asShown } from "@veilgate/protocol/internal/policy";

const phrases: Partial<Record<Operator, string>> = {
  $eq: "is",
  $ne: "is not",
  $lt: "is less than",
  $gt: "is more than",
  $lte: "is at most",
  $gte: "is at least",
  $between: "is between",
  $nonbetween: "is not between",
  $in: "is one of",
  $nin: "is none of",
};

const timePhrases: typeof phrases = {
  ...phrases,
  $lt: "is before",
  $gt: "is after",
  $lte: "is not after",
  $gte: "is not before",
};

/** What a query proves, in words for the person who is asked. */
export function describeQuery(type: string, conditions: CompiledCondition[]): string {
  if (conditions.length === 0) return `Holds a credential of type ${type}`;
  // A bound that the compiler added is described only where it is all that the query proves.
  const written = conditions.filter((condition) => writtenOperator(condition) !== undefined);
  return (written.length > 0 ? written : conditions).map(describeCondition).join(" and ");
}

function describeCondition(condition: CompiledCondition): string {
  if (condition.operator === "$minAge") return `${describeAge(condition)} or older`;
  const { field } = condition;
  if (condition.operand === undefined) return `Discloses ${field.name}`;
  const { operator, operand } = asShown(condition.operator, condition.operand);
  if (operator === "$exists") return `Has ${operand ? "a value" : "no value"} for ${field.name}`;
  const phrase = (field.datatype === `${XSD}dateTime` ? timePhrases : phrases)[operator] ?? operator;
  return `${field.name} ${phrase} ${[operand].flat().join(operator.endsWith("between") ? " and " : ", ")}`;
}

function describeAge({ years, months = 0, days = 0 }: Age): string {
  if (months + days === 0) return String(years);
  const parts = Object.entries({ year: years, month: months, day: days })
    .filter(([, count]) => count > 0)
    .map(([unit, count]) => `${count} ${unit}${count === 1 ? "" : "s"}`);
  return parts.join(", ").replace(/, (?=[^,]*$)/, " and ");
}

/** The operator as the file has it. A bound that the compiler added has none. */
export function writtenOperator(condition: CompiledCondition): CompiledCondition["operator"] | undefined {
  if (condition.operator === "$minAge" || condition.operand === undefined) return condition.operator;
  return asWritten(condition.operator, condition.operand)?.operator;
}
