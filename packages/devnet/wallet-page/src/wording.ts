import type { Query } from "./api.js";

const operatorWords: Record<string, string> = {
  $eq: "is",
  $ne: "is not",
  $lt: "is less than",
  $gt: "is more than",
  $lte: "is at most",
  $gte: "is at least",
  $between: "is in the range",
  $nonbetween: "is outside the range",
  $exists: "has a value:",
  $in: "is one of",
  $nin: "is none of",
};
const dateOperatorWords: Record<string, string> = { ...operatorWords, $lt: "is before", $gt: "is after" };

/** KYC credentials write a birthday as the integer YYYYMMDD, and only its name says that it is a date. */
export function isBirthday(fieldName: string): boolean {
  return /birth_?(day|date)|date_?of_?birth/i.test(fieldName);
}

export function describeValue(fieldName: string, value: unknown): string {
  if (Array.isArray(value)) return value.map((item) => describeValue(fieldName, item)).join(", ");
  const text = String(value);
  return isBirthday(fieldName) ? text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3") : text;
}

/** One sentence for each thing that a query asks. */
export function describeQuery({ type, credentialSubject = {} }: Query): string[] {
  const sentences = Object.entries(credentialSubject).flatMap(([field, condition]) => {
    const comparisons = Object.entries(condition);
    if (comparisons.length === 0) return [`Your ${field} will be revealed`];
    const words = isBirthday(field) ? dateOperatorWords : operatorWords;
    return comparisons.map(
      ([operator, operand]) =>
        `Your ${field} ${words[operator] ?? operator} ${describeValue(field, operand)}`,
    );
  });
  return sentences.length > 0 ? sentences : [`You hold a ${type}`];
}

export function shorten(identifier: string): string {
  return `${identifier.slice(0, 6)}…${identifier.slice(-4)}`;
}
