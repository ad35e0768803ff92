import { type SampleType, sampleFields } from "./sample-credentials.js";

export interface SampleCondition {
  field: string;
  /** None for a disclosure. */
  operator?: string;
  /** The operand, or the value that is disclosed. */
  value: unknown;
}

const DISCLOSE = "disclose";
const sixtyFour = Array.from({ length: 64 }, (_, index) => index - 21);

/** What is true of the samples, by datatype and field. Bounds sit on the value or next to it. */
const truths = {
  integer: {
    count: {
      $eq: 42,
      $ne: 43,
      $lt: 43,
      $gt: 41,
      $lte: 42,
      $gte: 42,
      $in: sixtyFour,
      $nin: [41, 43],
      $between: [42, 42],
      $nonbetween: [43, 100],
      $exists: true,
      [DISCLOSE]: 42,
    },
  },
  "unusual integer": {
    debt: { $eq: -7, $nin: [7, -8], $gt: -8, $between: [-8, -1], [DISCLOSE]: -7 },
    serial: { $gt: "9007199254740992", [DISCLOSE]: "9007199254740993" },
    rank: { $gt: 2 },
    strikes: { $eq: 0, [DISCLOSE]: 0 },
  },
  string: {
    label: {
      $eq: "Zoë & co ✓",
      $ne: "Zoe & co ✓",
      $in: ["007", "Zoë & co ✓"],
      $nin: ["zoë & co ✓"],
      $exists: true,
      [DISCLOSE]: "Zoë & co ✓",
    },
    "home.city": { $eq: "Oslo", [DISCLOSE]: "Oslo" },
    nickname: { $exists: false },
  },
  boolean: {
    member: { $eq: true, $ne: false, $exists: true, [DISCLOSE]: true },
    banned: { $eq: false, [DISCLOSE]: false },
  },
  double: {
    score: { $eq: 1.5, $ne: 15, $in: [2, 1.5], $nin: [1.25, 1e21], $exists: true, [DISCLOSE]: 1.5 },
  },
  dateTime: {
    since: {
      $eq: "2020-02-29T12:30:00Z",
      $ne: "2020-02-29T12:30:00.001Z",
      $lt: "2020-03-01",
      $gt: "2020-02-29T14:29:59+02:00",
      $lte: "2020-02-29T07:30:00-05:00",
      $gte: "2020-02-29T12:30:00Z",
      $in: ["1999-12-31", "2020-02-29T12:30:00Z"],
      $nin: ["2020-02-29"],
      $between: ["2020-02-29", "2020-03-01"],
      $nonbetween: ["2020-03-01", "2030-01-01"],
      $exists: true,
      [DISCLOSE]: "2020-02-29T12:30:00Z",
    },
    born: { $eq: "1961-04-12T06:07:00Z", [DISCLOSE]: "1961-04-12T06:07:00Z" },
  },
};

export type Datatype = keyof typeof truths;
export const datatypes = Object.keys(truths) as Datatype[];

const V3_ONLY = ["$lte", "$gte", "$between", "$nonbetween", "$exists"];

/** The true conditions on fields of one datatype that this type of credential and this circuit can prove. */
export function trueConditions(datatype: Datatype, type: SampleType, circuitId: string): SampleCondition[] {
  const all = Object.entries(truths[datatype]).flatMap(([field, tests]) =>
    Object.entries(tests).map(
      ([operator, value]): SampleCondition =>
        operator === DISCLOSE ? { field, value } : { field, operator, value },
    ),
  );
  return all
    .filter(({ operator = "" }) => !(circuitId.endsWith("V2") && V3_ONLY.includes(operator)))
    .filter(
      ({ field, operator }) =>
        type === "Merklized" || (field in sampleFields(type) && operator !== "$exists"),
    );
}

export function toCredentialSubject(conditions: SampleCondition[]): Record<string, object> {
  const subject: Record<string, object> = {};
  for (const { field, operator, value } of conditions) {
    subject[field] = operator ? { ...subject[field], [operator]: value } : {};
  }
  return subject;
}

/** What a verdict must report for these conditions. */
export function disclosuresOf(conditions: SampleCondition[]): Record<string, unknown> | undefined {
  const disclosed = conditions.filter(({ operator }) => !operator);
  return disclosed.length > 0
    ? Object.fromEntries(disclosed.map(({ field, value }) => [field, value]))
    : undefined;
}
