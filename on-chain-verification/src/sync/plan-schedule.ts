import { type CompiledPolicy, openVerifier, universalVerifierAbi } from "@veilgate/protocol";
import { isAddressEqual, zeroAddress, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { createGateClient } from "../client/gate.js";
import { gateAbi } from "../generated/gate.js";
import { showDuration } from "./changes.js";
import { retryIfOutrun } from "./outrun.js";
import { gainsByRolls, needsRoller, rollerMissing } from "./refusals.js";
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
  if (due <= schedule.current || !gainsByRolls(policy, planning.registry)) return [];
  const run: SyncStep["run"] = async (roller) => {
    const generations = await generationsOf(policy, schedule, planning);
    const gate = createGateClient(roller, planning.gate);
    return retryIfOutrun(async () => {
      const [generation, proof, ids] = generations.argumentsOf(due);
      return {
        send: () => gate.roll(policy.name, generation, proof, ids),
        isTaken: () => isAnyTaken(ids, planning),
      };
    });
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
  const cadence = gainsByRolls(policy, planning.registry) && wanted;
  if (!cadence) {
    // iden3 can upgrade its verifier under a schedule. One that is then idle does no harm, and waits for the next pin.
    if (!schedule || (wanted && !isPinned && schedule.root !== zeroHash)) return [];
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

async function isAnyTaken(ids: bigint[], { client, verifier: address }: Planning): Promise<boolean> {
  const verifier = await openVerifier(client, address);
  const groups = { address, abi: universalVerifierAbi, functionName: "groupIdExists" } as const;
  for (const id of ids) {
    if (await verifier.exists(id)) return true;
    if (verifier.generation === "current" && (await readContract(client, { ...groups, args: [id] })))
      return true;
  }
  return false;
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
