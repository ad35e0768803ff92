import { type MachineVerifier, VeilgateError } from "@veilgate/protocol";
import type { Hex } from "viem";
import { Ledger } from "../ledger/ledger.js";
import { createExaminers, type Examiners, judgePast } from "../rules/judge.js";
import { ReleaseWhitelist } from "./release/release-whitelist.js";
import { toLedger } from "./release/to-ledger.js";

/** Judges one input at its own time. Gives the codes of its refusals, or undefined if it is not counted. */
export type TakeInput = (payload: Hex, at: number) => string[] | undefined;

/** Runs a gate's past inputs through the rule book of their version, one at a time. */
export class HistoryRunner {
  readonly #chainId: number;
  readonly #examinerOf: Examiners;
  #release: ReleaseWhitelist | undefined;
  #ledger: Ledger | undefined;

  constructor(chainId: number, verifier: MachineVerifier | undefined, ledger?: Ledger) {
    this.#chainId = chainId;
    this.#examinerOf = createExaminers(verifier);
    this.#ledger = ledger;
  }

  /** Whether version 1's inputs are over. */
  get hasLedger(): boolean {
    return this.#ledger !== undefined;
  }

  /** Whether the next input may hold proofs for the verifier. */
  get hasMachineRules(): boolean {
    return ((this.#ledger?.policies ?? this.#release)?.machineRules.size ?? 0) > 0;
  }

  /** The whitelist so far. No input of version 1 can follow. */
  toLedger(): Ledger {
    this.#ledger ??= this.#release ? toLedger(this.#release) : new Ledger();
    this.#release = undefined;
    return this.#ledger;
  }

  /** Begins a stretch of history under one version and one limit on memory. */
  open(version: number, maxBytes: number): TakeInput {
    if (version === 2) {
      const setting = { ledger: this.toLedger(), examinerOf: this.#examinerOf, chainId: this.#chainId };
      setting.ledger.maxBytes = maxBytes;
      return (payload, at) => judgePast(setting, payload, at)?.map(({ code }) => code);
    }
    if (version !== 1 || this.#ledger) {
      const message = "A snapshot's periods must be of version 1 or 2, with version 1 first.";
      throw new VeilgateError("SETTING_INVALID", message, { field: "periods" });
    }
    this.#release ??= new ReleaseWhitelist(this.#examinerOf, this.#chainId);
    this.#release.maxBytes = maxBytes;
    return this.#release.take.bind(this.#release);
  }
}
