import { type MachineVerifier, type PortalAddresses, VeilgateError } from "@veilgate/protocol";
import { isInMachine } from "@veilgate/protocol/internal/rollup";
import type { Address } from "viem";
import { parseGateAddress } from "./addresses.js";
import { replaceFetch } from "./connection/replace-fetch.js";
import { readOtherPortals } from "./deposits/other-portals.js";
import type { Dispatcher } from "./dispatcher.js";
import { DEFAULT_MAX_BYTES, Ledger } from "./ledger/ledger.js";
import type { RollupApp } from "./rollup-app.js";
import { serveLedger } from "./serve.js";
import { invalidSnapshot, loadSnapshot, loadSnapshotFile } from "./snapshot/format.js";
import type { Whitelist } from "./types.js";
import { warmUpAtStart } from "./warm-up/warm-up.js";

/**
 * The options of `createWhitelist`.
 *
 * @example
 * const options: WhitelistOptions = {
 *   gate: "0x5FbDB2315678afecb367f032d93F642f64180aa3",
 *   maxBytes: 32 * 2 ** 20,
 * };
 */
export interface WhitelistOptions {
  /** The gate's address. It is the one sender whose inputs admit, revoke and ban. */
  gate: Address;
  /** The whitelist's limit on memory: 64 MiB by default. Beyond it, new entries get `WHITELIST_FULL`. */
  maxBytes?: number | undefined;
  /** From `@veilgate/verifier/machine`. Only policies with `route: machine` need it. */
  verifier?: MachineVerifier | undefined;
  /**
   * The portals of a release of Cartesi's contracts that Veilgate doesn't know. By default they are those that
   * `VEILGATE_PORTALS` lists, if that is set. The known releases' portals are always trusted.
   */
  portals?: PortalAddresses | undefined;
  /** The snapshot to start from. By default it is the file that `VEILGATE_SNAPSHOT` names, if that is set. */
  snapshot?: Uint8Array | undefined;
  /** Gives the dApp's own state, for an upgrade to carry. Funds don't move in an upgrade, so leave balances out. */
  save?: (() => Uint8Array | Promise<Uint8Array>) | undefined;
  /** Takes what the former application's `save` gave. It runs inside `createWhitelist`, if the snapshot has state. */
  restore?: ((state: Uint8Array) => void) | undefined;
}

/**
 * Adds the whitelist to a deroll app, and takes over the dispatch of its inputs and its connection to the rollup
 * server. Call it before you add any handler, or it throws.
 *
 * @example
 * import { createApp } from "@deroll/app";
 * import { createWhitelist, parseGateAddress } from "@veilgate/whitelist";
 *
 * const app = createApp({ url: "http://127.0.0.1:5004" });
 * const whitelist = createWhitelist(app, { gate: parseGateAddress(process.env.VEILGATE_GATE_ADDRESS) });
 * const votes = new Map<string, number>();
 *
 * whitelist.guardCall("adult", "function vote(uint8 choice)", ({ args: [choice], sender }) => {
 *   if (votes.has(sender)) return { code: "ALREADY_VOTED", message: "You have voted." };
 *   votes.set(sender, choice);
 * });
 * whitelist.refuseUnknownInputs();
 * await app.start();
 */
export function createWhitelist(app: RollupApp, options: WhitelistOptions): Whitelist {
  return createDispatcher(app, options);
}

/** `createWhitelist`, for the guard. */
export function createDispatcher(app: RollupApp, options: WhitelistOptions): Whitelist & Dispatcher {
  const { maxBytes = DEFAULT_MAX_BYTES, verifier, save, restore } = options;
  if (!(Number.isSafeInteger(maxBytes) && maxBytes > 0)) {
    throw new VeilgateError("SETTING_INVALID", "maxBytes must be a whole number, 1 or more.", {
      field: "maxBytes",
    });
  }
  if (save && !restore) {
    throw new VeilgateError("SETTING_INVALID", "A dApp that has save needs restore too.", {
      field: "restore",
    });
  }
  const gate = parseGateAddress(options.gate);
  const portals = readOtherPortals(options.portals, process.env.VEILGATE_PORTALS);
  checkHasNoHandlers(app);

  const file = process.env.VEILGATE_SNAPSHOT?.trim();
  const loaded = options.snapshot
    ? loadSnapshot(options.snapshot)
    : file
      ? loadSnapshotFile(file)
      : undefined;
  if (loaded?.state) restoreState(restore, loaded.state);
  const ledger = loaded?.ledger ?? new Ledger();
  if (!verifier) checkNeedsNoVerifier(ledger);
  ledger.maxBytes = maxBytes;
  const snapshot = loaded && { hash: loaded.hash, inputCount: loaded.header.inputCount };
  replaceFetch(app);
  if (isInMachine()) warmUpAtStart(app);
  return serveLedger(app, { gate, ledger, verifier, portals, save, snapshot });
}

/** An earlier handler would see inputs before the whitelist does, and could keep a deposit that is then reclaimed. */
function checkHasNoHandlers(app: RollupApp): void {
  // deroll has no way to ask, so this reads its two lists.
  const lists: unknown[] = [Reflect.get(app, "advanceHandlers"), Reflect.get(app, "inspectHandlers")];
  if (lists.some((list) => Array.isArray(list) && list.length > 0)) {
    throw new TypeError("The app already has a handler. Call createWhitelist once, before adding any.");
  }
}

/** The upgrade would carry proofs that this machine can't judge, and their people would be lost. */
function checkNeedsNoVerifier({ policies }: Ledger): void {
  const [policy] = policies.machineRules.keys();
  if (!policy) return;
  throw new VeilgateError(
    "VERIFIER_MISSING",
    `In the snapshot, "${policy.summary.name}" is on the machine route, and createWhitelist was given no verifier.`,
    {
      hint: "Pass one from @veilgate/verifier/machine. To leave that route, run `veilgate sync` first, and take a new snapshot.",
    },
  );
}

function restoreState(restore: WhitelistOptions["restore"], state: Uint8Array): void {
  if (!restore) {
    throw invalidSnapshot("holds the dApp's saved state, and createWhitelist was given no restore", {
      hint: "Pass restore. To drop that state on purpose, pass one that does nothing.",
    });
  }
  const result: unknown = restore(state);
  if (result instanceof Promise)
    throw new TypeError("restore must finish before it returns, so it can't be async.");
}
