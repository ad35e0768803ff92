import { MAX_QUERY_VALUES } from "../../iden3/operators.js";
import { asWritten } from "../as-written.js";
import type { CompiledCondition, CompiledPolicy } from "../policy.js";

/**
 * Whether version 0.1.0, which padded no list and bounded no comparison, compiled the same file to other requests,
 * rules or pass digest. Only the migration from that version needs to know.
 */
export function isRecompiled(policy: CompiledPolicy): boolean {
  return policy.queries.some(({ conditions }) => conditions.some(isPaddedOrBounded));
}

function isPaddedOrBounded(condition: CompiledCondition): boolean {
  if (condition.operator === "$minAge" || condition.operand === undefined) return false;
  const { operator, operand } = condition;
  const written = asWritten(operator, operand);
  if (written?.operator !== operator) return true;
  return condition.values.length === MAX_QUERY_VALUES && [written.operand].flat().length < MAX_QUERY_VALUES;
}
