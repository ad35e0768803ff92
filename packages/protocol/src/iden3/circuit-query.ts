import type { FrozenCondition, FrozenQuery } from "../policy/frozen-query.js";
import type { CompiledQuery } from "../policy/policy.js";
import { circuits } from "./circuits.js";
import { didToId } from "./did.js";
import { MAX_QUERY_VALUES, type Operator, operatorCodes } from "./operators.js";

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

/** What a V3 on-chain circuit hashes beside its statement. */
interface V3Scope {
  isRevocationChecked: bigint;
  verifierId: bigint;
  nullifierSessionId: bigint;
}

export interface QueryHashes {
  /** The `circuitQueryHash` signal of the V2 on-chain circuits. */
  hashV2Statement(statement: V2Statement): bigint;
  /**
   * One `circuitQueryHash` signal of a linked circuit. With no condition, it is the hash that fills
   * the circuit's unused room. It takes 15 Poseidons, so keep the result.
   */
  hashLinkedCondition(
    query: Pick<CompiledQuery, "schema" | "merklized">,
    condition?: FrozenCondition,
  ): bigint;
  /** The `circuitQueryHash` signal of the V3 on-chain circuits and, with no scope, of the linked ones. */
  hashV3Statement(statement: V3Statement, scope?: V3Scope): bigint;
  /** The `circuitQueryHash` of a V2 or V3 on-chain proof. Wallets put the request's `from` into V3's. */
  hashOnChainQuery(query: FrozenQuery, verifierDid: string | undefined): bigint;
}

/** The hashes of queries, by a Poseidon of six inputs. The machine brings a faster one than BigInt's. */
export function queryHashesBy(poseidon6: (inputs: bigint[]) => bigint): QueryHashes {
  function hashV2Statement(statement: V2Statement): bigint {
    const { schema, slotIndex, operator, claimPathKey, claimPathNotExists, values } = statement;
    return poseidon6([schema, slotIndex, operator, claimPathKey, claimPathNotExists, hashValues(values)]);
  }

  function hashLinkedCondition(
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

  function hashV3Statement(
    statement: V3Statement,
    { isRevocationChecked, verifierId, nullifierSessionId }: V3Scope = {
      isRevocationChecked: 0n,
      verifierId: 0n,
      nullifierSessionId: 0n,
    },
  ): bigint {
    const { schema, slotIndex, operator, claimPathKey, merklized, values, valueArraySize } = statement;
    const first = poseidon6([
      schema,
      slotIndex,
      operator,
      claimPathKey,
      BigInt(merklized),
      hashValues(values),
    ]);
    return poseidon6([first, valueArraySize, isRevocationChecked, verifierId, nullifierSessionId, 0n]);
  }

  function hashOnChainQuery(query: FrozenQuery, verifierDid: string | undefined): bigint {
    const statement = toV2Statement(query);
    if (circuits[query.circuitId].family === "v2") return hashV2Statement(statement);
    if (verifierDid === undefined) throw new TypeError("A V3 query needs verifierDid.");
    return hashV3Statement(
      { ...statement, merklized: query.merklized, valueArraySize: BigInt(statement.values.length) },
      {
        isRevocationChecked: BigInt(!query.skipClaimRevocationCheck),
        verifierId: didToId(verifierDid),
        nullifierSessionId: query.nullifierSessionId ?? 0n,
      },
    );
  }

  /** The circuits' sponge over 64 zero-padded values: six first, then five a round. */
  function hashValues(values: bigint[]): bigint {
    const take = (start: number, length: number): bigint[] =>
      Array.from({ length }, (_, offset) => values[start + offset] ?? 0n);
    let hash = poseidon6(take(0, 6));
    for (let start = 6; start < MAX_QUERY_VALUES; start += 5) hash = poseidon6([hash, ...take(start, 5)]);
    return hash;
  }

  return { hashV2Statement, hashLinkedCondition, hashV3Statement, hashOnChainQuery };
}
