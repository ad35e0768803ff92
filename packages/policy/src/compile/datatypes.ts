import type { Operator, QueryScalar } from "@veilgate/protocol";
import { FIELD_ORDER, toJsonInteger, XSD } from "@veilgate/protocol/internal/iden3";
import { readBoolean, readDateTime, readDouble, readInteger } from "../read/scalars.js";

/** How the values of one XSD type are written and compared. */
export interface Datatype {
  operators: readonly (Operator | "$minAge")[];
  /** What a value must be, in words. */
  expected: string;
  hint: string;
  /** The value as a wallet is sent it, or nothing if it isn't of this type. */
  read(value: unknown): QueryScalar | undefined;
}

const equality = ["$eq", "$ne", "$exists"] as const;
const membership = [...equality, "$in", "$nin"] as const;
const ordering = [...membership, "$lt", "$gt", "$lte", "$gte", "$between", "$nonbetween"] as const;

function integers(expected: string, min: bigint, max: bigint): Datatype {
  return {
    operators: [...ordering, "$minAge"],
    expected,
    hint: "Write digits only, 76 at most. In an integer field, 31 January 2002 is 20020131.",
    read(value) {
      const integer = readInteger(value);
      if (integer === undefined || integer < min || integer > max) return undefined;
      return toJsonInteger(integer);
    },
  };
}

/** The datatypes that wallets can compare, by IRI. */
export const datatypes: ReadonlyMap<string, Datatype> = new Map([
  [`${XSD}integer`, integers("a whole number", -(FIELD_ORDER / 2n), FIELD_ORDER / 2n)],
  [`${XSD}nonNegativeInteger`, integers("a whole number from 0", 0n, FIELD_ORDER - 1n)],
  [`${XSD}positiveInteger`, integers("a whole number from 1", 1n, FIELD_ORDER - 1n)],
  [
    `${XSD}dateTime`,
    {
      operators: ordering,
      expected: "a date or time",
      hint: "Write a real date as 2002-01-31, or a time with its offset as 2002-01-31T12:00:00Z.",
      read: readDateTime,
    },
  ],
  [
    `${XSD}boolean`,
    { operators: equality, expected: "true or false", hint: "Write true or false.", read: readBoolean },
  ],
  [
    `${XSD}double`,
    { operators: membership, expected: "a number", hint: "Write it like 1234.5.", read: readDouble },
  ],
  [
    `${XSD}string`,
    {
      operators: membership,
      expected: "text",
      hint: "Put it in quotes. It can't be empty, as empty text has no hash.",
      // A number isn't turned into text: YAML has already dropped the zeros of 007 or 1.10.
      read: (value) => (typeof value === "string" && value !== "" ? value : undefined),
    },
  ],
]);

export function shortName(datatype: string): string {
  return datatype.replace(XSD, "xsd:");
}
