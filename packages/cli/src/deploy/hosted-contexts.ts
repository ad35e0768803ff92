import { VeilgateError } from "@veilgate/protocol";
import { findContextFaults } from "../doctor/check-contexts.js";
import { openProjectContexts } from "../operate/read-project.js";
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
  const fatal = faults.filter(({ isFatal }) => isFatal);
  const isNew = !flags.upgrade && (!found || steps.some(({ action }) => action === "pin"));
  if (isNew && fatal.length > 0) {
    throw new VeilgateError("CONTEXT_UNAVAILABLE", fatal.map(({ message }) => message).join("\n"), {
      hint: `${[...new Set(fatal.map(({ fix }) => fix))].join(" ")} Nothing was sent.`,
    });
  }
  job.notes.push(...faults.map(({ message, fix }) => `${message} ${fix}`));
}
