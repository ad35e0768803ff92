import type { RefusalReport } from "@veilgate/protocol";
import type { GuardedInput } from "@veilgate/whitelist";

/**
 * A machine's memory is fixed, so the dApp counts what it stores, in records of about 500 bytes. The whole leaves
 * room for the copy that an upgrade saves.
 */
export const LIMITS = { person: 500, whole: 20_000 };

/** How many records each person has stored. */
export type Usage = Map<string, number>;

export interface Quota {
  /** The refusal of an input that would store so many more records, if they don't fit. */
  check(input: GuardedInput, records: number): RefusalReport | undefined;
  charge(input: GuardedInput, records: number): void;
}

export function createQuota(usage: Usage, limits = LIMITS): Quota {
  let total = [...usage.values()].reduce((sum, records) => sum + records, 0);
  const usedBy = (input: GuardedInput): number => usage.get(personOf(input)) ?? 0;
  return {
    check(input, records) {
      if (usedBy(input) + records > limits.person) {
        return {
          code: "PERSON_LIMIT_REACHED",
          message: `A person may store ${limits.person} records. You have ${usedBy(input)}, and this takes ${records}.`,
        };
      }
      if (total + records <= limits.whole) return undefined;
      return {
        code: "DAPP_FULL",
        message: `The dApp has room for ${limits.whole} records, and this doesn't fit.`,
      };
    },
    charge(input, records) {
      usage.set(personOf(input), usedBy(input) + records);
      total += records;
    },
  };
}

/** Only a policy with `onePerPerson` gives a `person`. Without it, someone can come back under a new name. */
function personOf({ admission, sender }: GuardedInput): string {
  return admission.person ?? admission.userId ?? sender;
}
