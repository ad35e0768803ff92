const operatorWords: Record<string, string> = {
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
const dateOperatorWords: Record<string, string> = {
  ...operatorWords,
  $lt: "is before",
  $gt: "is after",
  $lte: "is on or before",
  $gte: "is on or after",
};
const dateFormat = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** KYC credentials write a birthday as the integer YYYYMMDD, and only its name says that it is a date. */
export function isBirthday(fieldName: string): boolean {
  return /birth_?(day|date)|date_?of_?birth/i.test(fieldName);
}

export function describeValue(fieldName: string, value: unknown): string {
  const text = String(value);
  if (!isBirthday(fieldName) || !/^\d{8}$/.test(text)) return text;
  const iso = text.replace(/^(\d{4})(\d\d)/, "$1-$2-");
  // A cut-off may be no real day, and Date would move it to another.
  return new Date(iso).toJSON()?.startsWith(iso) ? dateFormat.format(new Date(iso)) : iso;
}

export function describeCondition(field: string, operator: string, operand: unknown): string {
  const subject = `Your ${splitWords(field)}`;
  if (operator === "$exists") return `${subject} is ${operand ? "" : "not "}on the credential`;
  const words = (isBirthday(field) ? dateOperatorWords : operatorWords)[operator] ?? operator;
  const values = [operand].flat().map((value) => describeValue(field, value));
  return `${subject} ${words} ${values.join(operator.endsWith("between") ? " and " : ", ")}`;
}

/** `documentType` becomes "document type". An acronym keeps its capitals. */
export function splitWords(name: string): string {
  return name
    .split(/[._\s]+|(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/)
    .map((word) => (/^[A-Z\d]{2,}$/.test(word) ? word : word.toLowerCase()))
    .join(" ");
}

export function labelOf({ name, title }: { name: string; title?: string }): string {
  return title ?? capitalize(splitWords(name));
}

/** What a JSON Schema's validator says, and the same for a person. */
const plainFaults: [RegExp, string][] = [
  [/must NOT have more than (\d+) characters/, "can have at most $1 characters"],
  [/must NOT have fewer than (\d+) characters/, "needs at least $1 characters"],
  [/must be equal to one of the allowed values\. They are \[(.*)\]/, "must be one of $1"],
  [/must match pattern ".*"/, "is not written as this credential needs"],
  [/must match format "(.*)"/, "must be a valid $1"],
  [/must be >= /, "must be at least "],
  [/must be <= /, "must be at most "],
  [/must be > /, "must be more than "],
  [/must be < /, "must be less than "],
  [/must be integer/, "must be a whole number"],
  [/must be multiple of/, "must be a multiple of"],
];

/** The issuer's refusal of a form, with the field's label in place of its path. */
export function inPlainWords(message: string, fields: { name: string; title?: string }[]): string {
  const [, path, fault = ""] = /^(?:credentialSubject\.)?(\S+)( .*)$/s.exec(message) ?? [];
  const field = fields.find(({ name }) => name === path);
  if (!field) return message;
  return labelOf(field) + plainFaults.reduce((text, [jargon, plain]) => text.replace(jargon, plain), fault);
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function shorten(identifier: string): string {
  return `${identifier.slice(0, 6)}…${identifier.slice(-4)}`;
}
