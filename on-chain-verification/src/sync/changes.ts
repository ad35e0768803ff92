import type { CompiledPolicy } from "@veilgate/protocol";
import { compareConditions, encodeConditions } from "@veilgate/protocol/internal/policy";
import { zeroHash } from "viem";
import type { Drift, Held } from "./drift.js";
import { termsOf } from "./terms.js";

/** How a policy's meaning differs from that of its last revision. */
export interface Change {
  /** In words. Empty if the policy only compiles differently, or not even that. */
  changes: string[];
  /** Whether someone who was admitted may not meet the policy any more. */
  isStricter: boolean;
}

const UNCHANGED: Change = { changes: [], isStricter: false };

export function findChange(policy: CompiledPolicy, held: Held, drift: Drift, verifierDid: string): Change {
  if (held.revision === 0) return UNCHANGED;
  // With no conditions on record, only the compiled form can show that a policy is the same.
  if (held.conditions === "" && drift.reason === undefined) return UNCHANGED;
  const { changes, isLooser } = compareConditions(held.conditions, encodeConditions(policy));
  const isRescoped = hasNewNullifiers(policy, held, verifierDid);
  return {
    changes: [
      ...changes,
      ...(held.validFor === policy.validFor
        ? []
        : [`validFor goes from ${showDuration(held.validFor)} to ${showDuration(policy.validFor)}`]),
      ...(isRescoped ? ["everyone gets a new nullifier"] : []),
    ],
    isStricter: !isLooser || policy.validFor < held.validFor || isRescoped,
  };
}

export function hasNewNullifiers(
  policy: CompiledPolicy,
  held: Pick<Held, "nullifierScope">,
  verifierDid: string,
): boolean {
  const scopes = [held.nullifierScope, termsOf(policy, verifierDid).nullifierScope];
  return !scopes.includes(zeroHash) && scopes[0] !== scopes[1];
}

/** As a policy file writes it, such as `90d`. */
export function showDuration(seconds: number): string {
  for (const [unit, length] of Object.entries({ d: 86_400, h: 3_600, m: 60 }))
    if (seconds % length === 0) return `${seconds / length}${unit}`;
  return `${seconds}s`;
}
