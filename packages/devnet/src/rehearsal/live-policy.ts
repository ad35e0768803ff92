import { planSync, type SyncOptions, type SyncStep } from "@veilgate/on-chain-verification";
import { type CompiledProject, type SigningClient, VeilgateError } from "@veilgate/protocol";
import { type LocalProject, type LocalProjectOptions, loadLocalProject } from "../stack/local-project.js";
import type { StackClock } from "./clock.js";

/**
 * What `stack.applyPolicy` did.
 *
 * @example
 * const describe = ({ steps }: PolicyChange) => steps.map(({ action, policy }) => `${action} ${policy}`);
 */
export interface PolicyChange {
  /** What was sent to the gate. It is empty if the gate already matched the file. */
  steps: Pick<SyncStep, "action" | "policy" | "reason" | "changes">[];
  /** The policies that became stricter or were removed, and whose earlier admissions stay until `veilgate sync`. */
  keptAdmissions: string[];
}

/** A part that goes by the policies. It throws if it can't take these, and otherwise gives what puts them to use. */
export type PolicyUser = (next: LocalProject) => Promise<() => unknown>;

/** What `veilgate sync` has just put on the gate. */
export interface Synced extends Pick<LocalProjectOptions, "policyFile" | "contextFolders" | "variables"> {
  /** Empty for the whole file. */
  only: string[];
}

/** The policies of a running stack. Its caller runs one method at a time. */
export interface LivePolicy {
  current: LocalProject;
  keptAdmissions: string[];
  users: Set<PolicyUser>;
  /** Reads the policy file again, and gives it to the gate and to every user. If one refuses it, nothing changes. */
  apply(): Promise<PolicyChange>;
  /** Gives the users what is on the gate already. */
  adopt(synced: Synced): Promise<void>;
  /** Does a roller's job: pins the `$minAge` cut-offs that the clock has left behind. Gives those policies' names. */
  roll(): Promise<string[]>;
}

export interface LivePolicyParts {
  owner: SigningClient;
  clock: StackClock;
  registry: Pick<SyncOptions, "gate" | "verifier" | "validators" | "verifierDid">;
  options: LocalProjectOptions;
}

export function createLivePolicy(
  first: LocalProject,
  { owner, clock, registry, options }: LivePolicyParts,
): LivePolicy {
  const plan = (project: CompiledProject, more: Partial<SyncOptions> = {}): Promise<SyncStep[]> =>
    planSync(owner, project, { ...registry, isPublic: false, now: clock.now(), ...more });
  const load = (changes: Partial<LocalProjectOptions>): Promise<LocalProject> =>
    loadLocalProject({ ...options, policy: undefined, mustName: false, ...changes }, first.policy);

  async function prepare(next: LocalProject): Promise<() => Promise<void>> {
    const commits = await Promise.all([...live.users].map((user) => user(next)));
    return async () => {
      live.current = next;
      for (const commit of commits) await commit();
    };
  }

  const live: LivePolicy = {
    current: first,
    keptAdmissions: [],
    users: new Set(),

    async apply() {
      const next = await load({});
      requireGuard(next);
      // A save may be half of an edit, and an eviction can't be undone or given a grace period afterwards.
      const steps = await plan(next.project, { keepAdmissions: true });
      const stricter = (await plan(next.project)).filter(({ isImplied }) => isImplied);
      const keptAdmissions = stricter.map(({ policy }) => policy);
      const commit = await prepare(next);
      live.keptAdmissions = [...new Set([...live.keptAdmissions, ...keptAdmissions])];
      for (const step of steps) await step.run(owner);
      await commit();
      return { steps: steps.map(({ run: _run, ...step }) => step), keptAdmissions };
    },

    async adopt({ only, contextFolders = [], ...source }) {
      const isSynced = (name: string): boolean => only.length === 0 || only.includes(name);
      const allFolders = [...contextFolders, ...live.current.contextFolders];
      const read = await load({ ...source, contextFolders: allFolders, onWarning: undefined });
      const policies = [
        ...live.current.project.policies.filter(({ name }) => !isSynced(name)),
        ...read.project.policies.filter(({ name }) => isSynced(name)),
      ];
      const project = { ...(only.length === 0 ? read : live.current).project, policies };
      live.keptAdmissions = live.keptAdmissions.filter((name) => !isSynced(name));
      await (await prepare({ ...read, project }))();
    },

    async roll() {
      const { project } = live.current;
      const steps = await plan(project, { keepAdmissions: true, newNullifiers: true });
      const due = steps.filter(({ action, isRoutine }) => action === "roll" || isRoutine);
      for (const step of due) await step.run(owner);
      return [...new Set(due.map(({ policy }) => policy))];
    },
  };
  return live;
}

function requireGuard({ project, policy }: LocalProject): void {
  if (project.policies.some(({ name }) => name === policy)) return;
  throw new VeilgateError(
    "POLICY_UNKNOWN",
    `The file no longer has ${policy}, which guards the running dApp.`,
    {
      hint: 'To guard it with another policy, restart "veilgate up".',
    },
  );
}
