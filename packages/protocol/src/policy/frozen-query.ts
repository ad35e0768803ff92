// Apart from the queries' hashes, so that a page can build a request without loading Poseidon.

import { VeilgateError } from "../errors.js";
import { XSD } from "../iden3/field.js";
import { ageCutoff, toDateInteger } from "./age.js";
import type { CompiledCondition, CompiledQuery, WalletQuery } from "./policy.js";

/**
 * A condition that does not depend on the day. Any `$minAge` has become a cut-off date.
 *
 * @example
 * const describe = ({ field, operator, operand }: FrozenCondition) => `${field.name} ${operator} ${operand}`;
 */
export type FrozenCondition = Exclude<CompiledCondition, { operator: "$minAge" }>;

/**
 * A compiled query that does not depend on the day. Any `$minAge` has become a cut-off date.
 *
 * @example
 * const operandsOf = (query: FrozenQuery) => query.conditions.map(({ operand }) => operand);
 */
export interface FrozenQuery extends CompiledQuery {
  conditions: FrozenCondition[];
}

/** Replaces each `$minAge` by the cut-off that holds at `now`, in Unix seconds. */
export function freezeQuery(query: CompiledQuery, now: number): FrozenQuery {
  return { ...query, conditions: query.conditions.map((condition) => freezeCondition(condition, now)) };
}

function freezeCondition(condition: CompiledCondition, now: number): FrozenCondition {
  if (condition.operator !== "$minAge") return condition;
  const { field } = condition;
  const cutoff = ageCutoff(condition, now);
  if (field.datatype !== `${XSD}dateTime`) {
    const operand = toDateInteger(cutoff);
    return { field, operator: "$lt", operand, values: [BigInt(operand)] };
  }
  // The compiler refuses $minAge on a dateTime, but rules that are already on a gate may hold one.
  // Circuits compare without sign: everyone born since 1970 would count as born before such a cut-off.
  if (cutoff.getTime() < 0) {
    throw new VeilgateError(
      "POLICY_INVALID",
      `$minAge ${condition.years} reaches back before 1970, which a dateTime field can't be compared with.`,
      { field: field.name, hint: "Use a credential that writes the birthday as the integer YYYYMMDD." },
    );
  }
  const nanoseconds = BigInt(cutoff.getTime()) * 1_000_000n;
  return { field, operator: "$lt", operand: cutoff.toISOString(), values: [nanoseconds] };
}

export function toWalletQuery(query: FrozenQuery): WalletQuery {
  const { allowedIssuers, context, type } = query;
  const result: WalletQuery = { allowedIssuers, context, type };
  for (const { field, operator, operand } of query.conditions) {
    const earlier = result.credentialSubject?.[field.name];
    const test = operand === undefined ? {} : { ...earlier, [operator]: operand };
    result.credentialSubject = { ...result.credentialSubject, [field.name]: test };
  }
  if (query.skipClaimRevocationCheck) result.skipClaimRevocationCheck = true;
  if (query.proofType !== undefined) result.proofType = query.proofType;
  if (query.groupId !== undefined) result.groupId = query.groupId;
  return result;
}
