import { type CompiledPolicy, VeilgateError } from "@veilgate/protocol";
import { encodeRules, MAX_RULES_BYTES } from "@veilgate/protocol/internal/gate";
import { groupsOf, queriesOn } from "@veilgate/protocol/internal/policy";
import { hexToBigInt, keccak256, slice, stringToBytes, stringToHex } from "viem";

/**
 * What the gate holds of a policy on the machine route: its request ids, and its rules as JSON.
 *
 * @example
 * const isOnMachineRoute = ({ rules }: PinnedRules) => rules !== "";
 */
export interface PinnedRules {
  requestIds: bigint[];
  /** Empty for a policy of another route. */
  rules: string;
}

/**
 * Writes a policy on the machine route as the gate's `pinRules` takes it. The rules hold no date, so they never need
 * a roll.
 *
 * @example
 * import { rulesOf } from "@veilgate/on-chain-verification";
 * import type { CompiledPolicy } from "@veilgate/protocol";
 *
 * declare const policy: CompiledPolicy;
 * declare const verifierDid: string;
 *
 * const { requestIds, rules } = rulesOf(policy, verifierDid);
 */
export function rulesOf(policy: CompiledPolicy, verifierDid: string): PinnedRules {
  const compiled = queriesOn("machine", policy);
  const groups = groupsOf(compiled);
  const queries = compiled.map(({ groupId = 0, ...query }, index) => ({
    ...query,
    id: query.id ?? hexToBigInt(slice(keccak256(stringToHex(`${policy.name}/${index}`)), 0, 6)),
    ...(groups.includes(groupId) && { groupId }),
  }));
  const rules = queries.length > 0 ? encodeRules({ verifierDid, queries }) : "";
  if (stringToBytes(rules).length > MAX_RULES_BYTES) {
    const message = `The queries of ${policy.name} take over ${MAX_RULES_BYTES} bytes, which the gate can't hold.`;
    throw new VeilgateError("POLICY_INVALID", message, { hint: "Shorten its lists, or use another route." });
  }
  return { requestIds: queries.map(({ id }) => id), rules };
}
