import { createHash } from "node:crypto";
import type { PolicyList, RefusalReport, SavedStatePage } from "@veilgate/protocol";
import { type Address, type Hex, zeroHash } from "viem";
import type { Notice } from "./notices.js";
import { announce } from "./own-notices.js";
import { refusal } from "./refusal.js";
import type { RollupApp } from "./rollup-app.js";
import { judgePast, type Setting } from "./rules/judge.js";

/** Gives the dApp's state as bytes. */
export type Save = () => Uint8Array | Promise<Uint8Array>;

export interface Replay {
  snapshot: Hex;
  position: bigint;
  inputs: readonly { at: bigint; payload: Hex }[];
  isLast: boolean;
}

/** In hex, and inside its report, a page stays under the 2 MiB that a machine can send. */
const PAGE_BYTES = 2 ** 19;

const REFUSALS = {
  running: refusal(
    "UPGRADE_RUNNING",
    "The whitelist is still being carried over from the former application.",
  ),
  mismatch: refusal(
    "SNAPSHOT_MISMATCH",
    "This machine's snapshot is not the one that its upgrade goes on from.",
    {
      hint: "This application can never be used. The operator must build a machine with the upgrade's snapshot.",
    },
  ),
  frozen: refusal("ACTIONS_FROZEN", "The dApp's actions are frozen while an upgrade takes its state.", {
    hint: "Try again once the upgrade is over.",
  }),
};

/** Where an application stands between the upgrade that brought it in and the one that replaces it. */
export class Lifecycle {
  readonly #app: RollupApp;
  readonly #save: Save | undefined;
  readonly #snapshot: Hex | undefined;
  #upgrade: "running" | "mismatch" | undefined;
  /** How many counted inputs the snapshot and the replays so far have brought. */
  #position: bigint;
  #unverified = 0;
  #frozen: { hash: Hex; bytes: Buffer } | undefined;
  #supersededBy: Address | undefined;

  constructor(
    app: RollupApp,
    save: Save | undefined,
    snapshot: { hash: Hex; inputCount: number } | undefined,
  ) {
    this.#app = app;
    this.#save = save;
    this.#snapshot = snapshot?.hash;
    this.#upgrade = snapshot && "running";
    this.#position = BigInt(snapshot?.inputCount ?? 0);
  }

  /** Why the whitelist is not whole: a ban may be missing from it. */
  get whyNotWhole(): RefusalReport | undefined {
    return this.#upgrade && REFUSALS[this.#upgrade];
  }

  get whyReplaced(): RefusalReport | undefined {
    if (!this.#supersededBy) return undefined;
    return refusal("APPLICATION_REPLACED", `This application has been replaced by ${this.#supersededBy}.`, {
      hint: "Use the new application. What you hold in this one has not moved, so withdraw it here.",
    });
  }

  /** Why the dApp may take no action and keep no deposit. */
  get whyClosed(): RefusalReport | undefined {
    return this.whyReplaced ?? this.whyNotWhole ?? (this.#frozen && REFUSALS.frozen);
  }

  /** Its part of the answer to the inspect query `policies`. */
  describe(): Partial<PolicyList> {
    return {
      ...(this.#snapshot && { snapshot: this.#snapshot }),
      ...(this.#upgrade && { upgrade: this.#upgrade }),
      ...(this.#save && { savesState: true }),
      ...(this.#frozen && { frozen: this.#frozen.hash }),
      ...(this.#supersededBy && { supersededBy: this.#supersededBy }),
      ...(this.#unverified > 0 && { unverified: this.#unverified }),
    };
  }

  /** Judges the inputs that came after the snapshot, each at its own time. They emit no notices of their own. */
  async replay(
    setting: Setting,
    { snapshot, position, inputs, isLast }: Replay,
  ): Promise<RefusalReport | undefined> {
    if (this.#upgrade !== "running" || snapshot !== this.#snapshot || position !== this.#position) {
      this.#upgrade = "mismatch";
      return REFUSALS.mismatch;
    }
    await this.#announce({ functionName: "Replayed", args: [inputs.length, isLast] });
    for (const { at, payload } of inputs) {
      const refusals = judgePast(setting, payload, Number(at));
      if (refusals?.some(({ code }) => code === "VERIFIER_MISSING")) this.#unverified++;
    }
    this.#position += BigInt(inputs.length);
    if (isLast) this.#upgrade = undefined;
    return undefined;
  }

  async setFrozen(isFrozen: boolean): Promise<void> {
    // A second freeze keeps the first one's bytes, which an upgrade may be reading.
    const frozen = isFrozen ? (this.#frozen ?? (await this.#takeState())) : undefined;
    await this.#announce(
      frozen ? { functionName: "Frozen", args: [frozen.hash] } : { functionName: "Unfrozen", args: [] },
    );
    this.#frozen = frozen;
  }

  async supersede(next: Address): Promise<void> {
    await this.#announce({ functionName: "Superseded", args: [next] });
    this.#supersededBy = next;
  }

  /** Answers the inspect query `saved-state/<page>`. Empty state has one empty page. */
  savedStatePage(argument: string): SavedStatePage | RefusalReport {
    if (!this.#frozen || !this.#save) {
      return refusal("INSPECT_UNKNOWN", "There is saved state only while a dApp that has `save` is frozen.");
    }
    const { hash, bytes } = this.#frozen;
    const pageCount = Math.max(1, Math.ceil(bytes.length / PAGE_BYTES));
    if (!/^\d+$/.test(argument) || Number(argument) >= pageCount) {
      return refusal("INSPECT_UNKNOWN", `The query is saved-state/<page>, from 0 to ${pageCount - 1}.`);
    }
    const start = Number(argument) * PAGE_BYTES;
    return { hash, pageCount, bytes: `0x${bytes.toString("hex", start, start + PAGE_BYTES)}` };
  }

  async #takeState(): Promise<{ hash: Hex; bytes: Buffer }> {
    if (!this.#save) return { hash: zeroHash, bytes: Buffer.alloc(0) };
    const saved = await this.#save();
    if (!(saved instanceof Uint8Array)) throw new TypeError("`save` must return a Uint8Array.");
    // A copy, so that the dApp can't change what was hashed.
    const bytes = Buffer.from(saved);
    return { hash: `0x${createHash("sha256").update(bytes).digest("hex")}`, bytes };
  }

  async #announce(notice: Notice): Promise<void> {
    await announce(this.#app, notice);
  }
}
