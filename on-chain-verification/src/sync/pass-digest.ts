import { type CompiledPolicy, VeilgateError } from "@veilgate/protocol";
import { didToId } from "@veilgate/protocol/internal/iden3";
import { fingerprintOf, optionNamesOf, queriesOn } from "@veilgate/protocol/internal/policy";
import { type Hex, keccak256, stringToHex } from "viem";

/**
 * Version 1 of the JSON that is hashed: the sorted fingerprints of the off-chain queries, and the verifier's id or "".
 * Only a policy that follows its credentials has the next member. Only one that names a query ends with all of its
 * names, of every route, since they decide what a pass's bits mean.
 */
type DigestedPolicy = [
  fingerprints: string[],
  nullifierScope: string,
  ...("nonce" | "nonce+expiry" | string[])[],
];

/**
 * Hashes what a pass vouches for under a policy. The gate holds this digest beside each revision, so a gateway with
 * an older policy file can tell that it must not sign. Chains store it, so its form never changes.
 *
 * @example
 * import { passDigestOf } from "@veilgate/on-chain-verification";
 * import type { CompiledPolicy } from "@veilgate/protocol";
 *
 * function passesMeanTheSame(before: CompiledPolicy, after: CompiledPolicy, verifierDid: string): boolean {
 *   return passDigestOf(before, verifierDid) === passDigestOf(after, verifierDid);
 * }
 */
export function passDigestOf(policy: CompiledPolicy, verifierDid?: string): Hex {
  const queries = queriesOn("offChain", policy).map(fingerprintOf).sort();
  const digested: DigestedPolicy = [queries, nullifierScopeOf(policy, verifierDid)];
  if (policy.followCredential) digested.push(policy.followCredential.expiry ? "nonce+expiry" : "nonce");
  const names = optionNamesOf(policy.queries);
  if (names.length > 0) digested.push(names);
  return keccak256(stringToHex(JSON.stringify(digested)));
}

/** Under another verifier DID everyone has a new nullifier, and so a second address. */
function nullifierScopeOf({ name, onePerPerson }: CompiledPolicy, verifierDid?: string): string {
  if (!onePerPerson) return "";
  if (verifierDid !== undefined) return String(didToId(verifierDid));
  throw new VeilgateError(
    "SETTING_INVALID",
    `The policy ${name} is onePerPerson, and so needs verifierDid.`,
    {
      field: "verifierDid",
      hint: "Give the DID that the gateway asks under.",
    },
  );
}
