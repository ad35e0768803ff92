import { randomUUID } from "node:crypto";
import { Readable } from "node:stream";
import type { Answer, Operations } from "@veilgate/admin/internal";
import { reasonOf, VeilgateError } from "@veilgate/protocol";
import type { IdentityClient } from "@veilgate/protocol/internal/issuer";
import { applyPlan, type Plan, planImport, planRenewal } from "../members/plan.js";
import { describeOutcomes, writeLinks } from "../members/report.js";
import { openIdentity, type PeopleFlags } from "../people/identity.js";

type Names = "credentialTypes" | "planMembers" | "applyMembers" | "memberProgress" | "exportLinks";

/** A plan that the page has been shown. Only that very plan is applied, and only once. */
interface Job {
  identity: IdentityClient;
  plan: Plan;
  progress?: Answer.MemberProgress;
  links?: string;
}

const MAX_FAULTS_SHOWN = 100;
/** A plan holds a whole list of personal data, so few are kept. */
const MAX_JOBS = 8;

const AGAIN = "Choose the same file again. It goes on where this stopped, and invites nobody twice.";

export function memberOperations(flags: PeopleFlags): Pick<Operations, Names> {
  const jobs = new Map<string, Job>();
  function findJob(id: string): Job {
    const job = jobs.get(id);
    if (job) return job;
    throw new VeilgateError("NOT_FOUND", "The command no longer has this list.", { hint: AGAIN });
  }

  return {
    async credentialTypes() {
      const identity = await openIdentity(flags);
      const types = await identity.call<{ name: string; type: string }[]>("GET", "/enrolment-types");
      return types.map(({ name, type }) => ({ name, type }));
    },
    async planMembers({ action, file, reinvite, ...options }) {
      const identity = await openIdentity(flags);
      const makePlan = action === "import" ? planImport : planRenewal;
      const plan = await makePlan(identity, Buffer.from(file, "base64"), {
        ...options,
        reinvite: reinvite || undefined,
      });
      const { faults, notes, outcomes } = plan;
      const id = randomUUID();
      if (faults.length === 0) jobs.set(id, { identity, plan });
      for (const [old, job] of [...jobs].slice(0, -MAX_JOBS)) if (!isRunning(job)) jobs.delete(old);
      const lines = describeOutcomes(outcomes, "plan");
      return { id, lines, notes, faults: faults.slice(0, MAX_FAULTS_SHOWN), faultCount: faults.length };
    },
    applyMembers: async ({ id }) => findJob(id).progress ?? start(findJob(id)),
    memberProgress: async ({ id }) => findJob(id).progress ?? { done: 0, total: 0 },
    async exportLinks({ id }) {
      const { links } = findJob(id);
      if (links === undefined) throw new VeilgateError("NOT_FOUND", "This list has no links yet.");
      return Readable.from([links]);
    },
  };
}

const isRunning = ({ progress }: Job): boolean =>
  progress !== undefined && !progress.result && !progress.failure;

/** It goes on without the page, which asks how far it has got. */
function start(job: Job): Answer.MemberProgress {
  const progress: Answer.MemberProgress = { done: 0, total: job.plan.outcomes.length };
  job.progress = progress;
  applyPlan(job.identity, job.plan, { onProgress: (done) => (progress.done = done) })
    .then((outcomes) => {
      job.links = writeLinks(job.plan, outcomes);
      progress.result = {
        lines: describeOutcomes(outcomes, "done"),
        links: outcomes.filter(({ link }) => link).length,
      };
    })
    .catch((error) => {
      const code = error instanceof VeilgateError ? error.code : "INTERNAL_ERROR";
      progress.failure = { code, message: reasonOf(error), hint: AGAIN };
    });
  return progress;
}
