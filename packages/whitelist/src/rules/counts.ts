// Each count reads every entry, so none of them is for a path that every input takes.
import type { AdmittedCount } from "@veilgate/protocol";
import type { Entry } from "../ledger/entries.js";
import type { Ledger } from "../ledger/ledger.js";
import type { Policy } from "../ledger/policies.js";
import { countKey } from "../ledger/row-table.js";
import { liveTerm } from "./terms.js";

/** How many admissions a policy has at `now`. */
export function countAdmitted(ledger: Ledger, policy: Policy, now: number): Omit<AdmittedCount, "policy"> {
  const eviction = { revision: policy.summary.revision, endsAt: now };
  const evicted = { ...policy, evictions: [...policy.evictions, eviction] };
  const counts = { count: 0, earlier: 0 };
  const people = scanAdmitted(ledger, policy, now, (entry) => {
    counts.count++;
    if (typeof liveTerm(ledger, evicted, entry, now) !== "object") counts.earlier++;
    return true;
  });
  return policy.summary.onePerPerson ? { ...counts, people } : counts;
}

/** How many people a policy admits at `now`, of those who were first admitted before a time. */
export function countPeople(ledger: Ledger, policy: Policy, now: number, before: number): number {
  return scanAdmitted(ledger, policy, now, (_, person) => ledger.people.sinceOf(person) < before);
}

/** Visits each live admission, with its person's row or 0. Gives the number of people for whom `visit` said yes. */
function scanAdmitted(
  ledger: Ledger,
  policy: Policy,
  now: number,
  visit: (entry: Entry, person: number) => boolean,
): number {
  const { entries, people } = ledger.tables;
  const suffix = countKey(policy.number);
  // Admissions that were kept when `onePerPerson` was turned on can be several for one person.
  const isCounted = new Uint8Array(people.size + 1);
  let count = 0;
  for (let row = 1; row <= entries.size; row++) {
    if (!entries.keyOf(row).endsWith(suffix)) continue;
    const entry = ledger.entries.read(row);
    const term = liveTerm(ledger, policy, entry, now);
    if (typeof term !== "object") continue;
    const person = term.source === "proof" ? ledger.entries.personOf(row) : 0;
    if (!visit(entry, person) || person === 0 || isCounted[person]) continue;
    isCounted[person] = 1;
    count++;
  }
  return count;
}
