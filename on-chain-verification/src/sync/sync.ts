import {
  type CompiledPolicy,
  type CompiledProject,
  requireGateVersion,
  VeilgateError,
} from "@veilgate/protocol";
import { gateRoutes } from "@veilgate/protocol/internal/gate";
import { type Client, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { createGateClient, gateCalls } from "../client/gate.js";
import { gateAbi } from "../generated/gate.js";
import { findChange, hasNewNullifiers, showDuration } from "./changes.js";
import { findDrift, type Held, readHeld } from "./drift.js";
import { explainIdleOptions } from "./idle-options.js";
import { isRunning, planRoll, planSchedule } from "./plan-schedule.js";
import { newNullifiers, refuseBadOptions, refuseIfUnsafe } from "./refusals.js";
import { evictionCall, registerPolicy } from "./register-policy.js";
import { registryOf } from "./request-options.js";
import type { Planning, SyncOptions, SyncStep } from "./sync-step.js";

const KEPT = "; its admissions stay, as --keep-admissions asks";
const OFFER = "; its admissions stay, unless you add --evict";

/**
 * Lists the steps that make a gate match a policy file. The list is empty if it already does. This sends nothing,
 * and throws before any step has run if the sync is not allowed. Run the steps in order, and after a failure plan
 * again.
 *
 * @example
 * import { findValidators, planSync } from "@veilgate/on-chain-verification";
 * import { type CompiledProject, knownVerifiers, type SigningClient } from "@veilgate/protocol";
 * import type { Address } from "viem";
 *
 * declare const owner: SigningClient;
 * declare const project: CompiledProject; // From loadProject.
 * declare const gate: Address;
 *
 * const verifier = knownVerifiers.current.address;
 * const validators = await findValidators(owner, verifier);
 * const now = Math.floor(Date.now() / 1000);
 * const steps = await planSync(owner, project, { gate, verifier, validators, now, isPublic: true });
 * for (const step of steps) await step.run(owner);
 */
export async function planSync(
  client: Client,
  project: CompiledProject,
  options: SyncOptions,
): Promise<SyncStep[]> {
  refuseBadOptions(options);
  await requireGateVersion(client, options.gate);
  const contract = { address: options.gate, abi: gateAbi };
  const verifierDid =
    options.verifierDid ??
    ((await readContract(client, { ...contract, functionName: "verifierDid" })) || undefined);
  const registry = await registryOf(client, { ...options, verifierDid });
  const planning = { ...options, client, registry, verifierDid: registry.verifierDid };
  const onGate = await readContract(client, { ...contract, functionName: "policyNames" });
  const names = [...new Set([...project.policies.map(({ name }) => name), ...onGate])];
  const unknown = options.only?.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new VeilgateError(
      "POLICY_UNKNOWN",
      `Neither the file nor the gate has a policy ${JSON.stringify(unknown)}.`,
    );
  }
  const steps: SyncStep[] = [];
  let isRescoped = false;
  const unique: { retired?: string; added?: string } = {};
  for (const name of names.filter((each) => options.only?.includes(each) ?? true)) {
    const policy = project.policies.find((each) => each.name === name);
    const held = await readHeld(client, options.gate, name);
    if (!policy && held.route !== gateRoutes.none && held.nullifierScope !== zeroHash) unique.retired = name;
    if (policy?.onePerPerson && held.revision === 0) unique.added = name;
    const resumed = resume(name, held, planning);
    const asked = resumed ?? planning;
    const own = policy ? await planPolicy(policy, held, asked) : planRetirement(name, held, asked);
    const notes = resumed
      ? own.length > 0
        ? []
        : [
            `The sync that was cut short has finished ${name}, so it is left as it is. To roll or evict it anew, run this again afterwards.`,
          ]
      : explainIdleOptions({ name, policy, held, steps: own }, planning);
    for (const note of notes) options.onNote?.(note);
    if (policy && hasNewNullifiers(policy, held, registry.verifierDid)) {
      isRescoped = true;
      if (own.some(({ grace }) => grace))
        options.onNote?.(
          `Until the grace period ends, one person can be admitted to ${name} twice: by their old nullifier, and by their new one.`,
        );
    }
    steps.push(...own);
  }
  // The backend knows a person under one policy's name, so a rename is the same as a new nullifier.
  if (unique.retired && unique.added && !options.newNullifiers) {
    throw newNullifiers(`${unique.added}, if that is ${unique.retired} renamed`, "the policy's name");
  }
  if (options.grace !== undefined && !options.only && !steps.some(({ grace }) => grace))
    options.onNote?.(
      "--grace does nothing: no admissions end. To end those of a policy that has not changed, name it.",
    );
  if (options.newNullifiers && !isRescoped && !(unique.retired && unique.added))
    options.onNote?.("--new-nullifiers does nothing: no change gives people new nullifiers.");
  if (
    options.keepAdmissions &&
    !options.stricter?.length &&
    !steps.some(({ reason }) => reason.endsWith(KEPT))
  )
    options.onNote?.("--keep-admissions does nothing: no policy is changed or removed.");
  return steps;
}

/** The options for a policy that an earlier sync did not finish with. */
function resume(name: string, held: Held, planning: Planning): Planning | undefined {
  const { unfinished = {} } = planning;
  const earlier = Object.hasOwn(unfinished, name) ? unfinished[name] : undefined;
  if (!earlier) return undefined;
  // A grace period that is given now must not put off an eviction that was ordered without one.
  const isAtOnce = earlier.evict && earlier.grace === undefined;
  const earlierGrace = planning.evict || planning.keepAdmissions ? undefined : earlier.grace;
  return {
    ...planning,
    grace: isAtOnce ? undefined : (planning.grace ?? earlierGrace),
    roll: earlier.roll ? held.revision <= earlier.revision : planning.roll,
    evict: planning.evict ?? (earlier.evict && !planning.keepAdmissions),
    hashedIds: planning.hashedIds ?? earlier.hashedIds,
    schedule: planning.schedule ?? earlier.schedule,
  };
}

function planRetirement(policy: string, held: Held, planning: Planning): SyncStep[] {
  if (held.route === gateRoutes.none) return planEviction(policy, held, held.revision, false, planning);
  const eviction = planEviction(policy, held, held.revision + 1, true, planning);
  const calls = [gateCalls.retire(policy), ...eviction.map(() => evictionCall(policy, planning.grace))];
  const run: SyncStep["run"] = (owner) => createGateClient(owner, planning.gate).multicall(calls);
  const reason = `it is no longer in the file, so no proof will meet it${eviction.length > 0 ? "" : KEPT}`;
  return [{ policy, action: "retire", reason, run }, ...eviction];
}

async function planPolicy(policy: CompiledPolicy, held: Held, planning: Planning): Promise<SyncStep[]> {
  const { name } = policy;
  const { schedule } = held;
  refuseIfUnsafe(policy, held, planning);
  const drift = await findDrift(planning.client, policy, held, planning);
  const { changes, isStricter } = findChange(policy, held, drift, planning.registry.verifierDid);
  const isOnSchedule = isRunning(schedule, planning);
  const cause =
    (changes.length > 0 ? "it has changed" : drift.reason) ??
    (planning.roll ? "a new generation was asked for" : undefined);
  const reason = cause ?? (drift.isBehind && !isOnSchedule ? "its $minAge cut-off is behind" : undefined);
  const approval = planSchedule(policy, schedule, reason !== undefined, planning);
  if (reason === undefined) {
    const roll = isOnSchedule ? planRoll(policy, schedule, planning) : [];
    return [...roll, ...approval, ...planEviction(name, held, held.revision + roll.length, false, planning)];
  }

  const isGraced = planning.grace !== undefined && (changes.length > 0 || planning.roll === true);
  const eviction = planEviction(name, held, held.revision + 1, isStricter || isGraced, planning);
  const evict = eviction.length > 0;
  const hashedIds = planning.hashedIds ?? drift.hasHashedIds;
  const keepsAdmissions = held.revision > 0 && !evict && (changes.length > 0 || drift.reason !== undefined);
  const pin: SyncStep = {
    policy: name,
    action: "pin",
    reason: keepsAdmissions ? reason + (planning.keepAdmissions ? KEPT : OFFER) : reason,
    ...(changes.length > 0 && { changes }),
    ...(cause === undefined && { isRoutine: true, ...(schedule && { isOverdue: true }) }),
    run: (owner) => registerPolicy(owner, policy, { ...planning, hashedIds, evict }),
  };
  return [pin, ...approval, ...eviction];
}

/** The step that ends the admissions from before `revision`, if it is asked for or follows from the change. */
function planEviction(
  policy: string,
  held: Held,
  revision: number,
  isStricter: boolean,
  { gate, evict, grace, keepAdmissions, now, only, stricter }: Planning,
): SyncStep[] {
  const isDue = (isStricter || stricter?.includes(policy) === true) && !keepAdmissions;
  // A policy that has only been rolled has earlier revisions too, so --grace alone leaves the unchanged ones alone.
  const isAsked = evict || (grace !== undefined && (isDue || only?.includes(policy)));
  const isImplied = isDue && !isAsked;
  const isDone = ({
    firstRevision,
    evictionEndsAt,
  }: Pick<Held, "firstRevision" | "evictionEndsAt">): boolean =>
    revision <= 1 ||
    (firstRevision >= revision && evictionEndsAt <= Math.max(now, Date.now() / 1000) + (grace ?? 0));
  if (!(isAsked || isImplied) || isDone(held)) return [];
  const run: SyncStep["run"] = async (owner) => {
    // A pin or a retirement evicts in its own transaction, so that nothing can come between the two.
    const status = await readContract(owner, {
      address: gate,
      abi: gateAbi,
      functionName: "getStatus",
      args: [policy],
    });
    if (status.firstRevision >= revision && revision !== held.revision) return;
    const client = createGateClient(owner, gate);
    await (grace === undefined ? client.evict(policy) : client.evictAfter(policy, grace));
  };
  const reason = `admissions from before revision ${revision} end${grace ? ` in ${showDuration(grace)}` : ""}`;
  return [{ policy, action: "evict", reason, ...(isImplied && { isImplied }), ...(grace && { grace }), run }];
}
