import { setImmediate as yieldToRequests } from "node:timers/promises";
import { gateAbi } from "@veilgate/on-chain-verification";
import { type StreamedInput, streamGateHistory } from "@veilgate/on-chain-verification/internal";
import { countInputs, VeilgateError } from "@veilgate/protocol";
import type { Logger } from "@veilgate/service";
import { toFunctionSelector, zeroAddress } from "viem";
import { type Gate, gateReplaced } from "../passes/gate.js";
import type { Settings } from "../settings/variables.js";
import type { Database } from "../tables.js";
import type { Clock } from "../time.js";
import { listCheckpoints, writeCheckpoint } from "./checkpoints.js";
import { endBannedTokens } from "./end-tokens.js";
import { createLazyVerifier } from "./lazy-verifier.js";
import { type Followed, type Marker, readMarker, stands } from "./progress.js";
import { findStartingPoint, keyOf } from "./starting-point.js";

export interface FollowingParts {
  db: Database;
  gate: Gate;
  logger: Logger;
  now: Clock;
  settings: Settings;
}

/** Runs the rule book over the gate's inputs, and ends the tokens of those whom it bans. */
export interface GateFollower {
  /** Unset while inputs are being read, since a ban in the past may have been lifted. */
  readonly followed: Followed | undefined;
  /** Reads up to the RPC's latest block. Call it once at a time. It rejects unless it has every input. */
  catchUp(): Promise<void>;
  /** Stores a checkpoint if one is due. */
  save(): Promise<void>;
}

const [BAN, UNBAN] = [toFunctionSelector("ban(address)"), toFunctionSelector("unban(address)")];
/** The rule book runs on the thread that serves requests, so it lets them in this often. */
const SLICE_MS = 10;
/** The seconds between checkpoints: during a long read, after new inputs, and after none. */
const SAVE_AFTER = { reading: 60, changed: 3600, unchanged: 86_400 };
/** After this many blocks with no input from the gate, it is worth two calls never to scan them. */
const QUIET_BLOCKS = 100;
/** A sign-in that was let through just before a ban has stored its token within this many seconds. */
const SIGN_IN_SECONDS = 60;

export function createGateFollower(parts: FollowingParts, signal: AbortSignal): GateFollower {
  const { db, gate, logger, now, settings } = parts;
  const { client } = gate;
  const contract = { address: gate.address, abi: gateAbi };
  const verifier = createLazyVerifier(settings);
  let followed: Followed | undefined;
  /** The block up to which every input has been taken. */
  let reached: Marker | undefined;
  /** Whether a token of someone who is banned may be live. */
  let mayHaveBannedTokens = true;
  /** When a ban was last read, and when the last search for such tokens began. */
  let [banReadAt, searchedAt] = [now(), 0];
  let isLongReadUnsaved = false;

  async function catchUp(): Promise<void> {
    await gate.requireVersion();
    const head = await readMarker(client, "latest");
    if (head.hash === reached?.hash) return;
    const onGate = { ...contract, blockNumber: BigInt(head.number) };
    const [count, successor, isStanding] = await Promise.all([
      client.readContract({ ...onGate, functionName: "inputCount" }).then(Number),
      client.readContract({ ...onGate, functionName: "successor" }),
      followed && stands(client, followed.anchor, head),
    ]);
    // The bans are the new gate's now.
    if (successor !== zeroAddress) throw gateReplaced(successor);
    // An RPC that lags must not make the gateway forget a ban.
    const isAhead = ({ anchor }: Followed): boolean => anchor.number > head.number;
    if (!followed || !(isStanding || isAhead(followed))) {
      if (followed) logger.warn("The chain was reorganised, so the gate's inputs are read again");
      [followed, reached, mayHaveBannedTokens] = [undefined, undefined, true];
      followed = await findStartingPoint({ ...parts, verifier }, head);
    }
    if (isAhead(followed)) {
      if (count > followed.position.inputCount) throw behind(`its latest block is ${head.number}`);
    } else if (count > followed.position.inputCount || (!followed.mirror.isOfToday && !reached)) {
      await readInputs(followed, head, count);
    } else await noteQuiet(followed, head);
    await endTokensIfNeeded(followed);
    reached = head;
  }

  async function readInputs(state: Followed, head: Marker, count: number): Promise<void> {
    const { mirror, position, quiet } = state;
    if (quiet && (await stands(client, quiet, head)))
      Object.assign(position, { nextIndex: quiet.nextIndex, block: quiet.number, scannedTo: undefined });
    Object.assign(state, { anchor: head, quiet: undefined });
    reached = undefined;
    // A token may have been given while the last ban was being read. A search reads every live token, so it is not made
    // for each admission.
    mayHaveBannedTokens ||= searchedAt < banReadAt + SIGN_IN_SECONDS;
    const startedAt = now();
    let [sliceAt, savedAt] = [performance.now(), startedAt];

    async function pause(): Promise<void> {
      await yieldToRequests();
      signal.throwIfAborted();
      if (now() - savedAt >= SAVE_AFTER.reading) {
        logger.info(
          { block: position.scannedTo ?? position.block, of: head.number },
          "Reading the gate's inputs",
        );
        await store(state);
        [savedAt, isLongReadUnsaved] = [now(), true];
      }
      sliceAt = performance.now();
    }

    async function take(input: StreamedInput): Promise<void> {
      if (performance.now() - sliceAt > SLICE_MS) await pause();
      if (mirror.needsVerifier) await verifier.load();
      // An `unban` brings no token back, even if this replica reads it together with its ban.
      if (input.payload.startsWith(UNBAN)) await endTokensIfNeeded(state);
      mirror.take(input);
      if (input.payload.startsWith(BAN)) [mayHaveBannedTokens, banReadAt] = [true, now()];
    }

    const range = { fromBlock: settings.VEILGATE_GATE_BLOCK, toBlock: BigInt(head.number) };
    await streamGateHistory(client, { gate: gate.address, ...range, position, take, onProgress: pause });
    if (position.inputCount !== count)
      throw behind(`its logs show ${position.inputCount} of ${count} inputs`);
    if (!(await stands(client, head, await readMarker(client, "latest"))))
      throw behind(`its block ${head.number} has changed`);
    mirror.enterToday();
  }

  async function noteQuiet(state: Followed, head: Marker): Promise<void> {
    const { application, block } = state.position;
    if (!application || head.number - (state.quiet?.number ?? block) < QUIET_BLOCKS) return;
    const inputBox = await client.readContract({ ...contract, functionName: "inputBox" });
    const count = await countInputs(client, { inputBox, application }, BigInt(head.number));
    state.quiet = { ...head, nextIndex: Number(count) };
  }

  async function endTokensIfNeeded(state: Followed): Promise<void> {
    if (!mayHaveBannedTokens) return;
    const startedAt = now();
    await endBannedTokens(db, state);
    [mayHaveBannedTokens, searchedAt] = [false, startedAt];
  }

  async function store({ mirror, ...progress }: Followed): Promise<void> {
    const { application = zeroAddress, nextIndex, block, inputCount } = progress.position;
    if (!mirror.isOfToday) return;
    const end = { chainId: gate.chainId, gate: gate.address, application, nextIndex, block, inputCount };
    await writeCheckpoint(db, keyOf(gate), { savedAt: now(), progress, bytes: mirror.save(end) });
  }

  return {
    get followed() {
      return reached && followed;
    },
    catchUp,
    async save() {
      const [newest] = reached ? await listCheckpoints(db, keyOf(gate)) : [];
      if (!followed || !reached) return;
      const isChanged = newest?.progress.position.inputCount !== followed.position.inputCount;
      const age = now() - (newest?.savedAt ?? 0);
      if (isLongReadUnsaved || age >= SAVE_AFTER[isChanged ? "changed" : "unchanged"]) await store(followed);
      isLongReadUnsaved = false;
    },
  };
}

function behind(symptom: string): VeilgateError {
  return new VeilgateError(
    "CHAIN_UNAVAILABLE",
    `The RPC has not given all of the gate's inputs: ${symptom}.`,
    {
      hint: "Try again.",
    },
  );
}
