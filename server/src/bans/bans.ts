import { VeilgateError } from "@veilgate/protocol";
import { type Check, repeat } from "@veilgate/service";
import type { PolicyRevisions, Visitor } from "@veilgate/whitelist/internal";
import pLimit from "p-limit";
import { type Gate, onChain } from "../passes/gate.js";
import { createGateFollower, type FollowingParts } from "./gate-follower.js";

/** Who is banned. It asks the chain when it is asked, so an idle replica costs its RPC next to nothing. */
export interface Bans {
  /**
   * For what gives access or spends gas. It reads up to the latest block, and throws if it can't. `gateInputs` is how
   * many of the gate's inputs the answer rests on.
   */
  check(visitor: Visitor): Promise<{ ban?: VeilgateError | undefined; gateInputs?: number | undefined }>;
  /** The same, but it throws the ban. */
  refuseIfBanned(visitor: Visitor): Promise<void>;
  /** For what must go on while the chain can't be read. It goes by what is known, after a short wait for news. */
  findKnown(visitor: Visitor): Promise<VeilgateError | undefined>;
  /** A policy's revision and evictions, in the same way. Gives nothing for one that the gate is not known to have. */
  findRevisions(policy: string): Promise<PolicyRevisions | undefined>;
  /** Gives a check only while the bans are not known. */
  probe(): Promise<Check[]>;
  stop(): Promise<void>;
}

/** For how long a caller waits for the chain. */
const WAIT_MS = { check: 10_000, findKnown: 1000 };
/** `findKnown` reads the chain once in this many seconds. */
const KNOWN_FOR = 10;
/** The seconds between reads that nobody has asked for: usually, and after one that failed. */
const READ_AFTER = { success: 600, failure: 30 };
const TICK_MS = 5000;

const NO_BANS: Bans = {
  check: async () => ({}),
  refuseIfBanned: async () => {},
  findKnown: async () => undefined,
  findRevisions: async () => undefined,
  probe: async () => [],
  stop: async () => {},
};

/** A gateway with no gate knows of no ban. */
export function startBans(parts: Omit<FollowingParts, "gate"> & { gate: Gate | undefined }): Bans {
  const { gate, logger, now } = parts;
  if (!gate) return NO_BANS;
  const stopping = new AbortController();
  const follower = createGateFollower({ ...parts, gate }, stopping.signal);
  const inTurn = pLimit(1);
  let queued: Promise<void> | undefined;
  /** The read that was asked for last, with its outcome once it has one. */
  let last: { at: number; done: Promise<void>; outcome?: "success" | "failure" } | undefined;
  /** As of the last read that succeeded, so an outage puts off no eviction that was known. */
  let revisions: Map<string, PolicyRevisions> | undefined;

  /** A read that is under way may be older than a ban, so callers share the one after it. */
  function read(): Promise<void> {
    if (queued) return queued;
    const done = inTurn(async () => {
      queued = undefined;
      stopping.signal.throwIfAborted();
      await onChain(follower.catchUp());
      revisions = follower.followed?.mirror.readRevisions();
    });
    const asked: typeof last = { at: now(), done };
    void done.then(
      () => Object.assign(asked, { outcome: "success" }),
      () => Object.assign(asked, { outcome: "failure" }),
    );
    [queued, last] = [done, asked];
    return done;
  }

  function banOf(visitor: Visitor): VeilgateError | undefined {
    const ban = follower.followed?.mirror.findBan(visitor);
    const whom = ban === "address" ? "this address" : "another address of yours";
    return ban && new VeilgateError("BANNED", `The operator has banned ${whom}. No proof will admit you.`);
  }

  async function check(visitor: Visitor): ReturnType<Bans["check"]> {
    if (!isKnown(visitor)) return {};
    await within(WAIT_MS.check, read());
    return { ban: banOf(visitor), gateInputs: follower.followed?.position.inputCount };
  }

  async function readIfOlder(seconds: number): Promise<void> {
    if (!last || now() - last.at >= seconds) read();
    if (last && now() - last.at <= 1) await within(WAIT_MS.findKnown, last.done).catch(() => {});
  }

  const following = repeat({ name: "bans", pauseMs: TICK_MS, logger }, async () => {
    if (!last || (last.outcome && now() - last.at >= READ_AFTER[last.outcome])) read();
    // This also logs the failure of a read that a request asked for.
    await last?.done;
    await follower.save();
  });

  return {
    check,
    async refuseIfBanned(visitor) {
      const { ban } = await check(visitor);
      if (ban) throw ban;
    },
    async findKnown(visitor) {
      if (!isKnown(visitor)) return undefined;
      // Another replica may have seen the `unban` already, and given a new token.
      await readIfOlder(banOf(visitor) ? 1 : KNOWN_FOR);
      return banOf(visitor);
    },
    async findRevisions(policy) {
      await readIfOlder(KNOWN_FOR);
      return revisions?.get(policy);
    },
    async probe() {
      if (last?.outcome === "success") return [];
      return within(WAIT_MS.check, !last || last.outcome ? read() : last.done).then(
        () => [],
        ({ message }: VeilgateError) => [{ name: "bans", ok: false, reason: message }],
      );
    },
    async stop() {
      stopping.abort();
      await following.stop();
      await inTurn(() => {});
    },
  };
}

function isKnown({ address, nullifier }: Visitor): boolean {
  return Boolean(address ?? nullifier);
}

/** The read goes on after its caller has given up. */
async function within(waitMs: number, reading: Promise<void>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    const message = "The gateway is still reading the gate's inputs, and doesn't know yet who is banned.";
    timer = setTimeout(
      () => reject(new VeilgateError("CHAIN_UNAVAILABLE", message, { hint: "Try again." })),
      waitMs,
    );
  });
  await Promise.race([reading, late]).finally(() => clearTimeout(timer));
}
