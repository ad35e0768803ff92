import type { CompiledPolicy } from "@veilgate/protocol";
import { queriesOn } from "@veilgate/protocol/internal/policy";
import { isAddressEqual } from "viem";
import type { Held } from "./drift.js";
import { HASHED_ID_PREFIX, whyOnlyShortIds } from "./generation.js";
import { gainsByRolls, needsRoller } from "./refusals.js";
import type { Planning, SyncStep } from "./sync-step.js";

/** One policy's part of a plan. `policy` is undefined if only the gate has it. */
interface PolicyPlan {
  name: string;
  policy: CompiledPolicy | undefined;
  held: Held;
  steps: SyncStep[];
}

const NO_REQUESTS = "it has no on-chain query";

/** A sentence for each option that was given and does nothing to this policy, so that none is ignored in silence. */
export function explainIdleOptions(plan: PolicyPlan, planning: Planning): string[] {
  const { name, policy, steps } = plan;
  // A policy that was retired long ago would otherwise be mentioned for ever.
  if (!policy && steps.length === 0 && !planning.only) return [];
  const reasons = {
    "--roll": planning.roll && !policy && "the file does not have it",
    "--evict": planning.evict && whyNoEviction(plan, planning),
    "--grace":
      planning.grace !== undefined && planning.only && !planning.evict && whyNoEviction(plan, planning),
    "--hashed-ids": planning.hashedIds && whyNoHashedIds(plan, planning),
    "--schedule": planning.schedule && whyNoSchedule(plan, planning),
    "--no-schedule": planning.schedule === false && whyNoUnscheduling(plan, planning),
    "The roller in networks.json": planning.schedule === undefined && whyOtherRoller(plan, planning),
  };
  return Object.entries(reasons).flatMap(([option, reason]) =>
    reason ? `${option} does nothing to ${name}: ${reason}.` : [],
  );
}

function whyNoEviction({ policy, held, steps }: PolicyPlan, { now }: Planning): string | undefined {
  if (has(steps, "evict")) return undefined;
  if (held.revision === 0) return "it is new";
  if (held.evictionEndsAt > Math.max(now, Date.now() / 1000)) {
    const end = new Date(Number(held.evictionEndsAt) * 1000).toISOString().slice(0, 16).replace("T", " ");
    return `its earlier admissions already end by ${end} UTC, which can't be put off`;
  }
  const reason = "no earlier revision has admissions left";
  return policy ? `${reason}. Add --roll to end those of the current one` : reason;
}

function whyNoHashedIds({ policy, held, steps }: PolicyPlan, { registry }: Planning): string | undefined {
  const queries = policy ? queriesOn("onChain", policy) : [];
  if (queries.length === 0) return NO_REQUESTS;
  const obstacle = whyOnlyShortIds(queries, registry);
  if (obstacle) return obstacle;
  if (has(steps, "pin")) return undefined;
  if (has(steps, "roll")) return "a scheduled generation has short ids";
  return held.requestIds.some((id) => id >= HASHED_ID_PREFIX)
    ? "it has such ids already"
    : "its requests stay as they are. Add --roll to replace them";
}

function whyNoSchedule({ policy, steps }: PolicyPlan, { registry }: Planning): string | undefined {
  if (has(steps, "schedule")) return undefined;
  if (!policy || queriesOn("onChain", policy).length === 0) return `${NO_REQUESTS}, and so needs no roll`;
  return gainsByRolls(policy, registry)
    ? "it has that schedule already"
    : "it has no $minAge, and this UniversalVerifier lets people prove again, so it needs no roll";
}

function whyNoUnscheduling({ policy, steps }: PolicyPlan, { isPublic }: Planning): string | undefined {
  // There the option is what lets the plan through.
  const isWaiver = isPublic && policy !== undefined && needsRoller(policy);
  return has(steps, "unschedule") || isWaiver ? undefined : "it has no schedule";
}

/** A setting that was left behind must not bring back a key that has been replaced. */
function whyOtherRoller({ policy, held }: PolicyPlan, { defaultSchedule }: Planning): string | undefined {
  const roller = policy && held.schedule?.roller;
  if (!roller || !defaultSchedule || isAddressEqual(roller, defaultSchedule.roller)) return undefined;
  return `its schedule names ${roller}, and only --schedule replaces that`;
}

function has(steps: SyncStep[], action: SyncStep["action"]): boolean {
  return steps.some((step) => step.action === action);
}
