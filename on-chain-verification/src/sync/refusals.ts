import { type CompiledPolicy, VeilgateError } from "@veilgate/protocol";
import { isDevelopmentAccount } from "@veilgate/protocol/internal/chain";
import { hasWildcardIssuer, queriesOn, whyTooLong } from "@veilgate/protocol/internal/policy";
import { getAddress, zeroAddress } from "viem";
import { hasNewNullifiers } from "./changes.js";
import type { Held } from "./drift.js";
import { buildRequests, type Registry } from "./generation.js";
import type { Planning, SyncOptions } from "./sync-step.js";

export function refuseIfUnsafe(policy: CompiledPolicy, held: Held, planning: Planning): void {
  const { registry, now, gate, verifier, isPublic } = planning;
  const queries = queriesOn("onChain", policy);
  if (verifier === zeroAddress && queriesOn("offChain", policy).length < policy.queries.length) {
    throw refusal(
      `${policy.name} is not wholly off chain, and the gate was deployed with none of iden3's contracts.`,
      'Give it route: offChain. Or, once the chain has them, run "veilgate deploy --upgrade --new-gate".',
    );
  }
  // It throws for a query that this chain can't check.
  buildRequests(queries, { at: now, salt: "", hashedIds: false }, gate, registry);
  if (isPublic) refuseInPublic(policy);
  if (!planning.newNullifiers) refuseNewNullifiers(policy, held, registry.verifierDid);
}

export function refuseNewNullifiers(
  policy: CompiledPolicy,
  held: Pick<Held, "nullifierScope">,
  verifierDid: string,
): void {
  if (!hasNewNullifiers(policy, held, verifierDid)) return;
  throw newNullifiers(
    policy.name,
    "the project's name, the verifier's DID, the credential's type or nullifierSessionId",
  );
}

/** Refuses what only the local chain takes without a line that allows it. */
export function refuseInPublic(policy: CompiledPolicy): void {
  refuseAnyIssuer(policy);
  refuseTooLong(policy);
}

export function refuseTooLong(policy: CompiledPolicy): void {
  const fault = whyTooLong(policy);
  if (fault) throw refusal(fault.message, fault.hint);
}

function refuseAnyIssuer(policy: CompiledPolicy): void {
  if (!hasWildcardIssuer(policy) || policy.allowAnyIssuer) return;
  throw refusal(
    `${policy.name} allows any issuer, so people could issue its credential to themselves.`,
    "List the issuers, or give the policy allowAnyIssuer: true.",
  );
}

/** Refuses options that can't mean what their user intends. */
export function refuseBadOptions({
  evict,
  grace,
  keepAdmissions,
  schedule,
  defaultSchedule,
  isPublic,
}: SyncOptions): void {
  const ending = grace === undefined ? evict && "--evict" : "--grace";
  if (ending && keepAdmissions)
    throw refusal(`${ending} and --keep-admissions contradict each other.`, "Leave one of them out.");
  if (grace !== undefined && !(Number.isInteger(grace) && grace > 0 && grace < 2 ** 32))
    throw refusal("A grace period is whole seconds, from 1 second to 136 years.", "For none, use --evict.");
  const cadence = schedule ?? defaultSchedule;
  if (!cadence) return;
  const roller = getAddress(cadence.roller);
  const hint = "Give the address of a key that only you hold. --no-schedule ends a schedule.";
  if (roller === zeroAddress) throw refusal("The roller can't be the zero address.", hint);
  if (isPublic && isDevelopmentAccount(roller))
    throw refusal(`The roller ${roller} has a development key, which everyone knows.`, hint);
}

/** Whether a policy has a `$minAge` on iden3's verifier, where its cut-off moves only by a roll. */
export function needsRoller(policy: CompiledPolicy): boolean {
  return queriesOn("onChain", policy).some(({ conditions }) =>
    conditions.some(({ operator }) => operator === "$minAge"),
  );
}

/** Whether a roll does anything for a policy: it moves a cut-off, or lets people renew who otherwise can't. */
export function gainsByRolls(
  policy: CompiledPolicy,
  { canProveAgain }: Pick<Registry, "canProveAgain">,
): boolean {
  return needsRoller(policy) || (!canProveAgain && queriesOn("onChain", policy).length > 0);
}

export function rollerMissing(policy: string): VeilgateError {
  return refusal(
    `${policy} has an on-chain $minAge and no roller, so it would shut out everyone who comes of age from now on.`,
    'Give the network a "roller" in networks.json: an address whose key runs "veilgate sync" each day. ' +
      "Or use another route. sync also takes --schedule ADDRESS, or --no-schedule if the owner will roll it by hand.",
  );
}

export function newNullifiers(under: string, what: string): VeilgateError {
  return refusal(
    `This change would give everyone a new nullifier under ${under}. They could take a second address, and bans would not follow them.`,
    `Put back ${what}. Or add --new-nullifiers.`,
  );
}

function refusal(message: string, hint: string): VeilgateError {
  return new VeilgateError("SYNC_REFUSED", message, { hint });
}
