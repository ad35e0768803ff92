import type { CompiledPolicy } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { isAddressEqual, zeroAddress, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { createGateClient } from "../client/gate.js";
import { gateAbi } from "../generated/gate.js";
import { showDuration } from "./changes.js";
import { needsRoller, rollerMissing } from "./refusals.js";
import { buildGenerations, dueGeneration, type Generations, type Schedule, type Timing } from "./schedule.js";
import type { Cadence, Planning, SyncStep } from "./sync-step.js";

const NO_SCHEDULE: Schedule = {
  roller: zeroAddress,
  start: 0n,
  interval: 0,
  count: 0,
  current: 0,
  root: zeroHash,
};

/** Whether a schedule still has generations to give, and is to be kept. */
export function isRunning(schedule: Schedule | undefined, planning: Planning): schedule is Schedule {
  if (!schedule || schedule.root === zeroHash || planning.schedule === false) return false;
  return dueGeneration(schedule, planning.now) <= schedule.count;
}

/** The roll that a running schedule is due for. */
export function planRoll(policy: CompiledPolicy, schedule: Schedule, planning: Planning): SyncStep[] {
  const due = dueGeneration(schedule, planning.now);
  if (due <= schedule.current) return [];
  const run: SyncStep["run"] = async (roller) => {
    const generations = await generationsOf(policy, schedule, planning);
    return createGateClient(roller, planning.gate).roll(policy.name, ...generations.argumentsOf(due));
  };
  const reason = `generation ${due} of ${schedule.count} is due`;
  return [
    {
      policy: policy.name,
      action: "roll",
      reason,
      isRoutine: true,
      ...(due > schedule.current + 1 && { isOverdue: true }),
      run,
    },
  ];
}

/** Approves or ends a policy's schedule. A pin voids the one there is, whose generations ask what it did before. */
export function planSchedule(
  policy: CompiledPolicy,
  schedule: Schedule | undefined,
  isPinned: boolean,
  planning: Planning,
): SyncStep[] {
  const { gate, now } = planning;
  const { name } = policy;
  const wanted =
    planning.schedule ?? schedule ?? (needsRoller(policy) ? planning.defaultSchedule : undefined);
  if (wanted === undefined && planning.isPublic && needsRoller(policy)) throw rollerMissing(name);
  const cadence = queriesOn("onChain", policy).length > 0 && wanted;
  if (!cadence) {
    if (!schedule) return [];
    const run: SyncStep["run"] = (owner) => createGateClient(owner, gate).setSchedule(name, NO_SCHEDULE);
    return [{ policy: name, action: "unschedule", reason: `${schedule.roller} may no longer roll it`, run }];
  }
  if (!isPinned && isRunning(schedule, planning) && isSameCadence(schedule, cadence)) return [];
  const { roller, interval, count } = cadence;
  const timing = { start: BigInt(now - (now % interval)), interval, count };
  const run: SyncStep["run"] = async (owner) => {
    const { root } = await generationsOf(policy, timing, planning);
    return createGateClient(owner, gate).setSchedule(name, { ...timing, roller, current: 0, root });
  };
  const reason = `${roller} may roll it every ${showDuration(interval)}, ${count} times`;
  return [{ policy: name, action: "schedule", reason, isRoutine: true, run }];
}

async function generationsOf(
  policy: CompiledPolicy,
  timing: Timing,
  { client, gate, registry }: Planning,
): Promise<Generations> {
  const creator = await readContract(client, { address: gate, abi: gateAbi, functionName: "requests" });
  return buildGenerations(policy, creator, timing, registry);
}

function isSameCadence(one: Cadence, other: Cadence): boolean {
  return (
    isAddressEqual(one.roller, other.roller) && one.interval === other.interval && one.count === other.count
  );
}
