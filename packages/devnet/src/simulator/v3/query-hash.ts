import { poseidon6 } from "poseidon-lite/poseidon6";
import type { Claim } from "./claim.js";
import type { Condition } from "./condition.js";

export function hashQuery(
  claim: Claim,
  c: Condition,
  scope = { isRevocationChecked: 0n, verifierId: 0n, nullifierSessionId: 0n },
): bigint {
  const take = (start: number, length: number): bigint[] =>
    Array.from({ length }, (_, o) => c.values[start + o] ?? 0n);
  let hash = poseidon6(take(0, 6));
  for (let start = 6; start < 64; start += 5) hash = poseidon6([hash, ...take(start, 5)]);
  const first = poseidon6([
    claim.schema,
    c.slotIndex,
    c.operator,
    c.claimPathKey,
    BigInt(claim.documentRoot !== undefined),
    hash,
  ]);
  return poseidon6([
    first,
    c.valueArraySize,
    scope.isRevocationChecked,
    scope.verifierId,
    scope.nullifierSessionId,
    0n,
  ]);
}
