import { VeilgateError } from "@veilgate/protocol";
import type { LocalChain } from "../chain/local-chain.js";

/** The time that every part of a local stack goes by: this machine's, or later by whole seconds. */
export interface StackClock {
  /** In seconds. */
  ahead: number;
  /** In Unix seconds. */
  now(): number;
  /** In milliseconds, as the gateway and the issuer take it. */
  ms(): number;
}

/** Dates stay far from the year 2106, where 32 bits of seconds end. */
const MAX_YEARS_AHEAD = 50;
/** anvil's clock drifts from ours by a second or two, which is no move. */
const DRIFT_SECONDS = 30;

export function createStackClock(ahead = 0): StackClock {
  const clock: StackClock = {
    ahead,
    ms: () => Date.now() + clock.ahead * 1000,
    now: () => Math.floor(clock.ms() / 1000),
  };
  return clock;
}

export function requireMove(clock: StackClock, seconds: number): void {
  if (!Number.isSafeInteger(seconds) || seconds < 0)
    throw new VeilgateError("REQUEST_INVALID", `Time moves on by whole seconds, but got ${seconds}.`);
  if (clock.ahead + seconds > MAX_YEARS_AHEAD * 365 * 86_400) {
    const message = `The local stack's clock can be at most ${MAX_YEARS_AHEAD} years ahead, so it has not moved.`;
    throw new VeilgateError("REQUEST_INVALID", message);
  }
}

/** By how many seconds someone has put the chain ahead of the clock, through anvil's own methods. */
export async function readChainLead({ reader }: LocalChain, clock: Pick<StackClock, "now">): Promise<number> {
  const lead = Number((await reader.getBlock({ blockTag: "pending" })).timestamp) - clock.now();
  return lead > DRIFT_SECONDS ? lead : 0;
}

/** Puts the chain on the clock's time, and mines a block, since most readers know only the last block's time. */
export async function setChainTime({ control }: LocalChain, clock: StackClock): Promise<void> {
  // If a second ended during the call, the chain would stay one behind, and a fresh proof would be from its future.
  for (let [time, attempts] = [0, 0]; time !== clock.now() && attempts < 5; attempts++) {
    time = clock.now();
    await control.request({ method: "evm_setTime", params: [time] } as never);
  }
  await control.mine({ blocks: 1 });
}
