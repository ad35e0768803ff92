import { findContextFaults, refuseContexts } from "../doctor/check-contexts.js";
import { openProjectContexts } from "../operate/read-project.js";
import { refuseIfAskedAnew } from "../operate/sync-contexts.js";
import type { Job } from "./job.js";
import type { Step } from "./step.js";

/**
 * Stops a deployment whose policies no phone could answer. An upgrade or a change of keys gets only a note, since it
 * may be urgent, and a new context would end the admissions that it is meant to carry over.
 */
export async function requireHostedContexts(job: Job, steps: Step[]): Promise<void> {
  const { isPublic, network, flags, found, project } = job;
  if (!isPublic || network.unhostedContexts || flags.cancelUpgrade) return;
  const faults = await findContextFaults(project.policies, await openProjectContexts(flags));
  if (!found) refuseContexts(faults);
  // A move that was cut short leaves inherited policies to pin, and they ask nothing new.
  else if (!flags.upgrade && steps.some(({ action }) => action === "pin"))
    await refuseIfAskedAnew(found, project.policies, faults);
  job.notes.push(...faults.map(({ message, fix }) => `${message} ${fix}`));
}
