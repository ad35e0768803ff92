// A policy's rules, as the gate stores them. Gates and snapshots hold these forms, so they never change.
// Version 2 adds an age's months and days. A reader of version 1 would ignore them and admit people too young.
// Version 3 adds `name` and `anyOf`. An earlier reader would admit someone who proves no alternative.
import type { CircuitId, ProofType } from "../iden3/circuits.js";
import type { Operator } from "../iden3/operators.js";
import { optionOf } from "../policy/options.js";
import type { CompiledCondition, CompiledQuery, QueryValue } from "../policy/policy.js";

type Decimal = string;

interface StoredField {
  datatype: string;
  name: string;
  pathKey: Decimal;
  slotIndex: number;
}

type StoredCondition =
  | {
      field: StoredField;
      operand?: QueryValue | undefined;
      operator: Exclude<Operator, "$noop">;
      values: Decimal[];
    }
  | {
      days?: number | undefined;
      field: StoredField;
      months?: number | undefined;
      operator: "$minAge";
      years: number;
    };

/** Keys are written in the order of the alphabet, and one whose value is undefined is left out. */
interface StoredQuery {
  allowedIssuers: string[];
  anyOf?: number;
  circuitId: CircuitId;
  conditions: StoredCondition[];
  context: string;
  groupId?: number | undefined;
  id: Decimal;
  merklized: boolean;
  name?: string;
  nullifierSessionId?: Decimal | undefined;
  optional?: true | undefined;
  proofType?: ProofType | undefined;
  schema: Decimal;
  skipClaimRevocationCheck: boolean;
  subjectTitle: string;
  type: string;
}

export interface StoredRules {
  queries: StoredQuery[];
  verifierDid: string;
  /** The lowest that will do. */
  version: 1 | 2 | 3;
}

type IdentifiedQuery = CompiledQuery & { id: bigint };

export function toStoredQuery(query: IdentifiedQuery): StoredQuery {
  // A field that is added to a query fails to compile here, until it is stored or named as left out.
  return {
    allowedIssuers: query.allowedIssuers,
    anyOf: query.anyOf,
    circuitId: query.circuitId,
    conditions: query.conditions.map(toStoredCondition),
    context: query.context,
    groupId: query.groupId,
    id: String(query.id),
    merklized: query.merklized,
    name: query.name,
    nullifierSessionId: query.nullifierSessionId?.toString(),
    optional: query.optional,
    proofType: query.proofType,
    schema: String(query.schema),
    skipClaimRevocationCheck: query.skipClaimRevocationCheck,
    subjectTitle: query.subjectTitle,
    type: query.type,
  } satisfies Record<Exclude<keyof CompiledQuery, "route">, unknown>;
}

function toStoredCondition(condition: CompiledCondition): StoredCondition {
  const { datatype, name, pathKey, slotIndex } = condition.field;
  const field = { datatype, name, pathKey: String(pathKey), slotIndex };
  if (condition.operator === "$minAge") {
    const { days, months, operator, years } = condition;
    return { days, field, months, operator, years };
  }
  const { operand, operator, values } = condition;
  return { field, operand, operator, values: values.map(String) };
}

/** It throws where a number or a list is missing, and checks nothing else. */
export function fromStoredQuery(stored: StoredQuery): IdentifiedQuery {
  const { groupId, nullifierSessionId, optional, proofType } = stored;
  return {
    id: BigInt(stored.id),
    subjectTitle: stored.subjectTitle,
    circuitId: stored.circuitId,
    allowedIssuers: stored.allowedIssuers,
    context: stored.context,
    type: stored.type,
    schema: BigInt(stored.schema),
    merklized: stored.merklized,
    skipClaimRevocationCheck: stored.skipClaimRevocationCheck,
    conditions: stored.conditions.map(fromStoredCondition),
    ...(optional && { optional }),
    ...optionOf(stored),
    ...(groupId !== undefined && { groupId }),
    ...(proofType !== undefined && { proofType }),
    ...(nullifierSessionId !== undefined && { nullifierSessionId: BigInt(nullifierSessionId) }),
  };
}

function fromStoredCondition(stored: StoredCondition): CompiledCondition {
  const { datatype, name, pathKey, slotIndex } = stored.field;
  const field = { name, datatype, pathKey: BigInt(pathKey), slotIndex };
  if (stored.operator === "$minAge") return { ...stored, field } as CompiledCondition;
  const { operand, operator, values } = stored;
  return { field, operator, ...(operand !== undefined && { operand }), values: values.map(BigInt) };
}
