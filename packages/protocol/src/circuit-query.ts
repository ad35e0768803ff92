import { poseidon6 } from "poseidon-lite/poseidon6";
import { ageCutoff, toDateInteger } from "./age.js";
import { VeilgateError } from "./errors.js";
import { XSD } from "./field.js";
import { MAX_QUERY_VALUES, type Operator, operatorCodes } from "./operators.js";
import type { CompiledCondition, CompiledQuery, WalletQuery } from "./policy.js";

export type FrozenCondition = Exclude<CompiledCondition, { operator: "$minAge" }>;

/** A query with nothing left that depends on the day. */
export interface FrozenQuery extends CompiledQuery {
  conditions: FrozenCondition[];
}

/** What a V2 circuit is given to describe a query. */
export interface V2Statement {
  schema: bigint;
  slotIndex: bigint;
  operator: bigint;
  claimPathKey: bigint;
  claimPathNotExists: bigint;
  values: bigint[];
}

/** The same for a V3 or linked circuit. */
export interface V3Statement extends Omit<V2Statement, "claimPathNotExists"> {
  merklized: boolean;
  valueArraySize: bigint;
}

/** Replaces each `$minAge` by the cut-off that holds at `now`, in Unix seconds. */
export function freezeQuery(query: CompiledQuery, now: number): FrozenQuery {
  return { ...query, conditions: query.conditions.map((condition) => freezeCondition(condition, now)) };
}

function freezeCondition(condition: CompiledCondition, now: number): FrozenCondition {
  if (condition.operator !== "$minAge") return condition;
  const { field } = condition;
  const cutoff = ageCutoff(condition.years, now);
  if (field.datatype !== `${XSD}dateTime`) {
    const operand = toDateInteger(cutoff);
    return { field, operator: "$lt", operand, values: [BigInt(operand)] };
  }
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

export function toV2Statement(query: FrozenQuery): V2Statement {
  const [condition] = query.conditions;
  const operator: Operator = condition?.operator ?? "$noop";
  return {
    schema: query.schema,
    slotIndex: BigInt(condition?.field.slotIndex ?? 0),
    operator: BigInt(operatorCodes[operator]),
    claimPathKey: condition?.field.pathKey ?? 0n,
    // Wallets have no path to prove in a credential that is not merklized, and say so with a 1.
    claimPathNotExists: query.merklized ? 0n : 1n,
    values: condition?.values ?? [],
  };
}

/** The `circuitQueryHash` signal of the V2 on-chain circuits. */
export function hashV2Statement(statement: V2Statement): bigint {
  const { schema, slotIndex, operator, claimPathKey, claimPathNotExists, values } = statement;
  return poseidon6([schema, slotIndex, operator, claimPathKey, claimPathNotExists, hashValues(values)]);
}

/**
 * One `circuitQueryHash` signal of a linked circuit. With no condition, it is the hash that fills
 * the circuit's unused room. It takes 15 Poseidons, so keep the result.
 */
export function hashLinkedCondition(
  { schema, merklized }: Pick<CompiledQuery, "schema" | "merklized">,
  condition?: FrozenCondition,
): bigint {
  const values = condition?.values ?? [];
  return hashV3Statement({
    schema,
    merklized,
    slotIndex: BigInt(condition?.field.slotIndex ?? 0),
    operator: BigInt(operatorCodes[condition?.operator ?? "$noop"]),
    claimPathKey: condition?.field.pathKey ?? 0n,
    values,
    valueArraySize: BigInt(values.length),
  });
}

/** The `circuitQueryHash` signal of the V3 on-chain circuits and, with no scope, of the linked ones. */
export function hashV3Statement(
  statement: V3Statement,
  { isRevocationChecked, verifierId, nullifierSessionId } = {
    isRevocationChecked: 0n,
    verifierId: 0n,
    nullifierSessionId: 0n,
  },
): bigint {
  const { schema, slotIndex, operator, claimPathKey, merklized, values, valueArraySize } = statement;
  const first = poseidon6([schema, slotIndex, operator, claimPathKey, BigInt(merklized), hashValues(values)]);
  return poseidon6([first, valueArraySize, isRevocationChecked, verifierId, nullifierSessionId, 0n]);
}

/** The circuits' sponge over 64 zero-padded values: six first, then five a round. */
function hashValues(values: bigint[]): bigint {
  const take = (start: number, length: number): bigint[] =>
    Array.from({ length }, (_, offset) => values[start + offset] ?? 0n);
  let hash = poseidon6(take(0, 6));
  for (let start = 6; start < MAX_QUERY_VALUES; start += 5) hash = poseidon6([hash, ...take(start, 5)]);
  return hash;
}
