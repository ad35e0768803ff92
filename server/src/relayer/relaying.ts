import { VeilgateError } from "@veilgate/protocol";
import { agreedTime, type Logger, lockFor } from "@veilgate/service";
import { sql } from "kysely";
import type { FeeValuesEIP1559, LocalAccount } from "viem";
import type { Bans } from "../bans/bans.js";
import type { Metrics } from "../metrics.js";
import { type Gate, onChain } from "../passes/gate.js";
import type { Settings } from "../settings/variables.js";
import type { Database } from "../tables.js";
import { type Clock, toDate, toSeconds } from "../time.js";

/** What each piece of a relayer that is turned on works with. */
export interface Relaying {
  bans: Bans;
  db: Database;
  metrics: Metrics;
  now: Clock;
  settings: Settings;
  gate: Gate;
  account: LocalAccount;
  /** In wei. */
  feeCap: bigint;
  logger: Logger;
  /** Says that passes are waiting for another transaction. */
  sendAgain(): void;
}

/** The chain just now. */
export interface Market {
  block: { number: bigint; timestamp: number; baseFee: bigint };
  estimate: FeeValuesEIP1559;
  /** The later of the chain's time and ours, since the next block is earlier than neither. */
  time: number;
}

/** A pass is not sent in its last seconds, since it would expire before the next block. */
const LAST_SECONDS = 12;

export async function readMarket({ db, gate: { client }, now }: Relaying): Promise<Market> {
  const [block, estimate] = await onChain(Promise.all([client.getBlock(), client.estimateFeesPerGas()]));
  // A replica whose clock is fast must not give up everyone's passes.
  const { rows } = await sql<{ time: Date }>`select ${agreedTime(db, toDate(now()))} as time`.execute(db);
  const timestamp = Number(block.timestamp);
  return {
    block: { number: block.number, timestamp, baseFee: block.baseFeePerGas ?? 0n },
    estimate,
    time: Math.max(timestamp, toSeconds(rows[0]?.time as Date)),
  };
}

export function isTooLate(deadline: number, { time }: Market): boolean {
  return time > deadline - LAST_SECONDS;
}

/** Replicas share the limits, the account and so its nonces. Ask no RPC in `work`, since all replicas wait for it. */
export function locked<Result>(
  db: Database,
  work: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  return db.transaction().execute(async (transaction) => {
    await lockFor(transaction, "gateway/relayer");
    return work(transaction);
  });
}

export const SEND_IT = "Anyone can send the pass to the gate's admitWithPass.";
export const PROVE_AGAIN = "Open a new session, and prove again.";

export function passExpired(): VeilgateError {
  return new VeilgateError("SESSION_EXPIRED", "The pass expired before it could be mined.", {
    hint: PROVE_AGAIN,
  });
}
