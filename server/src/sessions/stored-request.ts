// The request inside a session's terms. A key whose value is undefined is left out of the JSON.
import type {
  AuthCircuitId,
  CircuitId,
  CompiledRequest,
  FrozenCondition,
  Operator,
  ProofType,
  QueryValue,
  RequestedQuery,
} from "@veilgate/protocol";
import { optionOf } from "@veilgate/protocol/internal/policy";

interface StoredBigInt {
  $bigint: string;
}

interface StoredCondition {
  field: { name: string; datatype: string; pathKey: StoredBigInt; slotIndex: number };
  operator: Exclude<Operator, "$noop">;
  operand?: QueryValue | undefined;
  values: StoredBigInt[];
}

interface StoredQuery {
  subjectTitle: string;
  circuitId: CircuitId;
  allowedIssuers: string[];
  context: string;
  type: string;
  schema: StoredBigInt;
  merklized: boolean;
  skipClaimRevocationCheck: boolean;
  conditions: StoredCondition[];
  optional?: true | undefined;
  groupId?: number | undefined;
  proofType?: ProofType | undefined;
  nullifierSessionId?: StoredBigInt | undefined;
  id: StoredBigInt;
  following?: { expiry: boolean } | undefined;
  name?: string;
  anyOf?: number;
}

export interface StoredRequest {
  verifierDid: string;
  verifierId?: StoredBigInt | undefined;
  thid: string;
  message: string;
  to?: string | undefined;
  /** A session of Veilgate 0.1.0 has none. */
  createdAt?: number | undefined;
  expiresAt?: number | undefined;
  authCircuits: AuthCircuitId[];
  queries: StoredQuery[];
}

// A field that is added in memory fails to compile at each `satisfies`, until it is stored or named as left out.

export function toStoredRequest(request: CompiledRequest): StoredRequest {
  return {
    verifierDid: request.verifierDid,
    verifierId: request.verifierId === undefined ? undefined : tag(request.verifierId),
    thid: request.thid,
    message: request.message,
    to: request.to,
    createdAt: request.createdAt,
    expiresAt: request.expiresAt,
    authCircuits: request.authCircuits,
    queries: request.queries.map(toStoredQuery),
    // A session always waits for an authorization response, so it has no message type.
  } satisfies Record<Exclude<keyof CompiledRequest, "messageType">, unknown>;
}

function toStoredQuery(query: RequestedQuery): StoredQuery {
  return {
    subjectTitle: query.subjectTitle,
    circuitId: query.circuitId,
    allowedIssuers: query.allowedIssuers,
    context: query.context,
    type: query.type,
    schema: tag(query.schema),
    merklized: query.merklized,
    skipClaimRevocationCheck: query.skipClaimRevocationCheck,
    conditions: query.conditions.map(toStoredCondition),
    optional: query.optional,
    groupId: query.groupId,
    proofType: query.proofType,
    nullifierSessionId: query.nullifierSessionId === undefined ? undefined : tag(query.nullifierSessionId),
    id: tag(query.id),
    following: query.following && { expiry: query.following.expiry },
    name: query.name,
    anyOf: query.anyOf,
    // A session's queries are all off chain, so none has a route of its own.
  } satisfies Record<Exclude<keyof RequestedQuery, "route" | "allowsZeroNullifier">, unknown>;
}

function toStoredCondition({ field, operator, operand, values }: FrozenCondition): StoredCondition {
  const { name, datatype, pathKey, slotIndex } = field;
  return {
    field: { name, datatype, pathKey: tag(pathKey), slotIndex },
    operator,
    operand,
    values: values.map(tag),
  };
}

export function fromStoredRequest(stored: StoredRequest): CompiledRequest {
  const { verifierId, to, createdAt, expiresAt } = stored;
  return {
    verifierDid: stored.verifierDid,
    ...(verifierId && { verifierId: untag(verifierId) }),
    thid: stored.thid,
    message: stored.message,
    ...(to !== undefined && { to }),
    ...(createdAt !== undefined && { createdAt }),
    ...(expiresAt !== undefined && { expiresAt }),
    authCircuits: stored.authCircuits,
    queries: stored.queries.map(fromStoredQuery),
  };
}

function fromStoredQuery(stored: StoredQuery): RequestedQuery {
  const { optional, groupId, proofType, nullifierSessionId, following } = stored;
  return {
    id: untag(stored.id),
    subjectTitle: stored.subjectTitle,
    circuitId: stored.circuitId,
    allowedIssuers: stored.allowedIssuers,
    context: stored.context,
    type: stored.type,
    schema: untag(stored.schema),
    merklized: stored.merklized,
    skipClaimRevocationCheck: stored.skipClaimRevocationCheck,
    conditions: stored.conditions.map(fromStoredCondition),
    ...(optional && { optional }),
    ...(groupId !== undefined && { groupId }),
    ...(proofType && { proofType }),
    ...(nullifierSessionId && { nullifierSessionId: untag(nullifierSessionId) }),
    ...(following && { following: { expiry: following.expiry } }),
    ...optionOf(stored),
  };
}

function fromStoredCondition({ field, operator, operand, values }: StoredCondition): FrozenCondition {
  const { name, datatype, pathKey, slotIndex } = field;
  return {
    field: { name, datatype, pathKey: untag(pathKey), slotIndex },
    operator,
    ...(operand !== undefined && { operand }),
    values: values.map(untag),
  };
}

function tag(value: bigint): StoredBigInt {
  return { $bigint: String(value) };
}

function untag({ $bigint }: StoredBigInt): bigint {
  return BigInt($bigint);
}
