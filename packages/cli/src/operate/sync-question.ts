import type { SyncStep } from "@veilgate/on-chain-verification";
import { VeilgateError } from "@veilgate/protocol";
import { confirm } from "../terminal.js";

type Step = Pick<SyncStep, "policy" | "isImplied" | "grace">;

/** `6m` is months in a `$minAge` and minutes here, and a grace period can't be put off afterwards. */
const SHORT_GRACE_SECONDS = 3600;

/** Whether a step ends admissions in a way that its user may not have meant. */
export function raisesQuestion({ isImplied, grace = Infinity }: Step): boolean {
  return isImplied === true || grace < SHORT_GRACE_SECONDS;
}

/** Throws unless the user agrees to those steps. */
export async function askFirst(steps: Step[]): Promise<void> {
  const doubtful = steps.filter(raisesQuestion);
  if (doubtful.length === 0) return;
  const isShort = doubtful.every(({ grace }) => grace !== undefined);
  const what = `the admissions to ${doubtful.map(({ policy }) => policy).join(", ")}${isShort ? " within the hour" : ""}`;
  if (await confirm(`End ${what}?`)) return;
  throw new VeilgateError("SYNC_REFUSED", `This ends ${what}, so nothing was sent.`, {
    hint: isShort
      ? "In --grace, m means minutes. Give months in days, such as 90d, or add --yes to go on."
      : "Add --yes to go on, --grace 14d to give people time to prove again, or --keep-admissions to let them last until they expire.",
  });
}
