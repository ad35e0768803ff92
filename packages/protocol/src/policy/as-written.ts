// The compiler pads lists and bounds comparisons for the circuits' sake. This file reads them back for people.
import { toJsonInteger } from "../iden3/field.js";
import type { QueryValue } from "./policy.js";

/**
 * The upper end of the `$between` that stands for `$gt`. That for `$gte` is one less, so that a request alone tells
 * which was written. Circuits see a negative integer as one above half the field's order, which is above both.
 *
 * A phone wallet sorts a range's two ends as it finds them in the JSON. So a number needs a number beside it, and
 * a text needs one that comes after it by its characters, as 76 nines do.
 */
export const INTEGER_CEILINGS = { number: 2n ** 53n - 1n, text: 10n ** 76n - 1n } as const;

/**
 * The `$lt` that goes beside `$gt` or `$gte` on a time. Circuits see a time before 1970 as one far above it. Its
 * offset puts it after the end of 9999 in UTC, which issuers write for "never".
 */
export const TIME_CEILING = "9999-12-31T23:59:59-12:00";

/**
 * A condition's operator, with what it compares the field with.
 *
 * @example
 * const comparison: Comparison = { operator: "$in", operand: [250, 276] };
 */
export interface Comparison<Operator extends string = string> {
  operator: Operator;
  operand: QueryValue;
}

/**
 * Gives a comparison as its author wrote it, without the repeats and bounds that the compiler adds for the circuits.
 * Gives `undefined` if the whole comparison is such a bound.
 *
 * @example
 * import { asWritten } from "@veilgate/protocol";
 *
 * asWritten("$in", [250, 276, 276]); // { operator: "$in", operand: [250, 276] }
 */
export function asWritten<Operator extends string>(
  operator: Operator,
  operand: QueryValue,
): Comparison<Operator | "$gt" | "$gte"> | undefined {
  if (operator === "$lt" && operand === TIME_CEILING) return undefined;
  if (!Array.isArray(operand)) return { operator, operand };
  if (operator === "$in" || operator === "$nin") return { operator, operand: [...new Set(operand)] };
  const [low = "", high] = operand.map(String);
  if (operator === "$between" && /^\d+$/.test(low)) {
    for (const ceiling of Object.values(INTEGER_CEILINGS)) {
      if (high === String(ceiling - 1n)) return { operator: "$gte", operand: toJsonInteger(BigInt(low)) };
      if (high === String(ceiling) && BigInt(low) > 0n)
        return { operator: "$gt", operand: toJsonInteger(BigInt(low) - 1n) };
    }
  }
  return { operator, operand };
}

/** A comparison as a person should read it. The compiler's bound on a time is given as what it proves. */
export function asShown<Operator extends string>(
  operator: Operator,
  operand: QueryValue,
): Comparison<Operator | "$gt" | "$gte"> {
  return asWritten(operator, operand) ?? { operator: "$gte", operand: "1970-01-01" };
}
