import { XSD } from "../../iden3/field.js";
import type { CompiledCondition, CompiledQuery } from "../policy.js";

const SIGNED_DATATYPES = [`${XSD}integer`, `${XSD}dateTime`];

/** No negative value meets one of these, since its operands can't be negative. */
export const UPPER_BOUNDS: readonly string[] = ["$lt", "$lte", "$between", "$minAge"];

/** The queries of its group without which `query` doesn't count: the required ones, and those that share its name. */
export function provedWith(query: CompiledQuery, queries: CompiledQuery[]): CompiledQuery[] {
  return queries.filter(
    ({ groupId, optional, name }) =>
      groupId !== undefined && groupId === query.groupId && (!optional || (name && name === query.name)),
  );
}

/**
 * Whether a negative number, or a time before 1970, passes this `$gt` or `$gte`. It does unless the field has an
 * upper bound too: in `query`, or in a query of its group among `queries` that is proved whenever `query` is.
 */
export function passesNegatives(
  { field, operator }: CompiledCondition,
  query: CompiledQuery,
  queries: CompiledQuery[],
): boolean {
  if ((operator !== "$gt" && operator !== "$gte") || !SIGNED_DATATYPES.includes(field.datatype)) return false;
  return ![query, ...provedWith(query, queries)]
    .flatMap(({ conditions }) => conditions)
    .some(
      (other) =>
        other.field.pathKey === field.pathKey &&
        other.field.slotIndex === field.slotIndex &&
        UPPER_BOUNDS.includes(other.operator),
    );
}
