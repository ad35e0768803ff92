import type { PolicySummary } from "@veilgate/protocol";

/** What the backend checks the proofs of a policy on the machine route against. */
export interface MachineRules {
  readonly requestIds: readonly bigint[];
  readonly rules: string;
}

export interface Policy {
  /** Counts from 1, in the order in which policies were first set. Rows refer to a policy by it. */
  readonly number: number;
  summary: Readonly<PolicySummary>;
  /** The names of the option bits, from each revision at which they changed. Oldest first. */
  optionNames: { revision: number; names: string[] }[];
  /** Each ends the admissions of all revisions before its own. */
  evictions: { revision: number; endsAt: number }[];
  /** The latest watermark of any row that was dropped. Only a later proof admits. */
  floor: number;
}

/** The policies that the gate has set. */
export class Policies {
  readonly #byName = new Map<string, Policy>();
  readonly #byNumber: Policy[] = [];
  /** By policy, in the order in which they were set. */
  readonly machineRules = new Map<Policy, MachineRules>();

  get all(): readonly Policy[] {
    return this.#byNumber;
  }

  named(name: string): Policy | undefined {
    return this.#byName.get(name);
  }

  numbered(number: number): Policy {
    const policy = this.#byNumber[number - 1];
    if (!policy) throw new RangeError(`There is no policy ${number}.`);
    return policy;
  }

  /** The policy on the machine route whose current revision has this request. Of several, it is the one set last. */
  askedBy(requestId: bigint): [Policy, MachineRules] | undefined {
    return [...this.machineRules].findLast(([, { requestIds }]) => requestIds.includes(requestId));
  }

  set(summary: PolicySummary, names: string[]): Policy {
    const number = this.#byNumber.length + 1;
    const policy = this.named(summary.name) ?? { number, summary, optionNames: [], evictions: [], floor: 0 };
    this.#byName.set(summary.name, policy);
    this.#byNumber[policy.number - 1] = policy;
    policy.summary = Object.freeze(summary);
    nameOptions(policy, names);
    this.machineRules.delete(policy);
    return policy;
  }

  setRules(policy: Policy, rules: MachineRules): void {
    policy.summary = Object.freeze({ ...policy.summary, route: "machine" });
    this.machineRules.set(policy, rules);
  }
}

/** Names the bits of the current revision. On the machine route its rules do, just after it was set with none. */
export function nameOptions(policy: Policy, names: string[]): void {
  const { revision } = policy.summary;
  policy.optionNames = policy.optionNames.filter((each) => each.revision !== revision);
  if (names.join() !== optionNamesOf(policy, revision).join()) policy.optionNames.push({ revision, names });
}

/**
 * The names of the bits that are set, or undefined if the revision names none. It leaves out a name that a later
 * revision dropped and another took up again, since nothing has compared what the two stand for.
 */
export function provedNamesOf(policy: Policy, revision: number, options: number): string[] | undefined {
  const names = optionNamesOf(policy, revision);
  if (names.length === 0) return undefined;
  const isReused = (name: string): boolean => {
    const isKept = policy.optionNames.flatMap((each) =>
      each.revision > revision ? each.names.includes(name) : [],
    );
    return isKept.includes(false) && isKept.lastIndexOf(true) > isKept.indexOf(false);
  };
  return names.filter((name, bit) => options & (2 ** bit) && !isReused(name));
}

function optionNamesOf(policy: Policy, revision: number): string[] {
  return policy.optionNames.findLast((each) => each.revision <= revision)?.names ?? [];
}

/** When an eviction ends the admissions of a revision, or Infinity. A later eviction never puts that off. */
export function evictionTime(policy: Policy, revision: number): number {
  let time = Number.POSITIVE_INFINITY;
  for (const each of policy.evictions) if (each.revision > revision) time = Math.min(time, each.endsAt);
  return time;
}
