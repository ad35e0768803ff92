import type { SigningClient } from "@veilgate/protocol";
import type { Address, Client } from "viem";
import type { Registry } from "./generation.js";
import type { RequestOptions } from "./request-options.js";
import type { Schedule } from "./schedule.js";

/**
 * The options of `planSync`.
 *
 * @example
 * const rollAdult = (options: SyncOptions): SyncOptions => ({ ...options, only: ["adult"], roll: true });
 */
export interface SyncOptions extends RequestOptions {
  gate: Address;
  /** On a public network, a wildcard issuer needs `allowAnyIssuer`, and an on-chain `$minAge` a roller. */
  isPublic: boolean;
  /** Only these policies. By default all of the project's and the gate's. */
  only?: string[] | undefined;
  /** Pins a new revision even where nothing has changed, so that people can renew. */
  roll?: boolean | undefined;
  /** Ends the admissions of earlier revisions, whatever has changed. */
  evict?: boolean | undefined;
  /**
   * The seconds for which earlier admissions still count, where they end. It also ends those of a policy that has
   * changed in any way, is rolled by `roll`, or is named in `only`.
   */
  grace?: number | undefined;
  /** Keeps the admissions of a policy that is removed or may have become stricter. By default they end. */
  keepAdmissions?: boolean | undefined;
  /** Policies whose admissions were kept through a stricter change, and that are now treated as just changed. */
  stricter?: string[] | undefined;
  /** Lets a change through that gives everyone a new nullifier. */
  newNullifiers?: boolean | undefined;
  /** Approves the coming generations, for a roller to pin. `false` ends a schedule; by default one is kept. */
  schedule?: Cadence | false | undefined;
  /** The schedule for a policy with an on-chain `$minAge` that has none yet. */
  defaultSchedule?: Cadence | undefined;
  /**
   * By policy, the options of a sync that was cut short, with the revision that the policy had before it. They are
   * added to these, but a policy that has been rolled since is not rolled again.
   */
  unfinished?:
    | Record<
        string,
        Pick<SyncOptions, "roll" | "evict" | "grace" | "hashedIds" | "schedule"> & { revision: number }
      >
    | undefined;
  /** Is told, in a sentence, of each option that does nothing to a policy, and why. */
  onNote?: ((note: string) => void) | undefined;
}

/**
 * Who rolls a policy, how many seconds apart, and for how many generations.
 *
 * @example
 * import type { Address } from "viem";
 *
 * declare const roller: Address;
 * const dailyForAYear: Cadence = { roller, interval: 86_400, count: 365 };
 */
export type Cadence = Pick<Schedule, "roller" | "interval" | "count">;

/**
 * One step of a sync's plan. Nothing is sent until you call `run`.
 *
 * @example
 * const describe = ({ policy, action, reason }: SyncStep) => `${action} ${policy}: ${reason}`;
 */
export interface SyncStep {
  policy: string;
  /** Only a `roll` may be run by the roller. The others are the owner's. */
  action: "pin" | "roll" | "retire" | "evict" | "schedule" | "unschedule";
  reason: string;
  /** On a `pin`: how the policy's meaning changes, in words. */
  changes?: string[];
  /** On an `evict` that follows from a change, and that `evict` did not ask for. */
  isImplied?: true;
  /** On an `evict`: the seconds from its transaction until the admissions end, if they don't end at once. */
  grace?: number;
  /** Set where the step only moves a `$minAge` cut-off, or keeps it moving. */
  isRoutine?: true;
  /** On a routine step: the roller has missed a whole turn, or its schedule has run out. */
  isOverdue?: true;
  run(client: SigningClient): Promise<unknown>;
}

export interface Planning extends SyncOptions {
  client: Client;
  registry: Registry;
}
