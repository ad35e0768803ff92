import type { MachineVerifier } from "@veilgate/protocol";
import type { ListedAdmission } from "@veilgate/protocol/internal/rollup";
import type { Address, Hex } from "viem";
import { admissionIn, admissionsPage, banIn, bansPage } from "../pages.js";
import { lowerHex } from "../rollup-app.js";
import { countAdmitted } from "../rules/counts.js";
import type { SnapshotPeriod } from "./create-snapshot.js";
import { HistoryRunner } from "./history-runner.js";

/** The size of the whitelist at one time. Only a policy with `onePerPerson` has `people`. */
export interface PastCount {
  policies: { policy: string; admissions: number; people: number | undefined }[];
  bans: number;
}

interface ReplayOptions {
  chainId: number;
  verifier: MachineVerifier;
  /** All of history, oldest first. It may go on past the times that will be asked. */
  periods: readonly SnapshotPeriod[];
}

type PastInput = Omit<SnapshotPeriod, "inputs"> & { at: number; payload: Hex };

/** The whitelist as it was: the rule book, run over a gate's inputs up to a time that only moves on. */
export class WhitelistReplay {
  readonly #runner: HistoryRunner;
  readonly #inputs: Iterator<PastInput, undefined>;
  #next: PastInput | undefined;
  #time = 0;

  constructor({ chainId, verifier, periods }: ReplayOptions) {
    this.#runner = new HistoryRunner(chainId, verifier);
    this.#inputs = inputsOf(periods);
    this.#next = this.#inputs.next().value;
  }

  /** Takes the inputs up to and including this second. Version 1's rules can't be stopped halfway, so it throws there. */
  moveTo(time: number): void {
    if (!(time >= this.#time))
      throw new RangeError(`The replay is at ${this.#time}, and can't go to ${time}.`);
    for (; this.#next && this.#next.at <= time; this.#next = this.#inputs.next().value) {
      const { version, maxBytes, payload, at } = this.#next;
      this.#runner.open(version, maxBytes)(payload, at);
    }
    if (this.#next?.version === 1) throw new RangeError(`At ${time}, the gate was of version 1.`);
    this.#time = time;
  }

  count(): PastCount {
    const ledger = this.#runner.toLedger();
    const policies = ledger.policies.all.map((policy) => {
      const { count, people } = countAdmitted(ledger, policy, this.#time);
      return { policy: policy.summary.name, admissions: count, people };
    });
    return { policies, bans: [...this.bans()].length };
  }

  /** Newest first. Addresses are in lower case. */
  *admissions(policy?: string): Generator<ListedAdmission> {
    const ledger = this.#runner.toLedger();
    for (let row = ledger.tables.entries.size; row > 0; row--) {
      const admission = admissionIn(ledger, row, this.#time, policy);
      if (admission) yield admission;
    }
  }

  *bans(): Generator<Address> {
    const ledger = this.#runner.toLedger();
    for (let row = ledger.tables.accounts.size; row > 0; row--) {
      const address = banIn(ledger, row);
      if (address) yield address;
    }
  }

  /** Answers `whitelist-admissions/…` or `whitelist-bans/…`, as the backend would have then. */
  inspect(query: string): object {
    const [name, argument = ""] = query.split("/");
    const page = name === "whitelist-bans" ? bansPage : admissionsPage;
    return page(this.#runner.toLedger(), argument, this.#time);
  }
}

function* inputsOf(periods: readonly SnapshotPeriod[]): Generator<PastInput, undefined> {
  for (const { version, maxBytes, inputs } of periods)
    for (const { at, payload } of inputs)
      yield { version, maxBytes, at: Number(at), payload: lowerHex(payload) };
}
