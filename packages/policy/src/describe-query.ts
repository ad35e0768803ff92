import { type CompiledCondition, type Operator, XSD } from "@veilgate/protocol";

const phrases: Partial<Record<Operator, string>> = {
  $eq: "is",
  $ne: "is not",
  $lt: "is less than",
  $gt: "is more than",
  $in: "is one of",
  $nin: "is none of",
};

const timePhrases: typeof phrases = { ...phrases, $lt: "is before", $gt: "is after" };

/** What a query proves, in words for the person who is asked. */
export function describeQuery(type: string, conditions: CompiledCondition[]): string {
  if (conditions.length === 0) return `Holds a credential of type ${type}`;
  return conditions.map(describeCondition).join(" and ");
}

function describeCondition(condition: CompiledCondition): string {
  if (condition.operator === "$minAge") return `${condition.years} or older`;
  const { field, operator, operand } = condition;
  if (operand === undefined) return `Discloses ${field.name}`;
  const phrase = (field.datatype === `${XSD}dateTime` ? timePhrases : phrases)[operator] ?? operator;
  return `${field.name} ${phrase} ${[operand].flat().join(", ")}`;
}
